// The typed tree: what the checker makes of a correct program, and all that the later stages see of it.
// Names are resolved, every conversion is spelled out, and constant expressions are folded.
import type { SourcePosition } from '../diagnostic';
import type { BitField, FunctionType, Type } from './types';

export interface Program {
  /** Every function and object of static storage that the unit defines or uses, each once. */
  globals: Global[];
  /** The text of each `asm` outside a function. */
  assembly: string[];
}

/** A function, or an object of static storage. One with neither `code` nor `data` is defined elsewhere. */
export interface Global {
  storage: 'static';
  /** Missing for a string literal or another object that the checker made. */
  name?: string;
  /** The assembler's name for it, unique in the unit. */
  symbol: string;
  type: Type;
  at: SourcePosition;
  /** Whether other units can see it. What is neither exported, `used` nor referred to need not be emitted. */
  exported: boolean;
  attributes: Attributes;
  code?: FunctionCode;
  data?: StaticData;
  /** An object that the program cannot change: it may go in ROM. */
  readOnly?: boolean;
  /** A static declared in a function, which its block lists too. */
  inFunction?: boolean;
  inline?: boolean;
  /** `code` is only there to be inlined: calls that remain, and its address, go to another unit's definition. */
  inlineOnly?: boolean;
}

export interface Attributes {
  section?: string;
  /** From `aligned` or `_Alignas`. */
  align?: number;
  weak?: boolean;
  naked?: boolean;
  noreturn?: boolean;
  used?: boolean;
  noinline?: boolean;
  alwaysInline?: boolean;
  interrupt?: 'normal' | 'fast';
}

/** An object's first value. `bytes` may stop short of its size, and the rest is zero; a flexible member runs past it. */
export interface StaticData {
  bytes: Uint8Array;
  /** The words that hold an address, in order of offset. Their bytes are zero. */
  addresses: { offset: number; target: Global; addend: number }[];
}

export interface FunctionCode {
  type: FunctionType;
  /** Each has the type that its argument arrives in, which for an old-style definition is the promoted one. */
  parameters: Local[];
  /** `main` ends in `return 0`; any other function may run off the end. */
  body: Block;
  /** The closing brace. */
  end: SourcePosition;
  /** It calls `setjmp`, so control may come back to it with the preserved registers as they were at that call. */
  callsSetjmp: boolean;
}

export interface Local {
  storage: 'automatic';
  /** Missing for a temporary that the checker made. */
  name?: string;
  type: Type;
  at: SourcePosition;
  /** From `aligned` or `_Alignas`. */
  align?: number;
  /** Some `address` node leads to it. */
  addressTaken: boolean;
  /** From `register int x asm("r2")`: the register that it is in as an operand of `asm`. */
  register?: number;
}

export type Variable = Global | Local;

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/**
 * `variable`, `dereference` and `member` name a place, which is read wherever a value is wanted. The type of a place
 * says whether it is volatile, and `alignOf` it how well it is aligned. A condition is any scalar, true if not zero.
 */
