// What a person did to a board, as the steps that would do it again.

import type { BoardInput, StampedInput } from '../../board/inputs';
import { hex } from '../../text/numbers';
import { quoted } from './phrases';

/** Inputs that follow one another this closely are one piece of typing, or one turn of a knob. */
const GESTURE_GAP_SECONDS = 0.5;
/** What a UART's FIFO holds, so that firmware which kept up with the typing keeps up with the piece. */
const LONGEST_TYPING = 16;

/** `text: "…"`, or `bytes: […]` for what is not UTF-8. */
export function dataField(bytes: ArrayLike<number>): string {
  const all = Uint8Array.from(bytes);
  const isText = !new TextDecoder().decode(all).includes('\ufffd');
  return isText ? `text: ${quoted(all)}` : `bytes: [${Array.from(all, (byte) => hex(byte, 2)).join(', ')}]`;
}

/** Undefined for the probe's inputs, which no step gives, and for letting go of reset, which `reset` includes. */
export function stepFor(input: BoardInput): string | undefined {
  // biome-ignore format: an input to a line reads as a table
  switch (input.type) {
    case 'key': return `key-${input.down ? 'down' : 'up'}: { row: ${input.row}, col: ${input.col} }`;
    case 'button': return `button-${input.down ? 'down' : 'up'}: { button: ${input.index} }`;
    case 'reset-button': return input.down ? 'reset' : undefined;
    case 'key-bounce': return `set-bounce: ${input.enabled}`;
    case 'power': return `power: ${input.on ? 'on' : 'off'}`;
    case 'battery': return `battery: ${input.fitted ? 'in' : 'out'}`;
    case 'boot-jumper': return `set-jumper: { boot: ${input.external ? 'external' : 'internal'} }`;
    case 'speaker-jumper': return `set-jumper: { speaker: ${input.channel} }`;
    case 'potentiometer': return `set-potentiometer: { channel: ${input.channel}, position: ${Number(input.position.toFixed(4))} }`;
    case 'drive-pin': return `set-pin: { pin: ${input.pin}, level: ${input.level ?? 'free'} }`;
    case 'send': return input.bytes.length > 0 ? `send-uart: { port: ${input.port}, ${dataField(input.bytes)} }` : undefined;
    case 'send-break': return `send-break: { port: ${input.port} }`;
    case 'rts': return `set-rts: ${input.asserted}`;
    case 'write-cpu': return `set-register: { name: ${input.register}, value: ${hex(input.value, 2)} }`;
    case 'write-memory': return `set-memory: { address: ${hex(input.address)}, size: ${input.size}, value: ${hex(input.value, 2)} }`;
    case 'terminal-format': {
      if (!input.format) return `set-terminal: { port: ${input.port} }`;
      const { baud, dataBits, parity, stopBits, infrared } = input.format;
      const format = `${dataBits}${parity[0].toUpperCase()}${stopBits}${infrared ? ', infrared: true' : ''}`;
      return `set-terminal: { port: ${input.port}, baud: ${Math.round(baud)}, format: ${format} }`;
    }
    default: return undefined;
  }
}

/** A quick tap is held for longer than the finger was down. */
function withTrueReleases(inputs: readonly StampedInput[], clockHz: number): StampedInput[] {
  const timed: StampedInput[] = [];
  const presses = new Map<string, { since: number; release?: StampedInput }>();
  for (const { cycle, input } of inputs) {
    const stamped = { cycle, input };
    timed.push(stamped);
    if (input.type !== 'key' && input.type !== 'button') continue;
    const name = input.type === 'key' ? `${input.row},${input.col}` : `${input.index}`;
    const press = presses.get(name);
    if (input.down) {
      if (press?.release) press.release.cycle = Math.min(press.release.cycle, cycle);
      presses.set(name, { since: cycle });
    } else if (press) {
      stamped.cycle = Math.max(cycle, press.since + ((input.minHoldMs ?? 0) * clockHz) / 1000);
      press.release = stamped;
    }
  }
  return timed.sort((a, b) => a.cycle - b.cycle);
}

function joined(earlier: BoardInput, later: BoardInput): BoardInput | undefined {
  if (earlier.type === 'potentiometer' && later.type === 'potentiometer')
    return earlier.channel === later.channel ? later : undefined;
  if (earlier.type !== 'send' || later.type !== 'send' || earlier.port !== later.port) return undefined;
  const bytes = [...earlier.bytes, ...later.bytes];
  const endsLine = [0x0a, 0x0d].includes(earlier.bytes.at(-1) ?? 0);
  return bytes.length <= LONGEST_TYPING && !endsLine ? { ...later, bytes } : undefined;
}

/** In order of time, with each gesture as one input, at the time that it ended. */
export function gestures(inputs: readonly StampedInput[], clockHz: number): StampedInput[] {
  const tidied: StampedInput[] = [];
  for (const { cycle, input } of withTrueReleases(inputs, clockHz)) {
    const last = tidied.at(-1);
    const whole = last && cycle - last.cycle < GESTURE_GAP_SECONDS * clockHz && joined(last.input, input);
    if (whole) tidied.pop();
    tidied.push({ cycle, input: whole || input });
  }
  return tidied;
}
