import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bytesAt, wordAt } from '../../image/memory';
import { readImage } from '../../image/read';
import { disassemblyVectors } from '../../isa/testing/vectors';
import { assembleAndLink, assembleProgram } from '../testing/assemble';
import { codeOf, messagesOf, VECTORS } from '../testing/source';
import { ALIASES } from './aliases';
import { DIRECTIVE_HELP } from './directive-help';
import { DIRECTIVES } from './directives';
import { MNEMONICS } from './instructions';

const fixture = (path) => readFileSync(new URL(`../../../fixtures/${path}`, import.meta.url));
const nops = (count) => `\n.rept ${count}; nop; .endr\n`;
/** With each run of nops as "...". */
const shapeOf = (text) => codeOf(text).replace(/1200( 1200)+/g, '...');

test("every legal opcode assembles back from objdump's text", () => {
  const vectors = disassemblyVectors();
  // The vectors were made at an address where the board has no memory, so every address moves down.
  const base = vectors[0].address;
  const lines = vectors.map(({ opcode, text }) =>
    text === 'illegal' ? `.short ${opcode}` : text.replace(/0x\w+/, (address) => `${address} - ${base}`),
  );
  const bytes = bytesAt(assembleProgram(`.section .vectors\n${lines.join('\n')}`), 0, 0x20000);
  expect(vectors.filter(({ opcode }) => bytes[2 * opcode] * 256 + bytes[2 * opcode + 1] !== opcode)).toEqual([]);
});

