// Pins that are driven as outputs while their direction is still input, and ports that are polled in vain.

import { Source } from '../../../chip/registers/interrupts';
import { KPSR } from '../../../chip/registers/keypad';
import { UART_PINS } from '../../../chip/registers/uart';
import { brokenIn, needsClear, needsSet } from '../chains/link';
import { keypadLinks } from '../chains/modules';
import { routedSources } from '../chains/sources';
import { field } from '../field';
import type { Suspicion } from '../suspicions';
import type { Watch } from '../watch';
import { whileUsed, wordsFor } from './waiting';

interface Port {
  data: string;
  direction: string;
  pinName(bit: number): string;
  /** The bits of a write that look meant for a pin, given the pins that have ever been outputs. */
  meant(value: number, before: number, outputs: number): number;
}

const LEDS = 0xf0;
const COLUMNS = 0xff00;

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
const isLone = (bits: number): boolean => bits !== 0 && (bits & (bits - 1)) === 0;

const EDGE_PORT: Port = {
  data: 'EPDR',
  direction: 'EPDDR',
  pinName: (bit) => `INT${bit}`,
  meant: (value, before, outputs) => {
    // Reading, changing and writing the register copies the buttons' high levels, so those mean little.
    if (outputs === 0) return value & LEDS || value & 0xff;
    const stray = value & ~before & LEDS & ~outputs;
    const isBlanket =
      ((value ^ before) & outputs || (value & 0xff) === 0xff) && stray === (LEDS & ~outputs) && !isLone(stray);
    return isBlanket ? 0 : stray;
  },
};

const KEYPAD: Port = {
  data: 'KPDR',
  direction: 'KDDR',
  pinName: (bit) => (bit < 8 ? `ROW${bit}` : `COL${bit - 8}`),
  // A scan drives one column low at a time.
  meant: (value, _, outputs) => (outputs === 0 ? ~value & COLUMNS : isLone(~value & COLUMNS) ? ~value & COLUMNS : 0),
};

const uartPort = (port: number): Port => ({
  data: `U${port}PDR`,
  direction: `U${port}DDR`,
  pinName: (bit) => UART_PINS[bit] + port,
  meant: (value, before, outputs) => (isLone((value ^ before) & 15) || outputs === 0 ? (value ^ before) & 15 : 0),
});

function watchDirection(watch: Watch, port: Port): void {
  const { board, registers, suspicions } = watch;
  const [data, direction] = [registers.named(port.data), registers.named(port.direction)];
  let before = 0;
  registers.onWrite([data.name], (access) => {
    const value = access.size === 1 ? data.mergedWith(access, before) : access.value;
    const outputs = direction.everSet;
    const isPlain = outputs !== 0 && ((value ^ before) & ~outputs) === 0;
    const stray = isPlain ? 0 : port.meant(value, before, outputs) & ~outputs;
    before = value;
    if (stray === 0 || suspicions.has(data.name) || !watch.notebook.wants('pin-is-input', access.pc)) return;
    const bit = lowestBit(stray);
    const hadOutputs = outputs !== 0;
    // A level that the pin has anyway may only have been copied from it.
    if (hadOutputs && board.net(port.pinName(bit)).high && (value >> bit) & 1) return;
    const [level, output] = [data, direction].map(({ declared: { name, fields } }) =>
      field(name, fields[fields.length - 1 - bit].name),
    );
    const fix = `Set ${output.located} to make ${port.pinName(bit)} an output.`;
    suspicions.raise(data.name, access.pc, {
      id: 'pin-is-input',
      holds: () => (hadOutputs ? direction.everSet & stray : direction.everSet) === 0,
      words: () => wordsFor(`${level.name} was written to drive ${port.pinName(bit)}`, [needsSet(board, output, fix)]),
    });
  });
}

/** A pin that the UART still has takes no notice of the GPIO registers. */
function watchUartGpio(watch: Watch, port: number): void {
  const { state } = watch.board.chip.uarts[port];
  const data = watch.registers.named(`U${port}PDR`);
  const taken = (): number => state.portDirection & state.portControl & data.everSet;
  whileUsed(
    watch,
    { writes: [data.name] },
    {
      id: 'pin-not-connected',
      holds: () => taken() !== 0,
      words: () => {
        const bit = lowestBit(taken());
        const doing = `${data.name} is being written to drive ${UART_PINS[bit]}${port} as GPIO`;
        return wordsFor(doing, [needsClear(watch.board, field(`U${port}PCR`, `PC${bit}`))]);
      },
    },
  );
}

function watchKeypad(watch: Watch): void {
  const { board, registers, suspicions } = watch;
  const [control, status, direction] = ['KPCR', 'KPSR', 'KDDR'].map((name) => registers.named(name));
  const deaf: Suspicion = {
    id: 'module-disabled',
    holds: () => !(control.everSet & 0xff) || !(direction.everSet & COLUMNS),
    words: () => wordsFor('The program is waiting for the keypad to set KPSR[KPKD]', keypadLinks(board)),
    ripe: () => brokenIn(keypadLinks(board)).length > 0,
  };
  whileUsed(watch, { reads: [status.name] }, deaf);
  const byInterrupt: Suspicion = {
    ...deaf,
    holds: () =>
      deaf.holds() && (status.everSet & KPSR.KDIE) !== 0 && (routedSources(board) & (1 << Source.keypad)) !== 0,
  };
  registers.onWrite([status.name, 'NIER', 'FIER'], ({ pc }) =>
    suspicions.raise(status.name, status.writer ?? pc, byInterrupt),
  );
}

function watchEdgeFlags(watch: Watch): void {
  const assignment = watch.registers.named('EPPAR');
  // A handler that several sources share may look at the flags on its way past.
  const counts = (): boolean => !watch.inInterrupt;
  whileUsed(
    watch,
    { reads: ['EPFR'], counts },
    {
      id: 'module-disabled',
      holds: () => assignment.everSet === 0,

      words: () => ({
        message:
          'The program is waiting for a flag in EPFR, but EPPAR is 0. That makes every pin level-sensitive, and such a pin never sets its flag.',
        fix: "Choose an edge in the pin's two bits of EPPAR[EPPA]: 1 for rising, 2 for falling or 3 for both.",
        section: '13.3.1',
      }),
    },
  );
}

export function watchPorts(watch: Watch): void {
  for (const port of [EDGE_PORT, KEYPAD, uartPort(0), uartPort(1)]) watchDirection(watch, port);
  for (const port of [0, 1]) watchUartGpio(watch, port);
  watchKeypad(watch);
  watchEdgeFlags(watch);
}
