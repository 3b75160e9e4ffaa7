import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assembleAndLink } from '../testing/assemble';
import { messagesOf, VECTORS } from '../testing/source';
import { assemble } from './assemble';
import { DIRECTIVES } from './directives';
import { MNEMONICS } from './instructions';

// biome-ignore format: one case to a line
test.each([
  ['movi r2, 200', '1:10: error: movi takes a number from 0 to 127, not 200; use lrw'],
  ['movi r2, BIG\nBIG = 200', '1:10: error: movi takes a number from 0 to 127, not 200; use lrw'],
  ['addi r2, -4', 'from 1 to 32, not -4; use subi with 4'],
  ['andi r2, 255', 'from 0 to 31, not 255; load the number into a spare register with movi or lrw, then use and'],
  ['btsti r2, 0x2000', 'it wants the number of a bit, and mtsti takes a mask'],
  ['mseti r2, 3', 'exactly one bit set'],
  ['ld r1, (r2, 6)', '1:13: error: ld moves 4 bytes, so its offset must be a multiple of 4, not 6'],
  ['ld.b r1, (r2, 16)', 'ld.b takes an offset from 0 to 15, not 16'],
  ['ld r1, (r2, r3)', 'an offset must be a number; add r3 to the base register first'],
  ['ld r1, 4(r2)', "1:8: error: expected '(', but found '4'; write: ld rz, (rx, offset)"],
  ['add r1, r2, r3', "1:11: error: expected the end of the line, but found ','; write: add rx, ry"],
  ['mov r1', 'expected a comma, but the line ends; write: mov rx, ry'],
  ['mov r1, 5', "1:9: error: mov takes a register here, not '5'; for a number or a label, use movi"],
  ['mov r1, r16', "expected a register, r0 to r15, but found 'r16'"],
  ['addi r1, r2', 'addi takes a number here, not a register; use addu'],
  ['jsr f', 'for a number or a label, use bsr'],
  ['divu r2, r3', "expected r1, but found 'r3'; write: divu rx, r1"],
  ['mtcr psr, r1', 'write: mtcr rx, cr'],
  ['mov r1, psr', 'psr is a control register; read it with mfcr'],
  ['lrw r0, 5', 'load r1, then copy it with mov r0, r1'],
  ['  mvoi r1, 2', "1:3: error: 'mvoi' is not an instruction; did you mean 'movi'?"],
  ['cmpnie r1, 2', "did you mean 'cmpnei'?"],
  ['beq done', 'compare with cmpne'],
  ['psrset ie', 'M340'],
  ['loop nop', 'if it is a label, put a colon after it'],
  ['nop ; do nothing', 'a comment starts with //'],
  ['nop ; add one to it', 'a comment starts with //'],
  ['nop ; .lnog 1', "did you mean '.long'?"],
  ['.lnog 1', "'.lnog' is not a directive; did you mean '.long'?"],
  ['.incbin "x"', '.incbin is not supported'],
  ['.ascii “hi”', '1:8: error: “ is a curly quote'],
  ['addi r1, –1', 'is a dash'],
  ['nop\u200b', 'invisible character U+200B'],
  ['.ascii "hi', 'no closing quote'],
  ['nop\n/* open\nnop', '2:1: error: this comment is never closed'],
  ['.byte 0FFh', 'hexadecimal is written 0x0FF'],
  ['lrw r1, $FF', 'hexadecimal is written 0xFF'],
  ['.byte 09', 'a leading 0 means octal'],
  ['.byte 1 / 0', 'divides by zero'],
  ['.word 0x12345', '1:7: warning: 74565 does not fit in 16 bits'],
  ['a:\na:', "2:1: error: 'a' is already defined, at a.s:1"],
  ['loop: br lop', "1:10: error: 'lop' is not defined; did you mean 'loop'?"],
  ['br 1b', 'there is none above'],
  ['br 1f', '1:4: error: 1f looks forward'],
  ['bt a; .space 3000; a:', 'the target is 3,000 bytes ahead, and bt reaches only 2,048; use jbt'],
  ['loopt r1, a; nop; a:', 'loopt goes only back'],
  ['.byte 1\nnop', '2:1: error: this instruction is at an odd address'],
  ['lrw r1, 1000\n.literals\nnop', '3:1: warning: the code above runs into a literal pool'],
  ['.bss\n.long 1', '.bss can only reserve zeroed space'],
  ['.space 8; .org 4', '.org cannot move backwards'],
  ['.org 0x30000000', '.org counts from the start of .text'],
  ['.rept n\n.endr', "'n' is not defined above this line"],
  ['.if 1\nnop', '1:1: error: this has no .endif'],
  ['.macro m\nnop', '1:1: error: this has no .endm'],
  ['.macro m n\nmovi r1, \\n\n.endm\n m 999', '4:2: error: movi takes a number from 0 to 127, not 999; use lrw, which loads any 32-bit number (in the macro m, a.s:2)'],
  ['.macro m a\n.endm\nm 1, 2', 'too many arguments; write: m a'],
  ['.include "nowhere.inc"\nlrw r1, FROM_IT', "1:10: error: cannot find the file 'nowhere.inc'"],
  ['.error "no"', 'error: no'],
])('%j', (text, message) => {
  expect(messagesOf(text)).toEqual([expect.stringContaining(message)]);
});