describe("the bytes are those of GNU's assembler", () => {
  // biome-ignore format: one case to a line
  test.each([
    ["aliases", "nop; rts; setc; clrc; neg r2; tstne r3; tstle r4; tstlt r5; cmplei r6, 31; rori r7, 1; rolc r8, 1; rfe", "1200 00cf 0c00 0f00 2802 2a03 2204 37f5 23f6 39f7 0688 0002"],
    ["synonyms and letter case", "ADD R1, SP; sub r1, r2; ld.w r1, (r2); ST.H r3, (r4, 30); ld.b r5, (r6, 15); mfcr r1, cr12; mtcr r2, VBR; xtrb0 r3", "1c01 0521 8102 d3f4 a5f6 10c1 1812 0133"],
    ["masks", "mclri r1, 0x80000000; mseti r2, 4; mtsti r3, 1; mgeni r4, 256; mgeni r4, 64; bgeni r5, 0; bmaski r6, 7; bmaski r6, 32", "31f1 3422 3603 3284 6404 6015 67f6 2c06"],
    ["numbered labels", "1: br 1f\n1: br 1b\n2: bt 1b; bf 2b; bsr 10f; 10: br .", "f000 f7ff e7fe effe f800 f7ff"],
    ["literals shared by value and by kind", "lrw r1, 500; lrw r2, 500; lrw r3, a + 4; jbsr a; lrw r4, a; jmpi a; a: rts", "7104 7203 7304 7f04 7405 7003 00cf 0000 0000 01f4 0000 0010 0000 000c 0000 000c"],
    ["a literal placed by hand", "lrw r1, [w]; jsri [w]; nop; .align 2; w: .long -2", "7102 7f01 1200 0000 ffff fffe"],
    ["near jumps", "a: jbr b; jbt a; jbf b; b: rts", "f002 e7fe e800 00cf"],
    ["operators", ".byte 1 + 2 & 4, 2 + 3 * 4, 1 << 2 + 1, -8 >> 60, 5 ! 3, 7 % 4, 1 < 2, 2 + 3 == 5, 1 == 1 && 2, 0 || 0, !5, ~1, 6 ^ 3 | 8, -(3)", "010e 050f fd03 ffff 0100 00fe 0dfd"],
    ["numbers and characters", ".byte 0x1F, 0X1f, 0b101, 017, 'a', 'b, '\\n', ';', 0, '\\\\'", "1f1f 050f 6162 0a3b 005c"],
    ["sizes", ".word 1; .short -1; .int 2; .quad 0x1122334455667788; .2byte 3; .dc.b 4, 5; .4byte 6", "0001 ffff 0000 0002 1122 3344 5566 7788 0003 0405 0000 0006"],
    ["strings", ".ascii \"a\\tb\\\"\", \"\\101\\x42;//#\"; .asciz \"é\"; .string \"x\", \"\"", "6109 6222 4142 3b2f 2f23 c3a9 0078 0000"],
    ["not a number", ".float nan, -nan; .double nan", "7fff ffff ffff ffff 7fff ffff ffff ffff"],
    ["floating point", ".float 1.5, -2e3; .double 0.1", "3fc0 0000 c4fa 0000 3fb9 9999 9999 999a"],
    ["LEB128", "a: .uleb128 0, 127, 128, 624485, b - a; .sleb128 -1, 63, 64, -123456; b:", "007f 8001 e58e 260f 7f3f c000 c0bb 78"],
    ["padding", ".byte 1; .align 2, 0xAA; .space 3, 7; .balign 2; .fill 2, 2, 0x1234; .fill 1, 8, -1; .zero 1; .balign 16, 1, 4; .org 26, 9; . = . + 2", "01aa aaaa 0707 0700 1234 1234 ffff ffff 0000 0000 0009 0909 0909 0000"],
    ["symbols take the value that they have where they are used", ".byte n; n = 1; .byte n; .set n, n + 1; .byte n, later; .equ later, b - a; a: .short 0; b:", "0101 0202 0000"],
    ["comments", "# one\n/ two\nnop // three\nnop # four\nmovi /* five */ r1, /* six */ 2\n/* seven\neight */ rts", "1200 1200 6021 00cf"],
    ["macros", ".macro put a, b=7, rest:vararg\n.byte \\a, \\b\n.ifnb \\rest\nput \\rest\n.endif\n.endm\nput 1\nPUT 1 + 1, 3, 4, 5\nput b=8, a=9\nput 10 11", "0107 0203 0405 0908 0a0b"],
    ["macro labels and .exitm", ".macro m r, n\nl\\@: ld.\\r\\() r1, (r2)\n.if \\n\n.exitm\n.endif\nbr l\\@\n.endm\nm b, 0\nm h, 1\nm w, 0", "a102 f7fe c102 8102 f7fe"],
    ["repeats", "n = 0\n.rept 2\n.irp r, 1, 2\nmovi r\\r, n\nn = n + 1\n.endr\n.endr\n.irpc c, 345\n.short \\c\n.endr\n.rept 0\nbad\n.endr", "6001 6012 6021 6032 0003 0004 0005"],
    ["conditionals", ".if 0\n.if unknown\nbad\n.else\nbad\n.endif\n.elseif 2 > 1\n.byte 1\n.else\nbad\n.endif\n.ifndef x; .byte 2; .endif\n.ifc a,a; .byte 3; .endif\n.iflt -1; .byte 4; .endif", "0102 0304"],
    ["a pool that survives .pushsection", "lrw r1, 999; .pushsection .note; .long 1; .popsection; rts", "7101 00cf 0000 03e7"],
  ])('for %s', (_, text, code) => {
    expect(codeOf(text)).toBe(code);
  });

  test('for the start-up code in piano.elf', () => {
    const { image: piano } = readImage('piano.elf', fixture('firmware/piano.elf'));
    const names = ['main', 'on_interrupt', 'data_image', 'bss_end'];
    const rest = piano.symbols.filter(({ name }) => names.includes(name));
    const { image } = assembleAndLink({
      'start.s': fixture('gnu/start.S').toString(),
      'rest.s': rest.map(({ name, address }) => `.globl ${name}; ${name} = ${address}`).join('\n'),
    });
    expect(bytesAt(image, 0, 0x2c8)).toEqual(bytesAt(piano, 0, 0x2c8));
  });

  test('for far jumps, at both alignments', () => {
    expect(shapeOf(`jbr far; jbt far; jbr far; jbf far ${nops(1100)} far: rts`)).toBe(
      '7001 0000 0000 08bc e804 7000 0000 08bc 0000 7000 0000 08bc 0000 e004 7001 0000 0000 08bc ... 00cf',
    );
  });

  test('for jumps at the very edge of their reach', () => {
    expect(shapeOf(`jbr a ${nops(1023)} a:`)).toBe('f3ff ...');
    expect(shapeOf(`jbr a ${nops(1024)} a:`)).toBe('7001 0000 0000 0808 ...');
    expect(shapeOf(`a: ${nops(1023)} jbr a`)).toBe('... f400');
    expect(shapeOf(`a: ${nops(1024)} jbr a`)).toBe('... 7001 0000 0000 0000');
  });

  test('for pools that cannot wait for the end of the section', () => {
    expect(shapeOf(`lrw r1, 0x1234 ${nops(320)} rts ${nops(2)}`)).toBe('71a1 ... 00cf 0000 1234 ...');
    expect(shapeOf(`lrw r1, 0x1234 ${nops(320)} rte ${nops(2)}`)).toBe('71a2 ... 0002 ... 0000 1234');
    expect(shapeOf(`lrw r1, 0x1234 ${nops(460)} rte ${nops(2)}`)).toBe('71e7 ... 0002 0000 1234 ...');
    expect(shapeOf(`lrw r1, 0x1234 ${nops(600)}`)).toBe('71fe ... f002 0000 1234 ...');
  });
});

