// Registers and immediates, with messages that show a beginner the way out.

import { encode } from '../../isa/encode';
import { accessSize, CONTROL_REGISTERS, INSTRUCTIONS, Op } from '../../isa/instructions';
import { Fault, quoted } from './fault';
import type { Scanner } from './scanner';

const REGISTERS = new Map([['sp', 0], ...Array.from({ length: 16 }, (_, number) => [`r${number}`, number] as const)]);

export function registerNumber(name: string): number | undefined {
  return REGISTERS.get(name) ?? REGISTERS.get(name.toLowerCase());
}

/** Instructions that do the same with a register as with a number. */
const TWINS: readonly (readonly [withRegister: Op, withNumber: Op])[] = [
  [Op.mov, Op.movi],
  [Op.mov, Op.lrw],
  [Op.addu, Op.addi],
  [Op.subu, Op.subi],
  [Op.rsub, Op.rsubi],
  [Op.and, Op.andi],
  [Op.cmpne, Op.cmpnei],
  [Op.cmplt, Op.cmplti],
  [Op.lsl, Op.lsli],
  [Op.lsr, Op.lsri],
  [Op.asr, Op.asri],
  [Op.bgenr, Op.bgeni],
  [Op.jmp, Op.br],
  [Op.jsr, Op.bsr],
];

function registerTwin(op: Op): string | undefined {
  const twin = TWINS.find(([, withNumber]) => withNumber === op);
  return twin && Op[twin[0]];
}

/** `op` is given where the user may have wanted its twin, which takes a number or a label. */
export function register(scanner: Scanner, op?: Op): number {
  const start = scanner.at;
  const word = scanner.word();
  const number = registerNumber(word);
  if (number !== undefined) return number;
  if (CONTROL_REGISTERS.includes(word.toLowerCase()))
    scanner.fail(`${word} is a control register; read it with mfcr and write it with mtcr`, start);
  if (/^lr$/i.test(word)) scanner.fail('the link register is written r15', start);
  const isValue = word === '' ? /[#'-]/.test(scanner.peek()) : !/^r\d+$/i.test(word);
  if (op === undefined || !isValue) return scanner.expected('a register, r0 to r15', start);
  const twin = TWINS.find(([withRegister]) => withRegister === op);
  const wayOut = twin ? `for a number or a label, use ${Op[twin[1]]}` : 'put the number in one first, with movi or lrw';
  return scanner.fail(`${Op[op]} takes a register here, not ${quoted(word || scanner.rest())}; ${wayOut}`, start);
}

/** A register that the instruction gives no choice of. */
export function fixedRegister(scanner: Scanner, number: number): void {
  const start = scanner.at;
  if (registerNumber(scanner.word()) !== number) scanner.expected(`r${number}`, start);
}

export function controlRegister(scanner: Scanner): number {
  const start = scanner.at;
  const word = scanner.word().toLowerCase();
  const number = CONTROL_REGISTERS.findIndex((name, index) => word === name || word === `cr${index}`);
  return number >= 0 ? number : scanner.expected(`a control register (${CONTROL_REGISTERS.join(', ')})`, start);
}

export function describeRegisterAsNumber(name: string, op: Op): string {
  const twin = registerTwin(op);
  if (INSTRUCTIONS[op].form === 'memory') return `an offset must be a number; add ${name} to the base register first`;
  return `${Op[op]} takes a number here, not a register${twin ? `; use ${twin}` : ''}`;
}

/** An operand as a number, if it is within the range. `name` is the mnemonic as the user wrote it. */
export function inRange(name: string, op: Op, value: bigint, [min, max] = INSTRUCTIONS[op].range ?? [0, 0]): number {
  const number = Number(value);
  if (number >= min && number <= max) return number;
  const what = INSTRUCTIONS[op].form === 'memory' ? 'an offset' : 'a number';
  throw new Fault(`${name} takes ${what} from ${min} to ${max}, not ${value}${wayOut(op, number)}`);
}

function wayOut(op: Op, value: number): string {
  if (op === Op.movi || op === Op.bmaski) return '; use lrw, which loads any 32-bit number';
  if (INSTRUCTIONS[op].form === 'memory') return '; add the offset to the base register first';
  if ((op === Op.addi || op === Op.subi) && value < 0 && value >= -32)
    return `; use ${op === Op.addi ? 'subi' : 'addi'} with ${-value}`;
  if (op === Op.cmplti && value === 0) return '; use tstlt to test for a negative number';
  if (op === Op.bseti || op === Op.bclri || op === Op.btsti)
    return `; it wants the number of a bit, and m${Op[op].slice(1)} takes a mask`;
  const twin = registerTwin(op);
  return twin ? `; load the number into a spare register with movi or lrw, then use ${twin}` : '';
}

/** Small masks and bits have no opcodes of their own, because movi makes them. */
export function encodeImmediate(name: string, op: Op, x: number, value: bigint): number {
  if (op === Op.bmaski) {
    const bits = inRange(name, op, value, [0, 32]) || 32;
    return bits < 8 ? encode(Op.movi, x, 0, (1 << bits) - 1) : encode(op, x, 0, bits);
  }
  if (op === Op.bgeni) {
    const bit = inRange(name, op, value, [0, 31]);
    return bit < 7 ? encode(Op.movi, x, 0, 1 << bit) : encode(op, x, 0, bit);
  }
  return encode(op, x, 0, inRange(name, op, value));
}

export function encodeAccess(name: string, op: Op, base: number, data: number, value: bigint): number {
  const offset = inRange(name, op, value);
  const size = accessSize(INSTRUCTIONS[op]);
  if (offset % size)
    throw new Fault(`${name} moves ${size} bytes, so its offset must be a multiple of ${size}, not ${offset}`);
  return encode(op, base, data, offset);
}

export function bitOfMask(name: string, mask: bigint): bigint {
  if (mask <= 0n || mask > 0x80000000n || mask & (mask - 1n))
    throw new Fault(`${name} takes a mask with exactly one bit set, not ${mask}`);
  return BigInt(31 - Math.clz32(Number(mask)));
}
