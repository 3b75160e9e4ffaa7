// The steps that look inside: at registers, memory and the firmware's variables.

import { scalarType } from '../../debug/expression/operand';
import { ExpressionError } from '../../debug/expression/problem';
import type { AccessSize } from '../../sim/memory';
import { hex } from '../../text/numbers';
import { nearestSpelling } from '../../text/spelling';
import { described, optional, record, text } from './fields';
import { describeNumber, describeRange, describeTiming, inRange, quoted } from './phrases';
import { Mismatch, type Sliced, step } from './step';
import type { Condition, Trial } from './trial';
import { anyNumber, type Duration, data, place, type Range, range, registerName, timing, word32 } from './values';

const mask = described('Only these bits count.', optional(word32));

interface Wanted {
  value: Range;
  mask?: number;
  within: Duration;
  for: Duration;
}

/** Throws ExpressionError if the firmware has no such symbol. */
export function locate(
  { program }: Trial,
  { address = 0, symbol, offset, size }: { address?: number; symbol?: string; offset: number; size?: AccessSize },
): { address: number; size: AccessSize; name: string } {
  const found = symbol === undefined ? { address, size: 4 } : program.code.symbol(symbol);
  if (!found) {
    const nearest = nearestSpelling(
      symbol ?? '',
      program.image.symbols.map(({ name }) => name),
    );
    throw new ExpressionError(`The firmware has no symbol "${symbol}"${nearest ? `. Did you mean "${nearest}"?` : ''}`);
  }
  return {
    address: (found.address + offset) >>> 0,
    size: size ?? (found.size === 1 || found.size === 2 ? found.size : 4),
    name: (symbol ?? hex(address)) + (offset ? `+${offset}` : ''),
  };
}

/** A store is never missed, however soon it is undone. A peripheral's own changes are found by looking. */
function storesTo({ board }: Trial, start: number, length: number): Pick<Condition, 'watch' | 'pollClocks'> {
  const watched = { start, end: start + length, reads: false, writes: true };
  return { pollClocks: length, watch: (changed) => board.chip.bus.watchAccess(watched, changed) };
}

/** `read` gives a sentence if there is no value to be had. Plain bits are taken as signed if a negative number is wanted. */
function* expectValue(
  trial: Trial,
  name: string,
  wanted: Wanted,
  read: () => number | string,
  { bits, ...sensing }: { bits?: number } & Pick<Condition, 'watch' | 'pollClocks'>,
): Sliced {
  const { value: range, mask } = wanted;
  const signed = bits && [range.min, range.max].some((end) => end < 0 && end > -Infinity);
  const present = (): number | string => {
    const raw = read();
    if (typeof raw === 'string') return raw;
    const value = mask === undefined ? raw : (raw & mask) >>> 0;
    return signed && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
  };
  const holds = (): boolean => {
    const value = present();
    return typeof value === 'number' && inRange(value, range);
  };
  if (yield* trial.reaches({ holds, ...sensing }, wanted.within, wanted.for)) return;
  const subject = mask === undefined ? name : `${name} & ${hex(mask, 2)}`;
  const found = present();
  throw new Mismatch(
    `${subject} is ${describeRange(range, describeNumber)}${describeTiming(wanted)}`,
    typeof found === 'string' ? found : `${subject} is ${describeNumber(found)}`,
  );
}

function expectOperand(trial: Trial, name: string, expression: string, wanted: Wanted): Sliced {
  const operand = trial.operand(expression);
  const type = scalarType(operand);
  const { frame } = trial;
  const orFault = <Result>(attempt: () => Result): Result | string => {
    try {
      return attempt();
    } catch (error) {
      if (error instanceof ExpressionError) return error.sentence;
      throw error;
    }
  };
  const cell = orFault(() => operand.cell?.(frame));
  const sensing =
    typeof cell === 'object' && cell.store.inMemory ? storesTo(trial, cell.offset, cell.size) : { pollClocks: 1 };
  const bits = type.kind === 'float' ? undefined : (operand.bitSize ?? 8 * type.size);
  return expectValue(trial, name, wanted, () => orFault(() => Number(operand.scalar(trial.frame))), {
    ...sensing,
    bits,
  });
}

export const MEMORY_CHECKS = {
  'expect-register': step(
    'A register of the CPU or of a peripheral, or one field of it, has a value.',
    record({ name: registerName, value: range(word32), mask, ...timing }),
    (trial, given) => expectOperand(trial, given.name, `$${given.name}`, given),
  ),

  'expect-symbol': step(
    "A global variable, or a C expression over the firmware's globals, has a value.",
    record({ name: text, value: range(anyNumber), mask, ...timing }),
    (trial, given) => expectOperand(trial, given.name, given.name, given),
  ),

  'expect-memory': step(
    'Memory at an address or a symbol holds a value, a text or some bytes.',
    record(
      { ...place, value: optional(range(word32)), mask, ...data, ...timing },
      {
        oneOf: [
          ['address', 'symbol'],
          ['value', 'text', 'bytes'],
        ],
      },
    ),
    function* (trial, { value, text, bytes = text ?? [], ...given }) {
      const { board } = trial;
      const { address, size, name } = locate(trial, given);
      const missing = `nothing can be read at ${hex(address)}`;
      const byteAt = (index: number): number | undefined => board.peek(address + index, 1);
      const bytesFrom = (length: number): number[] => Array.from({ length }, (_, index) => byteAt(index) ?? 0);
      if (value) {
        const read = (): number | string =>
          byteAt(0) === undefined ? missing : bytesFrom(size).reduce((sum, byte) => 256 * sum + byte);
        return yield* expectValue(trial, name, { ...given, value }, read, {
          ...storesTo(trial, address, size),
          bits: 8 * size,
        });
      }
      const holds = (): boolean => bytes.every((byte, index) => byteAt(index) === byte);
      if (yield* trial.reaches({ holds, ...storesTo(trial, address, bytes.length) }, given.within, given.for)) return;
      const describe = (all: number[]): string =>
        `${name} holds ${text ? quoted(all) : all.map((byte) => hex(byte, 2).slice(2)).join(' ')}`;
      throw new Mismatch(
        describe(bytes) + describeTiming(given),
        byteAt(0) === undefined ? missing : describe(bytesFrom(bytes.length)),
      );
    },
  ),
};