describe("beyond GNU's assembler", () => {
  test('a slash divides, # may mark a number, and an operand may be defined further on', () => {
    expect(codeOf('movi r1, 8 / 2; movi r2, #5; movi r3, b - a; a: ld r1, (r2, LATER); b: LATER = 8')).toBe(
      '6041 6052 6023 8122',
    );
  });

  test('any arithmetic may be done on an address', () => {
    const image = assembleProgram('.section .vectors; .long v | 1; .short v >> 16, v & 0xffff; .bss; .space 4; v:');
    expect([wordAt(image, 0), wordAt(image, 4)]).toEqual([0x30000005, 0x30000004]);
  });

  test('a pool moves up when data would put it out of reach', () => {
    expect(codeOf('lrw r1, 0x1234; rts; .space 2000')).toMatch(/^7101 00cf 0000 1234 0000/);
  });

  test('loopt branches back', () => {
    expect(codeOf('a: nop; loopt r3, a')).toBe('1200 043e');
  });
});

test('.section takes all that GCC writes, and names may look like registers', () => {
  const text = `.section .bss.x, "aw", @nobits; sp: .zero 4; .section .rodata.str1.4, "aMS", @progbits, 1; psr: .byte 0
    .section .text.r1, "ax", @progbits; r1: lrw r1, sp; jbsr r1; jbr r1; .long psr`;
  expect(messagesOf(text)).toEqual([]);
});

test('an include may be in the wrong case, with a warning', () => {
  const files = { 'lib/Pins.inc': '.macro go\nnop\n.endm' };
  expect(messagesOf('.include "lib/Pins.inc"\n.include "mmc2001.inc"\ngo\nlrw r1, ITCSR', files)).toEqual([]);
  expect(messagesOf('.include "LIB\\pins.INC"\ngo', files)).toEqual([
    expect.stringMatching(/^a.s:1:10: warning: .*case/),
  ]);
});

test('hand-written assembly has a line for each instruction, and a macro has the line that calls it', () => {
  const { debugSections } = assembleProgram(`${VECTORS}.macro two; nop; nop; .endm\nnop\n\ntwo\nrts`);
  // Set address 4; special opcodes for (0 bytes, 1 line), (2, 2) and (4, 1); 2 bytes on, the end.
  expect([...debugSections['.debug_line'].slice(-15)]).toEqual([0, 5, 2, 0, 0, 0, 4, 19, 48, 75, 2, 2, 0, 1, 1]);
});

test('the help names only what the assembler takes', () => {
  expect(Object.keys(DIRECTIVE_HELP).filter((name) => !DIRECTIVES.has(name))).toEqual([]);
  expect(Object.keys(ALIASES).filter((name) => !MNEMONICS.has(name))).toEqual([]);
});
