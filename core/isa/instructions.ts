import { Op } from './op';

export { Op };

/** How an instruction's operands are written. Each form has its own place in the opcode: see encode.ts. */
export const OPERAND_SYNTAX = {
  none: '',
  accelerator: '',
  trap: 'n',
  x: 'rx',
  xy: 'rx, ry',
  extract: 'r1, rx',
  divide: 'rx, r1',
  control: 'rx, cr',
  immediate: 'rx, n',
  /** The opcode holds n − 1. */
  offsetImmediate: 'rx, n',
  move: 'rx, n',
  quad: 'r4-r7, (rx)',
  multiple: 'rx-r15, (r0)',
  memory: 'rz, (rx, offset)',
  loadLiteral: 'rz, value',
  literal: 'label',
  loop: 'ry, label',
  branch: 'label',
} as const;

export type OperandForm = keyof typeof OPERAND_SYNTAX;

export interface Instruction {
  op: Op;
  mnemonic: string;
  /** With every operand field zero. */
  opcode: number;
  form: OperandForm;
  /** The least and greatest value of its n or offset. */
  range?: readonly [min: number, max: number];
  title: string;
  help: string;
  /** In words, before wait states. */
  clocks: string;
  privileged: boolean;
}

/** In the order of their numbers, cr0 to cr12. */
export const CONTROL_REGISTERS: readonly string[] = 'psr vbr epsr fpsr epc fpc ss0 ss1 ss2 ss3 ss4 gcr gsr'.split(' ');

const BRANCH_CLOCKS = '2 if taken, or else 1';

type Details = Partial<Pick<Instruction, 'range' | 'clocks' | 'privileged'>>;
type Row = [op: Op, opcode: number, form: OperandForm, title: string, help: string, details?: Details];

