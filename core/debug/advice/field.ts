import type { Board } from '../../board/board';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { describeField, type Field, fieldMask, fieldValue, type Register } from '../../sim/registers';

export function registerNamed(name: string): Register {
  const register = REGISTERS_BY_NAME.get(name);
  if (!register) throw new RangeError(`The chip has no register named ${name}.`);
  return register;
}

export function peekRegister(board: Board, name: string): number {
  const { address, bits } = registerNamed(name);
  return board.peek(address, bits === 32 ? 4 : 2) ?? 0;
}

/** A field of a register, to be looked at and spoken of. */
export class RegisterField {
  readonly register: Register;
  readonly declared: Field;
  readonly mask: number;

  constructor(register: string, field: string) {
    this.register = registerNamed(register);
    const declared = this.register.fields.find(({ name }) => name === field);
    if (!declared) throw new RangeError(`${register} has no field named ${field}.`);
    this.declared = declared;
    this.mask = fieldMask(declared);
  }

  /** Such as "ITCSR[EN]". */
  get name(): string {
    return `${this.register.name}[${this.declared.name}]`;
  }

  /** Such as "ITCSR[EN] (bit 0)". */
  get located(): string {
    const { high, low } = this.declared;
    return `${this.name} (${high === low ? `bit ${low}` : `bits ${high}:${low}`})`;
  }

  valueOn(board: Board): number {
    return fieldValue(this.declared, peekRegister(board, this.register.name));
  }

  meaningOn(board: Board): string {
    const read = (name: string): number => peekRegister(board, name);
    return describeField(this.declared, read(this.register.name), { clockHz: board.clockHz, read });
  }
}

export const field = (register: string, name: string): RegisterField => new RegisterField(register, name);
