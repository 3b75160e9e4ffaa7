// The syntax tree: what the source says, before any name or type has a meaning.
import type { Token } from '../preprocessor/token';

/** `at` is the operator, or the only token. */
export type Expression = { at: Token; parenthesised?: boolean } & (
  | /** Has a syntax error. `partial` is what could be read, which the editor still wants names from. */
  { kind: 'broken'; partial?: Expression }
  | { kind: 'name' | 'number' | 'character' }
  | { kind: 'string'; parts: Token[] }
  | { kind: 'prefix' | 'postfix' | 'sizeof' | 'alignof'; operand: Expression }
  | { kind: 'binary' | 'assignment'; left: Expression; right: Expression }
  | { kind: 'comma'; items: Expression[] }
  | { kind: 'conditional'; condition: Expression; whenTrue?: Expression; whenFalse: Expression }
  | { kind: 'cast'; typeName: TypeName; operand: Expression }
  | { kind: 'compoundLiteral'; typeName: TypeName; initialiser: InitialiserList }
  | { kind: 'call'; callee: Expression; args: Expression[] }
  | { kind: 'index'; array: Expression; index: Expression }
  | { kind: 'member'; object: Expression; name?: Token }
  | { kind: 'generic'; control: Expression; choices: { typeName?: TypeName; value: Expression }[] }
  | { kind: 'statements'; block: Block }
  /** A type where either may stand: in `sizeof`, `typeof`, `_Alignas` or the arguments of a built-in. */
  | { kind: 'type'; typeName: TypeName }
);

/** The member of a union of nodes that has the given kind. */
type OfKind<Node, Kind> = Node extends { kind: infer Kinds } ? (Kind extends Kinds ? Node : never) : never;

export type ExpressionOf<Kind extends Expression['kind']> = OfKind<Expression, Kind>;

/** `_Alignas(x)` is one too. */
export interface Attribute {
  name: Token;
  args: Expression[];
}

export interface Specifiers {
  at: Token;
  /** Storage classes, qualifiers, `inline`, `_Noreturn`, and the words of basic types. */
  words: Token[];
  named?: NamedType;
  attributes: Attribute[];
}

export type NamedType =
  | { kind: 'typedefName'; at: Token }
  | { kind: 'typeof'; at: Token; operand: Expression }
  | RecordSpecifier
  | EnumSpecifier;

interface Tagged {
  at: Token;
  tag?: Token;
  attributes: Attribute[];
}

export interface RecordSpecifier extends Tagged {
  kind: 'record';
  members?: (Declaration | StaticAssertion)[];
  /** From `#pragma pack`. */
  packing?: number;
}

export interface EnumSpecifier extends Tagged {
  kind: 'enum';
  constants?: { name: Token; value?: Expression }[];
}

export interface Declarator {
  at: Token;
  name?: Token;
  /** In the order in which they apply to the specifiers' type: `*a[2]` is a pointer and then an array. */
  derivations: Derivation[];
  attributes: Attribute[];
}

export type Derivation =
  | { kind: 'pointer'; at: Token; qualifiers: Token[] }
  | { kind: 'array'; at: Token; qualifiers: Token[]; length?: Expression | '*' }
  | ParameterList;

export interface ParameterList {
  kind: 'function';
  at: Token;
  /** Missing if there is no prototype; there may then be old-style `names`. */
  parameters?: TypeName[];
  names: Token[];
  variadic: boolean;
}

/** Also a parameter, whose declarator may have a name. */
export interface TypeName {
  specifiers: Specifiers;
  declarator: Declarator;
}

export type Initialiser = Expression | InitialiserList;

export interface InitialiserList {
  kind: 'list';
  at: Token;
  items: { designators: Designator[]; value: Initialiser }[];
}

export type Designator =
  { kind: 'member'; at: Token; name?: Token } | { kind: 'index'; at: Token; first: Expression; last?: Expression };

export interface DeclaredItem {
  declarator: Declarator;
  initialiser?: Initialiser;
  /** Of a bit-field. */
  width?: Expression;
  /** `asm("name")` after the declarator. */
  asmName?: Token[];
}

export interface Declaration {
  kind: 'declaration';
  at: Token;
  specifiers: Specifiers;
  items: DeclaredItem[];
  /** It has a syntax error. */
  broken?: boolean;
}

export interface StaticAssertion {
  kind: 'staticAssertion';
  at: Token;
  condition: Expression;
  message: Token[];
}

export interface FunctionDefinition extends TypeName {
  kind: 'function';
  at: Token;
  oldStyleParameters: Declaration[];
  body: Block;
  /** It has a syntax error somewhere. */
  broken: boolean;
}

export interface Block {
  kind: 'block';
  at: Token;
  items: Statement[];
  end: Token;
}

/** `at` is `case`, `default` or the name. */
export interface Label {
  at: Token;
  first?: Expression;
  last?: Expression;
}

export interface AsmOperand {
  name?: Token;
  constraint: Token[];
  value: Expression;
}

export interface Asm {
  kind: 'asm';
  at: Token;
  template: Token[];
  /** It has no colon. */
  basic: boolean;
  outputs: AsmOperand[];
  inputs: AsmOperand[];
  clobbers: Token[][];
}

export type Statement =
  | Block
  | Declaration
  | StaticAssertion
  | Asm
  | ({ at: Token } & (
      | { kind: 'empty' | 'break' | 'continue' }
      | { kind: 'expression'; expression: Expression }
      | { kind: 'if'; condition: Expression; whenTrue: Statement; whenFalse?: Statement }
      | { kind: 'switch'; value: Expression; body: Statement }
      /** `at` tells `while`, `do` and `for` apart. */
      | { kind: 'loop'; start?: Statement; condition?: Expression; step?: Expression; body: Statement; end: Token }
      | { kind: 'labelled'; labels: Label[]; body: Statement }
      | { kind: 'goto'; label?: Token }
      | { kind: 'return'; value?: Expression }
    ));

export type StatementOf<Kind extends Statement['kind']> = OfKind<Statement, Kind>;

export type ExternalItem = Declaration | StaticAssertion | FunctionDefinition | Asm;
