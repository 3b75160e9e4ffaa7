// Reads an instruction's operands and adds its opcode to the section.

import { encode } from '../../isa/encode';
import { INSTRUCTIONS, type Instruction, isLegal, Op, type OperandForm, syntaxOf } from '../../isa/instructions';
import { ALIASES, type Shorthand, SYNONYMS } from './aliases';
import type { Assembly } from './assembly';
import { Fault } from './fault';
import { branchField, type Field, literalField, loopField, NEAR_CALL } from './fields';
import type { Flow } from './literal-pool';
import { ObjectSymbol } from './object';
import {
  bitOfMask,
  controlRegister,
  describeRegisterAsNumber,
  encodeAccess,
  encodeImmediate,
  fixedRegister,
  inRange,
  register,
  registerNumber,
} from './operands';
import type { Scanner } from './scanner';
import { Jump, longJumpSize } from './stretches';

/** `name` is the mnemonic as written, and `op` the instruction that it becomes. */
type Reader = (assembly: Assembly, scanner: Scanner, op: Op, name: string) => void;

export interface Mnemonic {
  op: Op;
  read: Reader;
  syntax: string;
  flow: Flow;
  /** At its longest. */
  size: number;
}

function registerThenComma(scanner: Scanner): number {
  const number = register(scanner);
  scanner.expect(',');
  return number;
}

/** Adds the opcode now if the operand's value is known, or else once it is. */
function withNumber(assembly: Assembly, scanner: Scanner, op: Op, opcodeFor: (value: bigint) => number): void {
  const start = scanner.at;
  const value = assembly.expression(scanner);
  if (typeof value !== 'bigint') {
    if (value instanceof ObjectSymbol && !value.defined && registerNumber(value.name) !== undefined)
      scanner.fail(describeRegisterAsNumber(value.name, op), start);
    assembly.section.addField({ size: 2, relative: false, encode: opcodeFor }, value, scanner.place(start));
    return;
  }
  try {
    assembly.section.stored.u16(opcodeFor(value));
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.message, scanner.place(start)) : error;
  }
}

function withTarget(assembly: Assembly, scanner: Scanner, field: Field): void {
  const start = scanner.at;
  assembly.section.addField(field, assembly.expression(scanner), scanner.place(start));
}

/** A value for the pool, or in brackets the address of a word that the user has placed. */
function withLiteral(assembly: Assembly, scanner: Scanner, op: Op, z: number, shorten = false): void {
  if (scanner.accept('[')) {
    withTarget(assembly, scanner, literalField(op, z, false));
    scanner.expect(']');
    return;
  }
  const start = scanner.at;
  const expression = assembly.expression(scanner);
  const place = scanner.place(start);
  const literal = assembly.pool.add(expression, op !== Op.lrw, place);
  const fixup = assembly.section.addField(literalField(op, z, true), literal, place);
  if (shorten) assembly.section.fixups.push({ ...fixup, field: NEAR_CALL, expression });
}

/** For an instruction whose operands are all registers. */
function opcode(read: (scanner: Scanner, op: Op) => number): Reader {
  return (assembly, scanner, op) => assembly.section.stored.u16(read(scanner, op));
}

/** For "rx, n". `convert` turns a shorthand's n into that of the instruction. */
function immediate(convert = (_name: string, _op: Op, value: bigint): bigint => value): Reader {
  return (assembly, scanner, op, name) => {
    const x = registerThenComma(scanner);
    withNumber(assembly, scanner, op, (value) => encodeImmediate(name, op, x, convert(name, op, value)));
  };
}

/** Reads "-rN, (", which may be cut to ", (". */
function restOfRange(scanner: Scanner, last: number): void {
  if (scanner.accept('-')) fixedRegister(scanner, last);
  scanner.expect(',');
  scanner.expect('(');
}

