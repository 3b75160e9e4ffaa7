// The steps that do something to the board.

import type { BoardInput } from '../../board/inputs';
import { ExpressionError } from '../../debug/expression/problem';
import { inputsToStore } from '../../debug/expression/storage';
import type { SerialFormat } from '../../sim/serial-format';
import { described, type Field, number, optional, orElse, record, scalar, whole, words } from './fields';
import { locate } from './memory-checks';
import { instant, type Sliced, type StepKind, step } from './step';
import type { Trial } from './trial';
import { type Duration, data, duration, fraction, keyPlace, pin, place, port, registerName, word32 } from './values';

const button = { button: described('The push button on INT0 to INT3.', whole(0, 3)) };
const held = { for: described('How long it is down, and then up.', orElse(duration, '50ms')) };
const truth = words('setting', { true: true, false: false, on: true, off: false });
const PARITIES = { n: 'none', e: 'even', o: 'odd' } as const;

const framing = scalar({ type: 'string', pattern: '^[78][NEO][12]$' }, 'a format such as 8N1 or 7E2', (given) => {
  const [dataBits, parity, stopBits] = given.toLowerCase();
  if (!/^[78][neo][12]$/i.test(given)) return undefined;
  const format = { dataBits: Number(dataBits), parity: PARITIES[parity as 'n'], stopBits: Number(stopBits) };
  return format as Pick<SerialFormat, keyof typeof format>;
});

/** A step that is a single input. */
function input<Given>(
  description: string,
  given: Field<Given>,
  toInput: (given: Given) => BoardInput,
): StepKind<Given> {
  return instant(description, given, (trial, values) => trial.input(toInput(values)));
}

function* press(trial: Trial, time: Duration, toInput: (down: boolean) => BoardInput): Sliced {
  for (const down of [true, false]) {
    trial.input(toInput(down));
    yield* trial.pass(time);
  }
}

export const ACTIONS = {
  wait: step('Lets simulated time pass.', duration, (trial, time) => trial.pass(time)),

  'key-down': input('Presses a key of the keypad.', record(keyPlace), (key) => ({ type: 'key', ...key, down: true })),
  'key-up': input('Lets a key go.', record(keyPlace), (key) => ({ type: 'key', ...key, down: false })),
  'key-press': step(
    'Presses a key, waits, lets it go, and waits again.',
    record({ ...keyPlace, ...held }),
    (trial, { row, col, for: time }) => press(trial, time, (down) => ({ type: 'key', row, col, down })),
  ),

  'button-down': input('Presses a push button.', record(button), ({ button: index }) => ({
    type: 'button',
    index,
    down: true,
  })),
  'button-up': input('Lets a push button go.', record(button), ({ button: index }) => ({
    type: 'button',
    index,
    down: false,
  })),
  'button-press': step(
    'Presses a push button, waits, lets it go, and waits again.',
    record({ ...button, ...held }),
    (trial, given) => press(trial, given.for, (down) => ({ type: 'button', index: given.button, down })),
  ),
  'set-bounce': input('Makes the keys and buttons bounce, or not.', truth, (enabled) => ({
    type: 'key-bounce',
    enabled,
  })),

  'send-uart': input(
    'Types into a terminal, which sends it at the baud rate while later steps run.',
    record({ port, ...data }, { oneOf: [['text', 'bytes']] }),
    ({ port, text, bytes = text ?? [] }) => ({ type: 'send', port, bytes }),
  ),
  'send-break': input('Has a terminal send a break.', record({ port }), ({ port }) => ({ type: 'send-break', port })),
  'set-terminal': input(
    "Sets a terminal's speed and format. With no baud, it follows the chip's, as it does at first.",
    record({
      port,
      baud: optional(number(1, 4_000_000)),
      format: orElse(framing, '8N1'),
      infrared: orElse(truth, 'false'),
    }),
    ({ port, baud, format, infrared }) => ({
      type: 'terminal-format',
      port,
      format: baud ? { baud, ...format, infrared } : null,
    }),
  ),
  'set-rts': input("Asserts UART0's RTS, as it is at first, or lifts it.", truth, (asserted) => ({
    type: 'rts',
    asserted,
  })),

  'set-pin': input(
    'Holds a pin at a level, or frees it.',
    record({ pin, level: words('level', { 0: 0, 1: 1, free: 'free' }) }),
    ({ pin, level }) => ({ type: 'drive-pin', pin, level: level === 'free' ? null : level }),
  ),
  'set-potentiometer': input(
    'Turns a potentiometer, from 0 to 1.',
    record({ channel: orElse(words('channel', { 0: 0, 1: 1 }), 0), position: fraction }),
    (given) => ({ type: 'potentiometer', ...given }),
  ),
  'set-jumper': instant(
    'Moves the speaker to another PWM channel, or chooses where the next reset boots from.',
    record(
      { speaker: optional(whole(0, 5)), boot: optional(words('boot', { internal: false, external: true })) },
      { anyOf: ['speaker', 'boot'] },
    ),
    (trial, { speaker, boot }) => {
      if (speaker !== undefined) trial.input({ type: 'speaker-jumper', channel: speaker });
      if (boot !== undefined) trial.input({ type: 'boot-jumper', external: boot });
    },
  ),

  'set-register': instant(
    'Writes a register of the CPU or of a peripheral, or one field of it.',
    record({ name: registerName, value: word32 }),
    (trial, { name, value }) => {
      const { type, cell } = trial.operand(`$${name}`);
      if (!cell) throw new ExpressionError(`${name} cannot be changed`);
      for (const each of inputsToStore(cell(trial.frame), type, BigInt(value))) trial.input(each);
    },
  ),
  'set-memory': instant(
    'Writes memory, at an address or a symbol.',
    record(
      { ...place, value: optional(word32), ...data },
      {
        oneOf: [
          ['address', 'symbol'],
          ['value', 'text', 'bytes'],
        ],
      },
    ),
    (trial, { value, text, bytes = text ?? [], ...where }) => {
      const { address, size } = locate(trial, where);
      if (value !== undefined) trial.input({ type: 'write-memory', address, size, value: value >>> 0 });
      for (const [index, byte] of bytes.entries())
        trial.input({ type: 'write-memory', address: (address + index) >>> 0, size: 1, value: byte });
    },
  ),

  reset: step(
    'Holds the reset button down, then lets it go.',
    record({ for: orElse(duration, '1ms') }),
    function* (trial, given) {
      trial.input({ type: 'reset-button', down: true });
      yield* trial.pass(given.for);
      trial.input({ type: 'reset-button', down: false });
    },
  ),
  power: input('Switches the power.', truth, (on) => ({ type: 'power', on })),
  battery: input(
    'Puts the backup battery in, or takes it out.',
    words('place', { in: true, out: false }),
    (fitted) => ({ type: 'battery', fitted }),
  ),
};