export type Expression = { type: Type; at: SourcePosition } & (
  | /** An integer or a pointer, within the range of its type. */ { kind: 'integer'; value: bigint }
  | { kind: 'float'; value: number }
  | { kind: 'variable'; variable: Variable }
  /** `mayBeMisaligned`: whatever its type says, the pointer may lead into a packed structure. */
  | { kind: 'dereference'; pointer: Expression; mayBeMisaligned?: boolean }
  /** Part of a structure, union or array, which need not be a place: `f().x`. */
  | { kind: 'member'; object: Expression; offset: number; bitField?: BitField }
  /** Arrays and functions decay through this too. The place may be part of a structure that a call returned. */
  | { kind: 'address'; place: Expression }
  /** From scalar to scalar, or from anything to void. What becomes `_Bool` is already 0 or 1. */
  | { kind: 'convert'; operand: Expression }
  | { kind: 'unary'; operator: '-' | '~'; operand: Expression }
  /**
   * Both sides have the node's type, which is at least as wide as int, with two exceptions: a shift's count is an int,
   * and a pointer is moved by `pointer + int` or `pointer - int`, counted in bytes.
   */
  | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Expression; right: Expression }
  /** Both sides are pointers, or have one promoted type. Gives an int. `!x` is `x == 0`. */
  | { kind: 'compare'; operator: ComparisonOperator; left: Expression; right: Expression }
  | { kind: 'logical'; operator: '&&' | '||'; left: Expression; right: Expression }
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** Evaluates `effects` in order, and then gives `value`. */
  | { kind: 'sequence'; effects: Expression[]; value: Expression }
  /** Gives the value stored, cut to a bit-field's width, without reading the place again. Initialisers copy arrays. */
  | { kind: 'assign'; place: Expression; value: Expression }
  /** `+=`, `++` and their kin: finds the place once, reads it, and stores `value`, in which `previous` is what it read. */
  | { kind: 'update'; place: Expression; value: Expression; gives: 'previous' | 'stored' }
  /** Belongs to the nearest `update` whose `value` it is in. */
  | { kind: 'previous' }
  /** Fills a place with zero bytes. An initialiser is this, where needed, and then an `assign` to each `member`. */
  | { kind: 'clear'; place: Expression }
  /** `callee` is a pointer; a direct call has the `address` of a `variable`. Arguments are converted or promoted. */
  | { kind: 'call'; callee: Expression; signature: FunctionType; args: Expression[] }
  /** A statement expression. `value` is evaluated last, within the block's scope. */
  | { kind: 'statements'; block: Block; value?: Expression }
  /** What `va_start` stores in a `va_list`, which is a plain pointer. */
  | { kind: 'variadicStart' }
  /** `va_arg`: gives the next argument and steps the place `list`. */
  | { kind: 'variadicNext'; list: Expression }
  /** Takes `size` bytes of stack until the function returns. */
  | { kind: 'alloca'; size: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** A place to jump to, known by its identity. */
export interface Label {
  name?: string;
}

export interface Block {
  kind: 'block';
  at: SourcePosition;
  /** What is declared directly in it, temporaries included. Initialisers are expression statements in `body`. */
  variables: Variable[];
  body: Statement[];
}

export type Statement =
  | Block
  | ({ at: SourcePosition } & (
      | { kind: 'expression'; expression: Expression }
      | { kind: 'if'; condition: Expression; whenTrue: Statement; whenFalse?: Statement }
      /** `next`, where `continue` goes, comes just before `step`; `exit` comes after the loop. */
      | {
          kind: 'loop';
          testFirst: boolean;
          condition?: Expression;
          step?: Expression;
          body: Statement;
          next: Label;
          exit: Label;
        }
      /** `value` is promoted. `cases` are in order and do not overlap. With no `default`, `otherwise` is `exit`. */
      | { kind: 'switch'; value: Expression; cases: Case[]; otherwise: Label; body: Statement; exit: Label }
      | { kind: 'label'; label: Label }
      /** Also `break` and `continue`. `frees` is the outermost variable-length array whose scope the jump leaves. */
      | { kind: 'goto'; label: Label; frees?: Local }
      | { kind: 'return'; value?: Expression }
      /** Puts a variable-length array of `size` bytes on the stack while `body`, the rest of its scope, runs. */
      | { kind: 'allocate'; array: Local; size: Expression; body: Block }
      | {
          kind: 'asm';
          /** With `%[name]` turned into `%0` and so on. In a `basic` one, which has no colon, `%` is plain text. */
          template: string;
          basic: boolean;
          outputs: AsmOperand[];
          inputs: AsmOperand[];
          clobbers: string[];
        }
    ));

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** `low` and `high` differ for GNU's `case 1 ... 5`. */
export interface Case {
  low: bigint;
  high: bigint;
  label: Label;
}

/** The code generator judges constraints and clobbers. An output is a place, and so is an input that was written as one. */
export interface AsmOperand {
  constraint: string;
  value: Expression;
}
