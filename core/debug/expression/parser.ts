import { typeName } from '../../image/dwarf/data-types';
import { binary, cast, choice, unary, wholeNumber } from './arithmetic';
import { UNSIGNED } from './basic-types';
import { characterLiteral, numberLiteral } from './literals';
import { type NameScope, suggestion } from './names';
import { addressOf, constant, dereference, element, member, membersOf, type Operand, repeated } from './operand';
import { ExpressionError, type Span } from './problem';
import { type Token, Tokens } from './tokens';
import { parseCount, parseType, startsType } from './type-parser';

export const MAX_EXPRESSION_NESTING = 64;

/** From the loosest binding to the tightest. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index])));

const PREFIXES = new Map<string, (operand: Operand) => Operand>([
  ['*', dereference],
  ['&', addressOf],
  ['sizeof', ({ type }) => constant(UNSIGNED, BigInt(type.size))],
  ...[...'+-~!'].map((text) => [text, (operand: Operand) => unary(text, operand)] as const),
]);

function memberNamed(whole: Operand, { text, start, end }: Token): Operand {
  const members = membersOf(whole.type);
  const found = members.find(({ name }) => name === text);
  if (found) return member(whole, found);
  const hint = suggestion(
    text,
    members.map(({ name }) => name),
  );
  throw new ExpressionError(`${typeName(whole.type)} has no member "${text}"${hint}`, { start, end });
}

class Parser {
  private nesting = 0;
  private usesLocals = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly names: NameScope,
  ) {}

  /** whole = conditional ("@" count)? */
  whole(): Operand {
    const { tokens } = this;
    const first = tokens.peek();
    let operand = this.conditional();
    if (tokens.accept('@')) {
      const count = parseCount(tokens);
      operand = this.check(first, () => repeated(operand, count));
    }
    tokens.expectKind('end', 'an operator');
    return { ...operand, usesLocals: this.usesLocals };
  }

  /** Marks a fault that `build` finds, unless it has a place already, from `first` to the last token read. */
  private check(first: Span, build: () => Operand): Operand {
    try {
      return build();
    } catch (error) {
      if (!(error instanceof ExpressionError) || error.span) throw error;
      throw new ExpressionError(error.message, this.tokens.since(first));
    }
  }

  private nested(parse: () => Operand): Operand {
    if (++this.nesting > MAX_EXPRESSION_NESTING) {
      throw new ExpressionError(`An expression can nest at most ${MAX_EXPRESSION_NESTING} deep`, this.tokens.peek());
    }
    const operand = this.check(this.tokens.peek(), parse);
    this.nesting--;
    return operand;
  }

  /** conditional = binary ("?" conditional ":" conditional)? */
  private conditional(): Operand {
    return this.nested(() => {
      const condition = this.binary(0);
      if (!this.tokens.accept('?')) return condition;
      const ifTrue = this.conditional();
      this.tokens.expect(':');
      return choice(condition, ifTrue, this.conditional());
    });
  }

  /** binary = prefixed (operator prefixed)* */
  private binary(loosest: number): Operand {
    const first = this.tokens.peek();
    let left = this.prefixed();
    for (;;) {
      const precedence = PRECEDENCE.get(this.tokens.peek().text) ?? -1;
      if (precedence < loosest) return left;
      const operator = this.tokens.next().text;
      left = this.check(first, () => binary(operator, left, this.binary(precedence + 1)));
    }
  }

  /** prefixed = "sizeof" "(" type ")" | "(" type ")" prefixed | prefix prefixed | suffixed */
  private prefixed(): Operand {
    const { tokens, names } = this;
    const sizing = tokens.peek().text === 'sizeof';
    const ahead = sizing ? 1 : 0;
    if (tokens.peek(ahead).text === '(' && startsType(tokens.peek(ahead + 1), names)) {
      return this.nested(() => {
        tokens.accept('sizeof');
        tokens.expect('(');
        const type = parseType(tokens, names);
        tokens.expect(')');
        return sizing ? constant(UNSIGNED, BigInt(type.size)) : cast(this.prefixed(), type);
      });
    }
    const apply = PREFIXES.get(tokens.peek().text);
    if (!apply) return this.check(tokens.peek(), () => this.suffixed());
    return this.nested(() => {
      tokens.next();
      return apply(this.prefixed());
    });
  }

  /** suffixed = primary ("[" conditional "]" | "." name | "->" name)* */
  private suffixed(): Operand {
    const { tokens } = this;
    for (let operand = this.primary(); ; ) {
      if (tokens.accept('[')) {
        const index = this.conditional();
        tokens.expect(']');
        operand = element(operand, wholeNumber(index, 'An index'));
      } else if (tokens.accept('.') || tokens.accept('->')) {
        // Either sign will do: a debugger has no need to be strict.
        const name = tokens.expectKind('name', "a member's name");
        const points = operand.type.kind === 'pointer' || operand.type.kind === 'array';
        operand = memberNamed(points ? dereference(operand) : operand, name);
      } else if (tokens.peek().text === '(') {
        throw new ExpressionError('An expression cannot call a function or a macro', tokens.peek());
      } else return operand;
    }
  }

  /** primary = number | character | name | "'" file "'" "::" name | "(" conditional ")" */
  private primary(): Operand {
    const { tokens, names } = this;
    const { kind, text } = tokens.peek();
    if (kind === 'end' || (kind === 'symbol' && text !== '(')) tokens.fail('a value');
    tokens.next();
    if (kind === 'number') return numberLiteral(text);
    if (kind === 'name') {
      const value = names.value(text);
      this.usesLocals ||= value.local === true;
      return value;
    }
    if (kind === 'quoted') {
      if (!tokens.accept('::')) return characterLiteral(text);
      return names.valueInFile(
        text.slice(1, -1).replaceAll("\\'", "'"),
        tokens.expectKind('name', "a variable's name").text,
      );
    }
    const inner = this.conditional();
    tokens.expect(')');
    return inner;
  }
}

/** Reads and checks an expression. Throws an ExpressionError that says where the fault is. */
export function compile(text: string, names: NameScope): Operand {
  return new Parser(new Tokens(text), names).whole();
}
