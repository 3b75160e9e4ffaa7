// What the type checker knows as it goes through a unit. The other files of this folder hold its rules.
import { grouped } from '../../../text/numbers';
import type { SourcePosition } from '../../diagnostic';
import { LIMITS } from '../limits';
import type { Token } from '../preprocessor/token';
import type { Reporter } from '../reporter';
import type { Expression, Global, Local, Variable } from '../tree';
import {
  type IntegerType,
  type Member,
  pointerTo,
  type RecordType,
  type StructOrUnion,
  type Type,
  VOID,
} from '../types';
import type { FormatAttribute } from './attributes';
import { faulty } from './build';
import type { FunctionState } from './jumps';

/** A name with linkage: every declaration of it in the unit shares this. */
export interface Linkage {
  /** How it came to be known, until a declaration is seen. */
  implicit?: boolean;
  /** It has been declared without `extern` or a value, so it is zero unless a value comes. */
  tentative?: boolean;
  /** Some declaration has `extern` or lacks `inline`. */
  needsDefinition?: boolean;
  format?: FormatAttribute;
  firstUse?: Token;
}

/** What a name stands for. `start` is where its declaration begins. */
export type Meaning = { at: SourcePosition; name: string; start?: SourcePosition } & (
  | {
      kind: 'variable';
      variable: Variable;
      linkage?: Linkage;
      isParameter?: boolean;
      writtenAsArray?: boolean;
      isRegister?: boolean;
    }
  /** `explicitlySigned` matters because a plain `int` bit-field is unsigned on this target. */
  | { kind: 'typedef'; type: Type; explicitlySigned: boolean }
  | { kind: 'constant'; type: IntegerType; value: bigint }
  | { kind: 'tag'; type: RecordType | IntegerType; defined: boolean }
  | { kind: 'member'; member: Member }
  | { kind: 'label' }
);

export type MeaningOf<Kind extends Meaning['kind']> = Extract<Meaning, { kind: Kind }>;
export type Linked = MeaningOf<'variable'> & { variable: Global; linkage: Linkage };

export interface Scope {
  names: Map<string, Meaning>;
  tags: Map<string, MeaningOf<'tag'>>;
  variables: Variable[];
}

/** Finds the standard header that declares a name. There is no `meaning` for a macro. */
export type Library = (name: string) => { header: string; meaning?: Meaning } | undefined;

export function newScope(): Scope {
  return { names: new Map(), tags: new Map(), variables: [] };
}

export class Checker {
  readonly fileScope = newScope();
  readonly scopes = [this.fileScope];
  readonly linked = new Map<string, Linked>();
  /** Objects of static storage that have no linkage. */
  readonly unlinked: Global[] = [];
  /** The sizes of the packed members that ordinary pointers have been aimed at. */
  readonly misalignedSizes = new Set<number>();
  readonly strings = new Map<string, Global>();
  /** The values of `const` objects, which GCC lets static initialisers use. */
  readonly knownValues = new Map<Variable, Expression>();
  /** Where each name of file scope is first declared, known before the checker gets there. */
  readonly outline = new Map<string, Token>();
  /** The undeclared names already reported in this function. */
  readonly unknownNames = new Set<string>();
  /** Functions whose every path has been seen not to return. */
  readonly endless = new Set<Global>();
  function: FunctionState | undefined;
  inStaticInitialiser = false;
  initialisedBytes = 0;
  repeatedValues = 0;

  /** For the editor: each name in the source, each `.` and `->`, and the stretch of text that each scope covers. */
  readonly references: { at: Token; meaning: Meaning }[] = [];
  readonly accesses: { at: Token; record: StructOrUnion }[] = [];
  readonly extents: { scope: Scope; start: Token; end: Token }[] = [];

  private lengths: Expression[] = [];
  private depth = 0;
  private unevaluated = 0;

  constructor(
    readonly reporter: Reporter,
    readonly library: Library,
    readonly macros: ReadonlyMap<string, unknown>,
  ) {
    const at = { file: '<built-in>', line: 1, column: 1 };
    const name = '__builtin_va_list';
    this.fileScope.names.set(name, { kind: 'typedef', name, at, type: pointerTo(VOID), explicitlySigned: false });
  }

  get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  get atFileScope(): boolean {
    return this.scopes.length === 1;
  }

  find(name: string): Meaning | undefined {
    return this.scopes.findLast(({ names }) => names.has(name))?.names.get(name);
  }

  within<T>(scope: Scope, check: () => T): T {
    this.scopes.push(scope);
    const result = check();
    this.scopes.pop();
    return result;
  }

  noteReference(at: Token, meaning: Meaning): void {
    if (!at.macro) this.references.push({ at, meaning });
  }

  temporary(type: Type, at: SourcePosition): Local {
    const local: Local = { storage: 'automatic', type, at, addressTaken: false };
    this.scope.variables.push(local);
    return local;
  }

  /** Reports an error, and gives an expression about which nothing more will be said. */
  error(at: SourcePosition, message: string): Expression {
    this.reporter.error(at, message);
    return faulty(at);
  }

  warn(at: SourcePosition, message: string): void {
    if (this.unevaluated === 0) this.reporter.warning(at, message);
  }

  /** Code that never runs, such as the operand of `sizeof`, draws no warnings. */
  unevaluatedIf<T>(skipped: boolean, check: () => T): T {
    this.unevaluated += Number(skipped);
    const result = check();
    this.unevaluated -= Number(skipped);
    return result;
  }

  /** What has a syntax error is checked only for the names in it. */
  mutedIf<T>(broken: boolean | undefined, check: () => T): T {
    const { muted } = this.reporter;
    this.reporter.muted ||= broken === true;
    const result = check();
    this.reporter.muted = muted;
    return result;
  }

  /** Also gives the assignments that work out the lengths of any variable-length arrays in the types met. */
  withLengths<T>(check: () => T): [result: T, lengths: Expression[]] {
    const outer = this.lengths;
    const lengths: Expression[] = [];
    this.lengths = lengths;
    const result = check();
    this.lengths = outer;
    return [result, lengths];
  }

  addLength(assignment: Expression): void {
    this.lengths.push(assignment);
  }

  /** The depth of the tree is bounded here, so that no later stage runs out of stack. */
  descend(at: SourcePosition): void {
    if (++this.depth <= LIMITS.treeDepth) return;
    const limit = grouped(LIMITS.treeDepth);
    this.reporter.abandon(at, `this chain of operators or of 'else if' is longer than the limit of ${limit}; split it`);
  }

  ascend(levels = 1): void {
    this.depth -= levels;
  }
}
