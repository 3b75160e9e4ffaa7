// The expression of an #if (C11 6.10.1), in which every integer has 64 bits.
import { foldComparison, foldIntegers, isComparison, wrap } from '../constants';
import { LIMITS } from '../limits';
import type { Reporter } from '../reporter';
import type { ArithmeticOperator } from '../tree';
import { LONG_LONG, UNSIGNED_LONG_LONG } from '../types';
import { readCharacter, readNumber } from './literals';
import { PRECEDENCE, type Token } from './token';

interface Value {
  value: bigint;
  signed: boolean;
}

function fitted(value: bigint, signed: boolean): Value {
  return { value: wrap(value, signed ? LONG_LONG : UNSIGNED_LONG_LONG), signed };
}

function truth(holds: boolean): Value {
  return { value: holds ? 1n : 0n, signed: true };
}

/** `tokens` have had their macros and `defined` replaced. A faulty condition is false. */
export function evaluateCondition(directive: Token, tokens: readonly Token[], reporter: Reporter): boolean {
  let at = 0;
  let depth = 0;
  let failed = false;

  function fail(message: string, place = tokens[at] ?? tokens.at(-1) ?? directive): Value {
    if (!failed) reporter.error(place, message);
    failed = true;
    at = tokens.length;
    return truth(false);
  }

  function accept(text: string): boolean {
    const found = tokens[at]?.text === text;
    if (found) at++;
    return found;
  }

  function nested(read: () => Value): Value {
    if (++depth > LIMITS.nesting)
      return fail(`this condition is nested more deeply than the limit of ${LIMITS.nesting}`);
    const result = read();
    depth--;
    return result;
  }

  /** conditional: binary [ '?' conditional ':' conditional ]. `live` is false in an operand that is skipped. */
  function conditional(live: boolean): Value {
    const test = binary(1, live);
    if (!accept('?')) return test;
    const whenTrue = nested(() => conditional(live && test.value !== 0n));
    if (!accept(':')) return fail("expected the ':' that goes with '?'");
    const whenFalse = nested(() => conditional(live && test.value === 0n));
    return fitted((test.value ? whenTrue : whenFalse).value, whenTrue.signed && whenFalse.signed);
  }

  /** binary: unary { operator unary } */
  function binary(leastLevel: number, live: boolean): Value {
    let left = unary(live);
    for (;;) {
      const operator = tokens[at];
      const level = PRECEDENCE.get(operator?.text) ?? 0;
      if (level < leastLevel) return left;
      at++;
      const decided = operator.text === (left.value ? '||' : '&&');
      left = apply(operator, left, binary(level + 1, live && !decided), live);
    }
  }

  function apply(operator: Token, left: Value, right: Value, live: boolean): Value {
    const { text } = operator;
    if (text === '&&') return truth(left.value !== 0n && right.value !== 0n);
    if (text === '||') return truth(left.value !== 0n || right.value !== 0n);
    const isShift = text === '<<' || text === '>>';
    const signed = left.signed && (isShift || right.signed);
    const [a, b] = [fitted(left.value, signed).value, fitted(right.value, signed).value];
    if (isComparison(text)) return truth(foldComparison(text, a, b));
    const result = foldIntegers(text as ArithmeticOperator, a, b, 64);
    if (result === undefined && live && !isShift) return fail('this divides by zero', operator);
    return fitted(result ?? 0n, signed);
  }

  /** unary: ( '+' | '-' | '~' | '!' ) unary | '(' conditional ')' | number | character | name */
  function unary(live: boolean): Value {
    const token: Token | undefined = tokens[at];
    if (accept('(')) {
      const inner = nested(() => conditional(live));
      return accept(')') ? inner : fail("expected ')' in this condition");
    }
    if (['+', '-', '~', '!'].some(accept)) {
      const { value, signed } = nested(() => unary(live));
      return token.text === '!'
        ? truth(value === 0n)
        : fitted({ '-': -value, '~': ~value }[token.text] ?? value, signed);
    }
    if (token?.kind === 'name') {
      if (tokens[++at]?.text !== '(') return truth(false);
      return fail(`'${token.text}' is not a macro, and #${directive.text} can use only macros and numbers`, token);
    }
    if (token?.kind !== 'number' && token?.kind !== 'character') return fail(`#${directive.text} needs a value here`);
    const literal = token.kind === 'number' ? readNumber(token, reporter) : readCharacter(token, reporter);
    if (literal.kind === 'float') return fail(`#${directive.text} works only with whole numbers`);
    at++;
    return fitted(
      literal.value,
      !/u/i.test(token.kind === 'number' ? token.text : token.text[0]) && literal.value < 2n ** 63n,
    );
  }

  const { value } = conditional(true);
  if (at < tokens.length) fail(tokens[at].text === '=' ? "write '==' to compare" : 'expected an operator here');
  return !failed && value !== 0n;
}
