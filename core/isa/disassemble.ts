import { DECODE, operandsOf } from './decode';
import { branchOrigin, literalOrigin } from './encode';
import { CONTROL_REGISTERS, INSTRUCTIONS, type Instruction, isLegal, Op } from './instructions';

/** What the disassembler may ask, to explain addresses in a comment after the instruction. */
export interface Lookups {
  /** A name for an address, such as "main" or "buffer+4". */
  symbolAt?(address: number): string | undefined;
  wordAt?(address: number): number | undefined;
}

/** Where a branch or loopt goes. */
export function branchTarget(opcode: number, address: number): number | undefined {
  const { form } = INSTRUCTIONS[DECODE[opcode]];
  if (form !== 'branch' && form !== 'loop') return undefined;
  return (branchOrigin(address) + operandsOf(opcode).value) >>> 0;
}

/** Where lrw, jmpi or jsri finds its literal. */
export function literalAddress(opcode: number, address: number): number | undefined {
  const { form } = INSTRUCTIONS[DECODE[opcode]];
  if (form !== 'literal' && form !== 'loadLiteral') return undefined;
  return (literalOrigin(address) + operandsOf(opcode).value) >>> 0;
}

/** One instruction as GNU's objdump writes it. With lookups, a `//` comment names its target or literal. */
export function disassemble(opcode: number, address: number, lookups?: Lookups): string {
  const instruction = INSTRUCTIONS[DECODE[opcode]];
  if (!isLegal(instruction.op)) return 'illegal';
  const text = `${instruction.mnemonic} ${operandText(instruction, opcode, address)}`.trimEnd();
  const comment = lookups && explain(opcode, address, lookups);
  return comment ? `${text}  // ${comment}` : text;
}

function bareHex(value: number | undefined): string {
  return `0x${value?.toString(16)}`;
}

function operandText({ op, form }: Instruction, opcode: number, address: number): string {
  const { x, y, value } = operandsOf(opcode);
  switch (form) {
    case 'none':
    case 'accelerator':
      return '';
    case 'trap':
      return `${value}`;
    case 'x':
      return `r${x}`;
    case 'xy':
      return `r${x}, r${y}`;
    case 'extract':
      return `r1, r${x}`;
    case 'divide':
      return `r${x}, r1`;
    case 'control':
      return `r${x}, ${CONTROL_REGISTERS[y]}`;
    case 'immediate':
    case 'offsetImmediate':
    case 'move':
      return `r${x}, ${op === Op.bmaski ? value % 32 : value}`;
    case 'quad':
      return `r4-r7, (r${x})`;
    case 'multiple':
      return `r${x}-r15, (r0)`;
    case 'memory':
      return `r${y}, (r${x}, ${value})`;
    case 'loadLiteral':
      return `r${y}, [${bareHex(literalAddress(opcode, address))}]`;
    case 'literal':
      return `[${bareHex(literalAddress(opcode, address))}]`;
    case 'loop':
      return `r${y}, ${bareHex(branchTarget(opcode, address))}`;
    case 'branch':
      return bareHex(branchTarget(opcode, address));
  }
}

function explain(opcode: number, address: number, lookups: Lookups): string | undefined {
  const target = branchTarget(opcode, address);
  if (target !== undefined) return lookups.symbolAt?.(target);
  const literal = literalAddress(opcode, address);
  const word = literal === undefined ? undefined : lookups.wordAt?.(literal);
  if (word === undefined) return undefined;
  const name = lookups.symbolAt?.(word >>> 0);
  return name ? `${bareHex(word >>> 0)} ${name}` : bareHex(word >>> 0);
}