// biome-ignore format: a table reads best with one instruction to a line
const TABLE: Row[] = [
  [Op.illegal, 0x0007, 'none', 'Illegal instruction', 'Not an instruction of this CPU. Running it raises the illegal instruction exception, vector 4.', { clocks: 'an exception' }],
  [Op.bkpt, 0x0000, 'none', 'Breakpoint', 'Stops for the debugger, or ends a run with r2 as its exit status. With no debugger attached it raises vector 7.'],
  [Op.sync, 0x0001, 'none', 'Synchronise', 'Waits until all earlier instructions have finished. Often used as an instruction that does nothing.'],
  [Op.rte, 0x0002, 'none', 'Return from exception', 'Ends an exception or normal interrupt handler: PC = EPC and PSR = EPSR.', { privileged: true, clocks: '3' }],
  [Op.rfi, 0x0003, 'none', 'Return from fast interrupt', 'Ends a fast interrupt handler: PC = FPC and PSR = FPSR.', { privileged: true, clocks: '3' }],
  [Op.stop, 0x0004, 'none', 'Enter stop mode', 'Sleeps with the system clock stopped until an interrupt is requested. The deepest of the three sleep modes.', { privileged: true }],
  [Op.wait, 0x0005, 'none', 'Enter wait mode', 'Sleeps until an interrupt is requested. Peripherals keep running.', { privileged: true }],
  [Op.doze, 0x0006, 'none', 'Enter doze mode', 'Sleeps until an interrupt is requested. Peripherals whose DOZE bit is set sleep too.', { privileged: true }],
  [Op.trap, 0x0008, 'trap', 'Trap', 'Raises exception 16 + n, the usual way to call an operating system. EPC points at the trap itself, so the handler adds 2.', { range: [0, 3] }],
  [Op.mvc, 0x0020, 'x', 'Move C to register', 'rx = 1 if C is set, or else 0.'],
  [Op.mvcv, 0x0030, 'x', 'Move inverted C to register', 'rx = 0 if C is set, or else 1.'],
  [Op.ldq, 0x0040, 'quad', 'Load four registers', 'Loads r4, r5, r6 and r7 from the four words at address rx.', { clocks: '5' }],
  [Op.stq, 0x0050, 'quad', 'Store four registers', 'Stores r4, r5, r6 and r7 in the four words at address rx.', { clocks: '5' }],
  [Op.ldm, 0x0060, 'multiple', 'Load multiple registers', 'Loads rx to r15 from the words at the stack pointer, r0, which does not move.', { clocks: '1, plus 1 a register' }],
  [Op.stm, 0x0070, 'multiple', 'Store multiple registers', 'Stores rx to r15 in the words at the stack pointer, r0, which does not move.', { clocks: '1, plus 1 a register' }],
  [Op.dect, 0x0080, 'x', 'Decrement if true', 'Subtracts 1 from rx if C is set.'],
  [Op.decf, 0x0090, 'x', 'Decrement if false', 'Subtracts 1 from rx if C is clear.'],
  [Op.inct, 0x00a0, 'x', 'Increment if true', 'Adds 1 to rx if C is set.'],
  [Op.incf, 0x00b0, 'x', 'Increment if false', 'Adds 1 to rx if C is clear.'],
  [Op.jmp, 0x00c0, 'x', 'Jump', 'Jumps to the address in rx. `jmp r15` returns from a subroutine.', { clocks: '2' }],
  [Op.jsr, 0x00d0, 'x', 'Jump to subroutine', 'Calls the address in rx, leaving the return address in r15.', { clocks: '2' }],
  [Op.ff1, 0x00e0, 'x', 'Find first one', 'rx = the number of zeros above its highest set bit, or 32 if rx is 0.'],
  [Op.brev, 0x00f0, 'x', 'Reverse bits', 'Mirrors rx, so that bit 0 swaps with bit 31, bit 1 with bit 30, and so on.'],
  [Op.xtrb3, 0x0100, 'extract', 'Extract byte 3', 'r1 = bits 7 to 0 of rx. C is set if that byte is not zero.'],
  [Op.xtrb2, 0x0110, 'extract', 'Extract byte 2', 'r1 = bits 15 to 8 of rx. C is set if that byte is not zero.'],
  [Op.xtrb1, 0x0120, 'extract', 'Extract byte 1', 'r1 = bits 23 to 16 of rx. C is set if that byte is not zero.'],
  [Op.xtrb0, 0x0130, 'extract', 'Extract byte 0', 'r1 = bits 31 to 24 of rx. C is set if that byte is not zero.'],
  [Op.zextb, 0x0140, 'x', 'Zero-extend byte', 'Keeps the low 8 bits of rx and clears the rest.'],
  [Op.sextb, 0x0150, 'x', 'Sign-extend byte', 'Widens the signed byte in rx to 32 bits, by copying bit 7 upward.'],
  [Op.zexth, 0x0160, 'x', 'Zero-extend halfword', 'Keeps the low 16 bits of rx and clears the rest.'],
  [Op.sexth, 0x0170, 'x', 'Sign-extend halfword', 'Widens the signed halfword in rx to 32 bits, by copying bit 15 upward.'],
  [Op.declt, 0x0180, 'x', 'Decrement and test for less than zero', 'Subtracts 1 from rx. C is set if the result is negative.'],
  [Op.tstnbz, 0x0190, 'x', 'Test for no zero byte', 'C is set if none of the four bytes of rx is zero.'],
  [Op.decgt, 0x01a0, 'x', 'Decrement and test for greater than zero', 'Subtracts 1 from rx. C is set if the result is above zero, as a signed number.'],
  [Op.decne, 0x01b0, 'x', 'Decrement and test for not zero', 'Subtracts 1 from rx. C is set if the result is not zero. Follow it with `bt` to make a counted loop.'],
  [Op.clrt, 0x01c0, 'x', 'Clear if true', 'rx = 0 if C is set.'],
  [Op.clrf, 0x01d0, 'x', 'Clear if false', 'rx = 0 if C is clear.'],
  [Op.abs, 0x01e0, 'x', 'Absolute value', 'Negates rx if it is negative.'],
  [Op.not, 0x01f0, 'x', 'Invert bits', 'Flips every bit of rx.'],
  [Op.movt, 0x0200, 'xy', 'Move if true', 'rx = ry if C is set.'],
  [Op.mult, 0x0300, 'xy', 'Multiply', 'rx = the low 32 bits of rx × ry, signed or unsigned alike.', { clocks: '3, plus 1 for every two significant bits of ry' }],
  [Op.loopt, 0x0400, 'loop', 'Loop if true', 'Branches back, by at most 32 bytes, if C is set. Either way it subtracts 1 from ry, then sets C if ry is above zero.', { clocks: BRANCH_CLOCKS }],
  [Op.subu, 0x0500, 'xy', 'Subtract', 'rx = rx − ry. C does not change.'],
  [Op.addc, 0x0600, 'xy', 'Add with carry', 'rx = rx + ry + C. C becomes the carry out, for adding numbers wider than 32 bits.'],
  [Op.subc, 0x0700, 'xy', 'Subtract with carry', 'rx = rx − ry − (1 − C). C is set if nothing was borrowed.'],
  [Op.movf, 0x0a00, 'xy', 'Move if false', 'rx = ry if C is clear.'],
  [Op.lsr, 0x0b00, 'xy', 'Logical shift right', 'Shifts rx right by the low six bits of ry, filling with zeros.'],
  [Op.cmphs, 0x0c00, 'xy', 'Compare for higher or same', 'C is set if rx ≥ ry, as unsigned numbers.'],
  [Op.cmplt, 0x0d00, 'xy', 'Compare for less than', 'C is set if rx < ry, as signed numbers.'],
  [Op.tst, 0x0e00, 'xy', 'Test bits', 'C is set if rx and ry have a set bit in common.'],
  [Op.cmpne, 0x0f00, 'xy', 'Compare for not equal', 'C is set if rx ≠ ry.'],
  [Op.mfcr, 0x1000, 'control', 'Move from control register', 'Copies a control register, such as psr, into rx.', { privileged: true }],
  [Op.mov, 0x1200, 'xy', 'Move', 'rx = ry.'],
  [Op.bgenr, 0x1300, 'xy', 'Generate bit from register', 'rx = 1 << ry, or 0 if bit 5 of ry is set.'],
  [Op.rsub, 0x1400, 'xy', 'Reverse subtract', 'rx = ry − rx.'],
  [Op.ixw, 0x1500, 'xy', 'Index word', 'rx = rx + 4 × ry: the address of element ry in an array of words.'],
  [Op.and, 0x1600, 'xy', 'Bitwise and', 'rx = rx & ry.'],
  [Op.xor, 0x1700, 'xy', 'Bitwise exclusive or', 'rx = rx ^ ry.'],
  [Op.mtcr, 0x1800, 'control', 'Move to control register', 'Copies rx into a control register, such as psr.', { privileged: true }],
  [Op.asr, 0x1a00, 'xy', 'Arithmetic shift right', 'Shifts rx right by the low six bits of ry, keeping its sign.'],
  [Op.lsl, 0x1b00, 'xy', 'Logical shift left', 'Shifts rx left by the low six bits of ry, filling with zeros.'],
  [Op.addu, 0x1c00, 'xy', 'Add', 'rx = rx + ry. C does not change.'],
  [Op.ixh, 0x1d00, 'xy', 'Index halfword', 'rx = rx + 2 × ry: the address of element ry in an array of halfwords.'],
  [Op.or, 0x1e00, 'xy', 'Bitwise or', 'rx = rx | ry.'],
  [Op.andn, 0x1f00, 'xy', 'Bitwise and with inverse', 'rx = rx & ~ry: clears the bits that are set in ry.'],
  [Op.addi, 0x2000, 'offsetImmediate', 'Add immediate', 'rx = rx + n.', { range: [1, 32] }],
  [Op.cmplti, 0x2200, 'offsetImmediate', 'Compare with immediate for less than', 'C is set if rx < n, as signed numbers.', { range: [1, 32] }],
  [Op.subi, 0x2400, 'offsetImmediate', 'Subtract immediate', 'rx = rx − n.', { range: [1, 32] }],
  [Op.rsubi, 0x2800, 'immediate', 'Reverse subtract immediate', 'rx = n − rx. With 0, it negates rx.', { range: [0, 31] }],
  [Op.cmpnei, 0x2a00, 'immediate', 'Compare with immediate for not equal', 'C is set if rx ≠ n.', { range: [0, 31] }],
  [Op.bmaski, 0x2c00, 'immediate', 'Generate bit mask', 'rx = a mask of the low n bits. 32, also written 0, sets every bit.', { range: [8, 32] }],
  [Op.divu, 0x2c10, 'divide', 'Unsigned divide', 'rx = rx ÷ r1, as unsigned numbers. Dividing by zero raises vector 3.', { clocks: '4 to 36' }],
  [Op.andi, 0x2e00, 'immediate', 'Bitwise and with immediate', 'rx = rx & n.', { range: [0, 31] }],
  [Op.bclri, 0x3000, 'immediate', 'Clear bit', 'Clears bit n of rx.', { range: [0, 31] }],
  [Op.bgeni, 0x3200, 'immediate', 'Generate bit', 'rx = 1 << n.', { range: [7, 31] }],
  [Op.divs, 0x3210, 'divide', 'Signed divide', 'rx = rx ÷ r1, as signed numbers, rounded toward zero. Dividing by zero raises vector 3.', { clocks: '5 to 38' }],
  [Op.bseti, 0x3400, 'immediate', 'Set bit', 'Sets bit n of rx.', { range: [0, 31] }],
  [Op.btsti, 0x3600, 'immediate', 'Test bit', 'C = bit n of rx.', { range: [0, 31] }],
  [Op.xsr, 0x3800, 'x', 'Extended shift right', 'Shifts rx right by one. C goes into bit 31, and the old bit 0 goes into C.'],
  [Op.rotli, 0x3800, 'immediate', 'Rotate left by immediate', 'Rotates rx left by n bits: those that leave the top come in at the bottom.', { range: [1, 31] }],
  [Op.asrc, 0x3a00, 'x', 'Arithmetic shift right into C', 'Shifts rx right by one, keeping its sign. The old bit 0 goes into C.'],
  [Op.asri, 0x3a00, 'immediate', 'Arithmetic shift right by immediate', 'Shifts rx right by n bits, keeping its sign.', { range: [1, 31] }],
  [Op.lslc, 0x3c00, 'x', 'Logical shift left into C', 'Shifts rx left by one. The old bit 31 goes into C.'],
  [Op.lsli, 0x3c00, 'immediate', 'Logical shift left by immediate', 'Shifts rx left by n bits, filling with zeros.', { range: [1, 31] }],
  [Op.lsrc, 0x3e00, 'x', 'Logical shift right into C', 'Shifts rx right by one, filling with zero. The old bit 0 goes into C.'],
  [Op.lsri, 0x3e00, 'immediate', 'Logical shift right by immediate', 'Shifts rx right by n bits, filling with zeros.', { range: [1, 31] }],
  [Op.accelerator, 0x4000, 'accelerator', 'Accelerator instruction', 'Meant for a hardware accelerator. The MMC2001 has none, so it raises vector 12.', { clocks: 'an exception' }],
  [Op.movi, 0x6000, 'move', 'Move immediate', 'rx = n. For larger or negative numbers, use `lrw`.', { range: [0, 127] }],
  [Op.jmpi, 0x7000, 'literal', 'Jump indirect', 'Jumps anywhere, through an address that the assembler keeps in a literal pool nearby.', { clocks: '3' }],
  [Op.lrw, 0x7000, 'loadLiteral', 'Load relative word', 'Loads any 32-bit number or address into rz (r1 to r14). The assembler keeps the value in a literal pool nearby.', { clocks: '2' }],
  [Op.jsri, 0x7f00, 'literal', 'Jump to subroutine indirect', 'Calls any address, through a literal pool nearby, leaving the return address in r15.', { clocks: '3' }],
  [Op.ld, 0x8000, 'memory', 'Load word', 'rz = the 32-bit word at address rx + offset, which must be a multiple of 4.', { range: [0, 60], clocks: '2' }],
  [Op.st, 0x9000, 'memory', 'Store word', 'Stores rz in the 32-bit word at address rx + offset, which must be a multiple of 4.', { range: [0, 60], clocks: '2' }],
  [Op.ldb, 0xa000, 'memory', 'Load byte', 'rz = the byte at address rx + offset, filled out with zeros.', { range: [0, 15], clocks: '2' }],
  [Op.stb, 0xb000, 'memory', 'Store byte', 'Stores the low 8 bits of rz at address rx + offset.', { range: [0, 15], clocks: '2' }],
  [Op.ldh, 0xc000, 'memory', 'Load halfword', 'rz = the 16 bits at address rx + offset, which must be even, filled out with zeros.', { range: [0, 30], clocks: '2' }],
  [Op.sth, 0xd000, 'memory', 'Store halfword', 'Stores the low 16 bits of rz at address rx + offset, which must be even.', { range: [0, 30], clocks: '2' }],
  [Op.bt, 0xe000, 'branch', 'Branch if true', 'Goes to the label if C is set. It reaches 2 KiB either way.', { clocks: BRANCH_CLOCKS }],
  [Op.bf, 0xe800, 'branch', 'Branch if false', 'Goes to the label if C is clear. It reaches 2 KiB either way.', { clocks: BRANCH_CLOCKS }],
  [Op.br, 0xf000, 'branch', 'Branch', 'Goes to the label. It reaches 2 KiB either way.', { clocks: '2' }],
  [Op.bsr, 0xf800, 'branch', 'Branch to subroutine', 'Calls the label, leaving the return address in r15. It reaches 2 KiB either way.', { clocks: '2' }],
];

/** The instruction set, indexed by Op. */
export const INSTRUCTIONS: readonly Instruction[] = TABLE.map(([op, opcode, form, title, help, details]) => ({
  op,
  mnemonic: Op[op],
  opcode,
  form,
  title,
  help,
  clocks: '1',
  privileged: false,
  ...details,
}));

/** Whether this is something that a program can be written with. */
export function isLegal(op: Op): boolean {
  return op !== Op.illegal && op !== Op.accelerator;
}

/** The bytes moved by a load or store, which is also the unit of its four-bit offset. */
export function accessSize({ range }: Instruction): number {
  return range ? range[1] / 15 : 0;
}

/** How an instruction is written, such as "addi rx, n". */
export function syntaxOf({ mnemonic, form }: Instruction): string {
  return `${mnemonic} ${OPERAND_SYNTAX[form]}`.trimEnd();
}