test('several errors come at once, in the order of their lines, each marking its own text', () => {
  const { diagnostics } = assemble({ name: 'a.s', text: '\tbr\t1f\n\tmovi\tr1, 1 + 500\n\tfoo\tr1' });
  expect(diagnostics.map(({ line, column, endColumn }) => [line, column, endColumn])).toEqual([
    [1, 5, 7],
    [2, 11, 18],
    [3, 2, 5],
  ]);
});

describe('limits', () => {
  test.each([
    ['.macro m\nm\n.endm\nm', 'does a macro call itself without end?'],
    ['.include "a.s"', 'does a file include itself?'],
    ['.rept 1000000000\nnop\n.endr', 'limit of 1,000,000 statements'],
    ['.macro m a\nm \\a\\a\\a\\a\n.endm\nm x', 'limit of 16,777,216 characters'],
    [`.long ${'('.repeat(100_000)}`, 'limit of 500 parts'],
    ['a = b + 1\nb = c * a\n.long a\nc = 1', 'is defined in terms of itself'],
    ['a: .space b - a + 1; b:', 'never settles'],
    ['.space 0xffffffff', 'too big for ROM by 4,294,705,160 bytes'],
    [`.globl ${Array.from({ length: 250_001 }, (_, index) => `a${index}`)}`, 'limit of 250,000 names'],
    ['.align 31', 'must be from 0 to 20'],
  ])('case %#', (text, message) => {
    expect(messagesOf(text)[0]).toContain(message);
  });

  test('errors stop at 50', () => {
    const messages = messagesOf('bad\n'.repeat(1000));
    expect([messages.length, messages.at(-1)]).toEqual([51, 'a.s: error: stopped after 50 errors']);
  });
});

describe('any text ends in an image or a message', () => {
  function check(text) {
    const { image, diagnostics } = assembleAndLink({ 'a.s': `${VECTORS}\n${text}` });
    expect(image === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
    for (const { message } of diagnostics) expect(message).not.toMatch(/undefined|NaN|\[object/);
  }

  test('made of assembly words', () => {
    const operand = fc.constantFrom(
      ...'r1 r15 a b a-b .-a 1f 1b 0 1 2 -1 4096 0xffffffff "s" \\a ( ) [ ] + / << = @function constructor'.split(' '),
    );
    const line = fc.tuple(
      fc.constantFrom('', '', '', 'a:', 'b:', '1:', 'a ='),
      fc.oneof(fc.constantFrom(...DIRECTIVES.keys()), fc.constantFrom(...MNEMONICS.keys(), 'a')),
      fc.array(operand, { maxLength: 3 }),
      fc.constantFrom(',', ',', ' '),
    );
    const text = fc
      .array(line, { maxLength: 5 })
      .map((lines) => lines.map(([label, name, operands, gap]) => `${label} ${name} ${operands.join(gap)}`).join('\n'));
    fc.assert(fc.property(text, check), { seed: 3, numRuns: 2000 });
  });

  test('made by damaging real assembly', () => {
    const original = `${readFileSync(new URL('../../../fixtures/gnu/start.S', import.meta.url))}\nmain:`;
    const edits = fc.array(
      fc.tuple(fc.nat(original.length), fc.nat(6), fc.string({ unit: 'grapheme-ascii', maxLength: 3 })),
      { maxLength: 3 },
    );
    const damaged = edits.map((list) =>
      list.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), original),
    );
    fc.assert(fc.property(damaged, check), { seed: 4, numRuns: 300 });
  });
});
