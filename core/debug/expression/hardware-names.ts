// The CPU's and the peripherals' registers as operands.

import { REGISTERS_BY_NAME } from '../../chip/registers';
import { CPU_REGISTERS, GENERAL_REGISTERS, PSR_FIELDS } from '../../chip/registers/cpu';
import type { IntegerType } from '../../image/dwarf/data-types';
import { type Field, fieldMask } from '../../sim/registers';
import { rawBits } from './basic-types';
import { inMemory, type Operand, stored } from './operand';
import { numberCell, registerCell } from './storage';

const ALIASES = new Map([
  ['sp', 'r0'],
  ['lr', 'r15'],
]);

function registerType(bits: number, fields: readonly Field[]): IntegerType {
  const plain = rawBits(bits / 8);
  return {
    ...plain,
    fields: fields.map(({ name, high, low, meaning }) => ({
      name,
      type: { ...plain, style: undefined, meanings: typeof meaning === 'function' ? undefined : meaning },
      bitOffset: bits - 1 - high,
      bitSize: high - low + 1,
    })),
    clearedByOne: fields.reduce(
      (mask, field) => mask + (field.access === 'write-1-to-clear' ? fieldMask(field) : 0),
      0,
    ),
  };
}

/** A "$" in front reaches a register whose name a variable has taken. */
export function cpuRegister(text: string): Operand | undefined {
  const bare = text.replace(/^\$/, '').toLowerCase();
  const name = ALIASES.get(bare) ?? bare;
  if (!CPU_REGISTERS.includes(name)) return undefined;
  const number = GENERAL_REGISTERS.indexOf(name);
  return stored(registerType(32, name.endsWith('psr') ? PSR_FIELDS : []), (frame) => {
    if (number >= 0) return registerCell(frame, number, 4);
    if (name === 'pc' && !frame.isInnermost) return numberCell(BigInt(frame.pc), 4);
    return numberCell(BigInt(frame.board.readCpu(name) >>> 0), 4, name);
  });
}

export function peripheralRegister(text: string): Operand | undefined {
  const register = REGISTERS_BY_NAME.get(text.replace(/^\$/, ''));
  return register && inMemory(registerType(register.bits, register.fields), () => register.address);
}
