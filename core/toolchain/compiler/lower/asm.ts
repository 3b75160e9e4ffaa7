// `asm` with operands. Each operand is given a register here, so that the later stages can treat it like a call.
import { LINK, STACK_POINTER } from '../convention';
import type { InlineAssembly, Value } from '../ir/ir';
import { Refusal } from '../refusal';
import type { AsmOperand, StatementOf } from '../tree';
import { isScalar, sizeOf } from '../types';
import type { Context } from './context';
import { lowerPlace, lowerScalar } from './expressions';
import { loadScalar, type Place, storeScalar } from './memory';

/** Scratch registers first. r1 comes late, since programs often use it without saying so. */
const OPERAND_REGISTERS = [7, 6, 5, 4, 3, 2, 1, 14, 13, 12, 11, 10, 9, 8];
const REGISTER_LETTERS = /[rgabxpX]/;
const MEMORY_LETTERS = /[moV]/;
const CONSTANT_LETTERS = /[insIJKLMNOPQSTU]/;

type Operand =
  | { kind: 'register'; register: number; words: number }
  | { kind: 'memory'; register: number }
  | { kind: 'constant'; input: number };

class AsmLowering {
  private readonly assembly: InlineAssembly = { pieces: [], inputs: [], writes: 0 };
  private readonly args: Value[] = [];
  private readonly operands: Operand[] = [];
  private readonly results: { place: Place; register: number }[] = [];
  private taken = 0;

  constructor(
    private readonly context: Context,
    private readonly statement: StatementOf<'asm'>,
  ) {}

  lower(): void {
    const { context, assembly } = this;
    const { template, basic, outputs, inputs, clobbers } = this.statement;
    for (const name of clobbers) assembly.writes |= this.clobbered(name);
    this.taken = assembly.writes;
    for (const operand of [...outputs, ...inputs]) {
      const register = fixedRegister(operand);
      if (register !== undefined) this.taken |= maskOf(register, wordsOf(operand));
    }
    for (const output of outputs) this.operands.push(this.lowerOutput(output));
    for (const input of inputs) this.operands.push(this.lowerInput(input));
    assembly.pieces = basic
      ? [template]
      : template.split(/(%[a-zA-Z]?\d+|%[^\d]?)/).map((piece, i) => (i % 2 ? this.substitute(piece) : piece));

    const asm = context.emit('asm', this.args);
    asm.assembly = assembly;
    const values = this.results.map(({ place, register }) =>
      (sizeOf(place.type) === 8 ? [0, 1] : [0]).map((i) => context.emit('result', [asm], register + i)),
    );
    this.results.forEach(({ place }, i) => {
      storeScalar(context, place, values[i]);
    });
  }

  private refuse(message: string): never {
    throw new Refusal(this.statement.at, message);
  }

  private clobbered(name: string): number {
    if (['memory', 'cc', 'c'].includes(name)) return 0;
    const register = Number(/^%?r(\d|1[0-5])$/.exec(name === 'lr' ? 'r15' : name === 'sp' ? 'r0' : name)?.[1]);
    if (register === STACK_POINTER)
      this.refuse('asm must leave the stack pointer as it found it, so r0 cannot be listed as changed');
    if (Number.isNaN(register))
      this.refuse(`'${name}' is not something that asm can list as changed: use r1 to r15, "cc" or "memory"`);
    return 1 << register;
  }

  private registerFor(words: number, fixed?: number): number {
    const register =
      fixed ?? OPERAND_REGISTERS.find((first) => first + words <= LINK && !(this.taken & maskOf(first, words)));
    if (register === undefined)
      this.refuse('this asm needs more registers than the CPU has: give it fewer operands, or list fewer as changed');
    if (register === STACK_POINTER || register + words > LINK)
      this.refuse('an operand of asm must be in one of r1 to r14');
    this.taken |= maskOf(register, words);
    return register;
  }

  private pass(register: number | undefined, words: Value[]): void {
    words.forEach((word, i) => {
      this.args.push(word);
      this.assembly.inputs.push(register === undefined ? undefined : register + i);
    });
  }

