import { ByteWriter } from '../../image/byte-writer';
import { type Expression, OPERATORS, operation } from './expression';
import { quoted } from './fault';
import { MAX_EXPRESSION_SIZE } from './limits';
import { isDigit, type Scanner } from './scanner';
import type { SymbolTable } from './symbols';

const OPERATOR = /<<|>>|<=|>=|<>|==|!=|&&|\|\||[-+*/%|&^!<>]/y;
const NUMBER = /^(0x[0-9a-f]{1,32}|0b[01]{1,128}|0[0-7]{0,43}|[1-9]\d{0,38})u?l{0,2}$/i;
const PLAIN_DECIMAL = /^[1-9]\d{0,14}$/;

/** The unary operators, in terms of the binary ones. */
const UNARY: Readonly<Record<string, (operand: Expression) => Expression>> = {
  '-': (operand) => operation('-', 0n, operand),
  '~': (operand) => operation('^', operand, -1n),
  '!': (operand) => operation('&', operation('==', operand, 0n), 1n),
  '+': (operand) => operand,
  '#': (operand) => operand,
};

export class ExpressionParser {
  private parts = 0;

  constructor(private readonly symbols: SymbolTable) {}

  parse(scanner: Scanner): Expression {
    this.parts = 0;
    return this.binary(scanner, 1);
  }

  /** binary = operand (operator operand)*, taking only operators that bind at least as tightly as `weakest`. */
  private binary(scanner: Scanner, weakest: number): Expression {
    let left = this.operand(scanner);
    while (!scanner.done && scanner.peek() !== ',') {
      const start = scanner.at;
      const operator = scanner.match(OPERATOR);
      if (operator === undefined) break;
      const [precedence] = OPERATORS[operator];
      if (precedence < weakest) {
        scanner.moveTo(start);
        break;
      }
      left = operation(operator, left, this.binary(scanner, precedence + 1));
    }
    return left;
  }

  /** operand = number | 'character' | symbol | . | 1b | 1f | ( binary ) | unary-operator operand */
  private operand(scanner: Scanner): Expression {
    const start = scanner.at;
    if (++this.parts > MAX_EXPRESSION_SIZE)
      scanner.fail(`this expression has more than the limit of ${MAX_EXPRESSION_SIZE} parts`, start);
    const word = scanner.word();
    if (word !== '') return isDigit(word[0]) ? this.number(word, scanner, start) : this.symbols.reference(word);
    const first = scanner.peek();
    if (first === '"') return this.symbols.reference(scanner.string());
    if (first === "'") return character(scanner);
    if (scanner.accept('(')) {
      const inner = this.binary(scanner, 1);
      scanner.expect(')');
      return inner;
    }
    if (!Object.hasOwn(UNARY, first)) scanner.expected('a number or a label');
    scanner.accept(first);
    return UNARY[first](this.operand(scanner));
  }

  private number(word: string, scanner: Scanner, start: number): Expression {
    if (PLAIN_DECIMAL.test(word)) return BigInt(Number(word));
    const digits = NUMBER.exec(word)?.[1];
    if (digits !== undefined) {
      const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
      if (value >> 64n) scanner.fail(`${quoted(word)} does not fit in 64 bits`, start);
      return BigInt.asIntN(64, value);
    }
    if (/^\d+[bf]$/.test(word)) return this.symbols.numberedLabel(word, scanner.place(start));
    return scanner.fail(`${quoted(word)} is not a number${numberHint(word)}`, start);
  }
}

function numberHint(word: string): string {
  if (/^0\d+$/.test(word)) return ': a leading 0 means octal, which has no digit 8 or 9';
  if (/^\d+\.\d*$/.test(word)) return ' that can be used here: only .float and .double take fractions';
  if (/^[0-9a-f]{1,9}h?$/i.test(word)) return `; hexadecimal is written 0x${word.replace(/h$/i, '')}`;
  return '';
}

/** The closing quote is optional. */
function character(scanner: Scanner): bigint {
  const start = scanner.at++;
  const bytes = new ByteWriter();
  // The end of a statement is trimmed, which takes the space from a final `' `.
  if (scanner.done) bytes.u8(32);
  else scanner.character(bytes);
  const isString = scanner.peek() !== "'" && /\w/.test(scanner.peek());
  scanner.moveTo(scanner.at + Number(scanner.peek() === "'"));
  if (isString || bytes.length > 1)
    scanner.fail('single quotes hold one ASCII character; for text, use .ascii with double quotes', start);
  return BigInt(bytes.bytes()[0]);
}
