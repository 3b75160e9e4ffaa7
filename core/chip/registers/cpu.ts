import { CONTROL_REGISTERS } from '../../isa/instructions';
import { bits, type Field, flag, layout } from '../../sim/registers';

export enum Vector {
  reset = 0,
  misaligned = 1,
  accessError = 2,
  divideByZero = 3,
  illegal = 4,
  privilege = 5,
  trace = 6,
  breakpoint = 7,
  unrecoverable = 8,
  interrupt = 10,
  fastInterrupt = 11,
  accelerator = 12,
  trap0 = 16,
}

/** Names by vector number. */
export const EXCEPTIONS: Readonly<Record<number, string>> = {
  0: 'reset',
  1: 'misaligned access',
  2: 'access error',
  3: 'divide by zero',
  4: 'illegal instruction',
  5: 'privilege violation',
  6: 'trace',
  7: 'breakpoint',
  8: 'unrecoverable error',
  9: 'soft reset',
  10: 'normal interrupt',
  11: 'fast interrupt',
  12: 'hardware accelerator',
  16: 'trap 0',
  17: 'trap 1',
  18: 'trap 2',
  19: 'trap 3',
};

export const PSR = layout({
  S: flag(31, 'Supervisor', 'user mode', 'supervisor mode'),
  SP: bits(29, 28, 'Spare bits'),
  U: bits(27, 24, 'Accelerator control'),
  VEC: bits(22, 16, 'Last vector taken', (vector) => EXCEPTIONS[vector] ?? 'reserved'),
  TM: bits(15, 14, 'Trace mode', ['no tracing', 'trace every instruction', 'reserved', 'trace changes of flow']),
  TP: flag(13, 'Trace pending', 'none', 'a trace exception is waiting'),
  TC: flag(12, 'Translation control', 'off', 'on (nothing uses it on this chip)'),
  SC: flag(10, 'Spare control', 'off', 'on (nothing uses it on this chip)'),
  MM: flag(9, 'Misalignment mask', 'a misaligned access is an exception', 'low address bits are dropped'),
  EE: flag(8, 'Exception enable', 'exceptions are unrecoverable, normal interrupts wait', 'exceptions enabled'),
  IC: flag(7, 'Interrupt control', 'instructions always finish', 'long instructions give way to interrupts'),
  IE: flag(6, 'Interrupt enable', 'normal interrupts masked', 'normal interrupts enabled'),
  FE: flag(4, 'Fast interrupt enable', 'fast interrupts masked', 'fast interrupts enabled'),
  AF: flag(1, 'Alternate file', 'normal registers', 'alternate registers'),
  C: flag(0, 'Condition or carry', 'false', 'true'),
});

export const PSR_FIELDS: readonly Field[] = PSR.fields;

export { CONTROL_REGISTERS };

export const GENERAL_REGISTERS: readonly string[] = Array.from({ length: 16 }, (_, index) => `r${index}`);

/** r0 to r15 are the normal file and r0' to r15' the alternate, whichever is in use. */
export const CPU_REGISTERS: readonly string[] = [
  ...GENERAL_REGISTERS,
  ...GENERAL_REGISTERS.map((name) => `${name}'`),
  'pc',
  ...CONTROL_REGISTERS,
];