  private inMemory({ constraint, value }: AsmOperand): Operand {
    if (!MEMORY_LETTERS.test(constraint) && !/[gX]/.test(constraint)) {
      if (REGISTER_LETTERS.test(constraint))
        this.refuse('a structure or an array cannot be a register operand of asm: use "m", or pass its address');
      this.refuse(
        `the asm constraint "${constraint}" is not supported here: use "r" for a register, "m" for memory or "i" for a constant input`,
      );
    }
    const register = this.registerFor(1);
    this.pass(register, [lowerPlace(this.context, value).address]);
    return { kind: 'memory', register };
  }

  private lowerOutput(output: AsmOperand): Operand {
    const { constraint, value } = output;
    if (!REGISTER_LETTERS.test(constraint) || !isScalar(value.type)) return this.inMemory(output);
    const words = wordsOf(output);
    const register = this.registerFor(words, fixedRegister(output));
    const place = lowerPlace(this.context, value);
    if (constraint.includes('+')) this.pass(register, loadScalar(this.context, place));
    this.assembly.writes |= maskOf(register, words);
    this.results.push({ place, register });
    return { kind: 'register', register, words };
  }

  private lowerInput(input: AsmOperand): Operand {
    const { constraint, value } = input;
    if (/[=+]/.test(constraint))
      this.refuse(`an input of asm cannot have the constraint "${constraint}": list it before the second colon`);
    if (/^\d+$/.test(constraint)) {
      const output = Number(constraint) < this.statement.outputs.length ? this.operands[Number(constraint)] : undefined;
      if (output?.kind === 'memory') return output;
      if (output?.kind !== 'register' || !isScalar(value.type))
        this.refuse(`the constraint "${constraint}" must be the number of an output of this asm`);
      this.pass(output.register, lowerScalar(this.context, value).slice(-output.words));
      return output;
    }
    const allowsRegister = REGISTER_LETTERS.test(constraint);
    if (!isScalar(value.type) || !(allowsRegister || CONSTANT_LETTERS.test(constraint))) return this.inMemory(input);
    const words = lowerScalar(this.context, value);
    if (!allowsRegister) {
      this.pass(undefined, words.slice(-1));
      return { kind: 'constant', input: this.args.length - 1 };
    }
    const register = this.registerFor(words.length, fixedRegister(input));
    this.pass(register, words);
    return { kind: 'register', register, words: words.length };
  }

  /** `%0` is an operand, and `%R0` the second word of one. */
  private substitute(reference: string): InlineAssembly['pieces'][number] {
    if (reference === '%%') return '%';
    if (reference === '%=') return { input: -1, modifier: '=' };
    const [, modifier, number] = /^%([a-zA-Z]?)(\d+)$/.exec(reference) ?? [];
    const operand = this.operands[Number(number)];
    if (!operand)
      this.refuse(`'${reference}' is not an operand of this asm: they count from %0, and a plain % is written %%`);
    if (operand.kind === 'constant') return { input: operand.input, modifier };
    if (modifier !== '' && modifier !== 'R')
      this.refuse(`the modifier in '${reference}' is not supported for a ${operand.kind} operand`);
    const second = modifier === 'R' ? 1 : 0;
    return operand.kind === 'memory' ? `(r${operand.register}, ${4 * second})` : `r${operand.register + second}`;
  }
}

function maskOf(register: number, words: number): number {
  return ((1 << words) - 1) << register;
}

function wordsOf({ value }: AsmOperand): number {
  return sizeOf(value.type) === 8 ? 2 : 1;
}

/** The constraint "b" means r1, which division and `xtrb` insist on. */
function fixedRegister({ constraint, value }: AsmOperand): number | undefined {
  if (constraint.includes('b')) return 1;
  if (value.kind === 'convert') return fixedRegister({ constraint, value: value.operand });
  return value.kind === 'variable' && value.variable.storage === 'automatic' ? value.variable.register : undefined;
}

export function lowerAsm(context: Context, statement: StatementOf<'asm'>): void {
  new AsmLowering(context, statement).lower();
}
