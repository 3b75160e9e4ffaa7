import { type Field, fieldMask } from '../../core/sim/registers';
import { InputError } from '../../core/text/input-error';
import { grouped, hex } from '../../core/text/numbers';

/** Reads a number as C writes it, or in binary. A negative one is taken in two's complement. */
export function parseValue(text: string, bits: number): number {
  const [, minus, digits] = /^(-?)(0x[\da-f]+|0b[01]+|\d+)$/i.exec(text.replace(/[\s_,]/g, '')) ?? [];
  if (!digits) throw new InputError('Type a number, such as 42, 0x2A or 0b101010.');
  const size = 2 ** bits;
  const magnitude = Number(digits);
  if (minus ? magnitude > size / 2 : magnitude >= size) {
    throw new InputError(
      `That does not fit in ${bits} bit${bits === 1 ? '' : 's'}: the most is ${grouped(size - 1)} (${hex(size - 1, 1)}).`,
    );
  }
  return minus ? (size - magnitude) % size : magnitude;
}

/** What to write to a register to change one field. Flags that a 1 would clear are written as 0, and so left alone. */
export function withField(fields: readonly Field[], register: number, field: Field, value: number): number {
  const dropped = fields.filter((other) => other === field || other.access === 'write-1-to-clear');
  const kept = dropped.reduce((bits, other) => bits & ~fieldMask(other), register);
  return (kept | (value << field.low)) >>> 0;
}
