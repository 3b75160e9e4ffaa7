import { bits, flag, layout } from '../../sim/registers';

export const OCMR = layout({
  RW: flag(7, 'Direction', 'write', 'read'),
  GO: flag(6, 'Go', 'nothing', 'run the instruction in IR'),
  EX: flag(5, 'Exit', 'stay in debug mode', 'leave debug mode'),
  RS: bits(4, 0, 'Register select'),
});

const RANGES = ['inside the range', 'outside the range'] as const;
const ACCESSES = ['off', 'any access', 'a fetch', 'a data access', 'a change of flow', 'a write', 'a read'];
const describeAccess = (code: number): string =>
  ACCESSES[code] ?? (code > 16 && code & 7 ? `${ACCESSES[code & 7]}, ${code & 8 ? 'supervisor' : 'user'}` : 'reserved');

export const OCR = layout({
  SQC: bits(17, 16, 'Sequence', ['none', 'B starts the trace count', 'A arms B', 'A arms B, which starts the count']),
  DR: flag(15, 'Debug request', 'none', 'halt the CPU'),
  IDRE: flag(14, 'Internal debug request enable', 'off', 'on (this chip has no such input)'),
  TME: flag(13, 'Trace mode', 'off', 'count instructions'),
  FRZC: flag(12, 'Breakpoint B', 'halts the CPU', 'freezes the PC FIFO'),
  RCB: flag(11, 'Breakpoint B range', ...RANGES),
  BCB: bits(10, 6, 'Breakpoint B access', describeAccess),
  RCA: flag(5, 'Breakpoint A range', ...RANGES),
  BCA: bits(4, 0, 'Breakpoint A access', describeAccess),
});

export const OSR = layout({
  HDRO: flag(9, 'Halted by the DE pin', 'no', 'yes'),
  DRO: flag(8, 'Halted by a debug request', 'no', 'yes'),
  MBO: flag(7, 'Halted by a memory breakpoint', 'no', 'yes'),
  SWO: flag(6, 'Halted by bkpt', 'no', 'yes'),
  TO: flag(5, 'Halted by the trace counter', 'no', 'yes'),
  FRZO: flag(4, 'PC FIFO frozen', 'no', 'yes'),
  SQB: flag(3, 'Breakpoint B has started the count', 'no', 'yes'),
  SQA: flag(2, 'Breakpoint A has armed B', 'no', 'yes'),
  PM: bits(1, 0, 'Processor mode', ['running', 'asleep', 'in debug mode']),
});

export const CTL = layout({
  FFY: flag(8, 'Feed forward', 'off', 'WBBR stands in for the Y operand'),
  FDB: flag(7, 'Debug enable', 'off', 'bkpt and memory breakpoints halt the CPU'),
  SZ: bits(6, 5, 'Prefetch size'),
  TC: bits(4, 2, 'Prefetch transfer code'),
});

/** The value of OSR's PM field in debug mode. */
export const PM_DEBUG = 2;

/** Values of OCMR's RS field (table 16-1). */
export enum OnceRegister {
  OTC = 3,
  MBCA,
  MBCB,
  PC_FIFO,
  BABA,
  BABB,
  BAMA,
  BAMB,
  CPUSCR,
  NONE,
  OCR,
  OSR,
}

/** The length of each register's scan chain. Any other selection is a one-bit bypass. */
export const ONCE_REGISTER_BITS: Readonly<Record<number, number>> = {
  [OnceRegister.OTC]: 16,
  [OnceRegister.MBCA]: 16,
  [OnceRegister.MBCB]: 16,
  [OnceRegister.PC_FIFO]: 32,
  [OnceRegister.BABA]: 32,
  [OnceRegister.BABB]: 32,
  [OnceRegister.BAMA]: 32,
  [OnceRegister.BAMB]: 32,
  [OnceRegister.CPUSCR]: 128,
  [OnceRegister.OCR]: 32,
  [OnceRegister.OSR]: 16,
};

/** CPUSCR as four words, the first out first. The last has IR in its low half and CTL in its high. */
export const CPUSCR = { wbbr: 0, psr: 1, pc: 2, irAndCtl: 3 } as const;
