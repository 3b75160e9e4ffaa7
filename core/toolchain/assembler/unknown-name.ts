import { DIRECTIVES, UNSUPPORTED_DIRECTIVES } from './directives';
import { didYouMean, quoted } from './fault';
import { MNEMONICS } from './instructions';
import type { Scanner } from './scanner';

/** What people bring from other processors, and what to write instead. */
const FOREIGN: readonly (readonly [names: RegExp, advice: string])[] = [
  [/^(mulsh|muls\.h|psrset|psrclr|idly4)$/, "it belongs to the later M340 core, not to this chip's M210"],
  [/^(ret|return)$/, 'return with rts'],
  [/^(call|bl|jal)$/, 'call with bsr or jbsr'],
  [/^(b|j|bra|goto)$/, 'go to a label with br'],
  [
    /^(cmp|cmpi|cmpeq|cmpeqi|[bj](eq|ne|lt|le|gt|ge|z|nz|e))$/,
    'compare with cmpne, cmplt or cmphs, then branch with bt or bf',
  ],
  [/^(push|pop)$/, 'move r0 with subi or addi, and use st and ld, or stm and ldm'],
  [/^(li|la|ldi|movw)$/, 'load a number with movi or lrw'],
  [/^(ldr|lw|str|sw)$/, 'load with ld and store with st'],
  [/^(ori|xori|eor)$/, 'set one bit with bseti, or load a register and use or or xor'],
  [/^(inc|dec)$/, 'use addi or subi with 1'],
  [/^(mul|div)$/, 'multiply with mult, and divide with divu or divs'],
];

export const SEMICOLON_HINT = '; a semicolon starts another statement, and a comment starts with //';

/** Why the word that starts a statement means nothing. The scanner is just past it. */
export function describeUnknown(word: string, scanner: Scanner, macros: Iterable<string>): string {
  const name = word.toLowerCase();
  const unknown = `${quoted(word)} is not an instruction`;
  if (scanner.statement.afterSemicolon && !name.startsWith('.')) return unknown + SEMICOLON_HINT;
  if (UNSUPPORTED_DIRECTIVES.test(name)) return `${name} is not supported`;
  const next = scanner.word().toLowerCase();
  if (next === 'equ' || next === '.equ') return `write: .equ ${word}, value`;
  if (name.startsWith('.')) return `${quoted(word)} is not a directive${didYouMean(name, DIRECTIVES.keys())}`;
  if (DIRECTIVES.has(`.${name}`)) return `${unknown}; the directive is written .${name}`;
  const foreign = FOREIGN.find(([names]) => names.test(name));
  if (foreign) return `${unknown} here; ${foreign[1]}`;
  const labelHint = '; if it is a label, put a colon after it';
  if (MNEMONICS.has(next) || DIRECTIVES.has(next)) return unknown + labelHint;
  return unknown + (didYouMean(name, [...MNEMONICS.keys(), ...macros]) || (next === '' ? labelHint : ''));
}
