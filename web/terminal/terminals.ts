import type { Port } from '../../core/board/inputs';
import { grouped } from '../../core/text/numbers';
import { onFrame, sendInput, useEmulator } from '../emulator/emulator';
import { notify } from '../ui/notices';
import { createPreferences } from '../ui/preferences';
import { TerminalLog } from './log';
import type { LineEnding } from './typing';

/** The most that is sent at one go. At 115,200 baud it takes a minute and a half. */
export const MOST_SENT_BYTES = 1024 * 1024;

export const logs = [new TerminalLog(), new TerminalLog()];

export const useTerminalOptions = [0, 1].map((port) =>
  createPreferences(`terminal${port}`, { echo: false, hex: false, ending: 'LF' as LineEnding, screenReader: false }),
);

/** The logs fill whether or not the terminals are on show. */
export function startTerminals(): void {
  useEmulator.subscribe(({ generation }, before) => {
    if (generation !== before.generation) for (const log of logs) log.reset();
  });
  onFrame(({ terminals }) => {
    terminals.forEach((update, port) => {
      if (update) logs[port].update(update);
    });
  });
}

/** Whether that much can be sent at one go. If not, the user is told. */
export function checkSendable(length: number): boolean {
  if (length <= MOST_SENT_BYTES) return true;
  notify({
    kind: 'error',
    text: `That is ${grouped(length)} bytes. A terminal sends at most ${grouped(MOST_SENT_BYTES)} at one go.`,
  });
  return false;
}

/** The board's terminal queues the bytes, and sends them at the baud rate. */
export function send(port: Port, bytes: Uint8Array): void {
  if (bytes.length === 0 || !checkSendable(bytes.length)) return;
  sendInput({ type: 'send', port, bytes: Array.from(bytes) });
  if (useTerminalOptions[port].getState().echo) logs[port].echo(bytes);
}
