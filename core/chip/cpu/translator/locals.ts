import { CORE } from '../workspace';

/** The function's locals. The first is its argument, the block to go to. r0 to r15 come next. */
export const LOCAL = { block: 0, carry: 17, jumps: 18, clocksLeft: 19, executed: 20, pc: 21, a: 22, b: 23 } as const;
export const LOCAL_COUNT = 23;

export const registerLocal = (register: number): number => 1 + register;

/** Each local that mirrors a word of the workspace's core, with that word's index. */
export const MIRRORED: readonly (readonly [local: number, word: number])[] = [
  ...Array.from({ length: 16 }, (_, register) => [registerLocal(register), register] as const),
  ...(['carry', 'jumps', 'clocksLeft', 'executed', 'pc'] as const).map((name) => [LOCAL[name], CORE[name]] as const),
];