const FORMS: Record<OperandForm, Reader> = {
  none: opcode((_, op) => encode(op)),
  accelerator: opcode((_, op) => encode(op)),
  trap: (assembly, scanner, op, name) =>
    withNumber(assembly, scanner, op, (value) => encodeImmediate(name, op, 0, value)),
  x: opcode((scanner, op) => encode(op, register(scanner, op === Op.jmp || op === Op.jsr ? op : undefined))),
  xy: opcode((scanner, op) => encode(op, registerThenComma(scanner), register(scanner, op))),
  extract: opcode((scanner, op) => {
    if (scanner.text.includes(',', scanner.at)) {
      fixedRegister(scanner, 1);
      scanner.expect(',');
    }
    return encode(op, register(scanner));
  }),
  divide: opcode((scanner, op) => {
    const x = registerThenComma(scanner);
    fixedRegister(scanner, 1);
    return encode(op, x);
  }),
  control: opcode((scanner, op) => {
    if (/^[^r].*,\s*r\d+$/i.test(scanner.text.slice(scanner.at, scanner.at + 20)))
      scanner.expected('a register, r0 to r15');
    return encode(op, registerThenComma(scanner), controlRegister(scanner));
  }),
  immediate: immediate(),
  offsetImmediate: immediate(),
  move: immediate(),
  quad: opcode((scanner, op) => {
    fixedRegister(scanner, 4);
    restOfRange(scanner, 7);
    const x = register(scanner);
    scanner.expect(')');
    return encode(op, x);
  }),
  multiple: opcode((scanner, op) => {
    const x = register(scanner);
    restOfRange(scanner, 15);
    fixedRegister(scanner, 0);
    scanner.expect(')');
    return encode(op, x);
  }),
  memory(assembly, scanner, op, name) {
    const z = registerThenComma(scanner);
    scanner.expect('(');
    const x = register(scanner);
    if (scanner.accept(',')) withNumber(assembly, scanner, op, (value) => encodeAccess(name, op, x, z, value));
    else assembly.section.stored.u16(encode(op, x, z));
    scanner.expect(')');
  },
  loadLiteral(assembly, scanner, op) {
    const start = scanner.at;
    const z = register(scanner);
    if (z === 0 || z === 15)
      scanner.fail(`lrw can load only r1 to r14; load r1, then copy it with mov r${z}, r1`, start);
    scanner.expect(',');
    withLiteral(assembly, scanner, op, z);
  },
  literal: (assembly, scanner, op) => withLiteral(assembly, scanner, op, 0),
  loop: (assembly, scanner) => withTarget(assembly, scanner, loopField(registerThenComma(scanner))),
  branch: (assembly, scanner, op) => withTarget(assembly, scanner, branchField(op)),
};

const jump: Reader = (assembly, scanner, op) => {
  const start = scanner.at;
  const { section } = assembly;
  section.addStretch(new Jump(section, op, assembly.expression(scanner), scanner.place(start)));
};

const withValue = (value: number): Reader => opcode((scanner, op) => encode(op, register(scanner), 0, value));
const withMask = immediate((name, _, mask) => bitOfMask(name, mask));
const rotateRight = immediate((name, op, count) => BigInt(32 - inRange(name, op, count)));

const rotateThroughCarry: Reader = (assembly, scanner, op, name) => {
  const x = registerThenComma(scanner);
  withNumber(assembly, scanner, op, (count) => {
    if (count !== 1n) throw new Fault(`${name} can rotate only by 1`);
    return encode(op, x, x);
  });
};

const SHORTHANDS: Record<Shorthand, [Op, Reader]> = {
  nop: [Op.mov, FORMS.none],
  rts: [Op.jmp, opcode((_, op) => encode(op, 15))],
  setc: [Op.cmphs, FORMS.none],
  clrc: [Op.cmpne, FORMS.none],
  neg: [Op.rsubi, withValue(0)],
  tstne: [Op.cmpnei, withValue(0)],
  tstle: [Op.cmplti, withValue(1)],
  tstlt: [Op.btsti, withValue(31)],
  cmplei: [Op.cmplti, immediate((name, op, value) => BigInt(inRange(name, op, value, [0, 31]) + 1))],
  rori: [Op.rotli, rotateRight],
  rotri: [Op.rotli, rotateRight],
  rolc: [Op.addc, rotateThroughCarry],
  rotlc: [Op.addc, rotateThroughCarry],
  mclri: [Op.bclri, withMask],
  mseti: [Op.bseti, withMask],
  mtsti: [Op.btsti, withMask],
  mgeni: [Op.bgeni, withMask],
  jbr: [Op.br, jump],
  jbt: [Op.bt, jump],
  jbf: [Op.bf, jump],
  jbsr: [Op.jsri, (assembly, scanner, op) => withLiteral(assembly, scanner, op, 0, assembly.options.compiled)],
};

function flowOf(op: Op): Flow {
  if (op === Op.jmp) return 'returns';
  return op === Op.br || op === Op.jmpi || op === Op.rte || op === Op.rfi ? 'jumps' : 'continues';
}

function entry(name: string, op: Op, read: Reader, syntax = ALIASES[name].syntax): [string, Mnemonic] {
  return [name, { op, read, syntax, flow: flowOf(op), size: read === jump ? longJumpSize(op) : 2 }];
}

function namesOf(instruction: Instruction): [string, Mnemonic][] {
  const { mnemonic, op, form } = instruction;
  const synonyms = Object.keys(SYNONYMS).filter((name) => SYNONYMS[name] === mnemonic);
  return [
    entry(mnemonic, op, FORMS[form], syntaxOf(instruction)),
    ...synonyms.map((name) => entry(name, op, FORMS[form])),
  ];
}

export const MNEMONICS: ReadonlyMap<string, Mnemonic> = new Map([
  ...INSTRUCTIONS.filter(({ op }) => isLegal(op)).flatMap(namesOf),
  ...Object.entries(SHORTHANDS).map(([name, [op, read]]) => entry(name, op, read)),
]);
