import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bytesAt, wordAt } from '../../image/memory';
import { readImage } from '../../image/read';
import { assemble } from '../assembler/assemble';
import { assembleAndLink, assembleProgram } from '../testing/assemble';
import { messagesOf, VECTORS } from '../testing/source';
import { link } from './link';

const addresses = (image) => Object.fromEntries(image.symbols.map(({ name, address }) => [name, address]));
const unit = (text, origin) => ({
  object: assemble({ name: `${origin}.s`, text }, { compiled: origin === 'compiled' }).object,
  origin,
});
const linked = (...texts) =>
  assembleAndLink(Object.fromEntries(texts.map((text, index) => [`${index}.s`, text]))).image;

describe('placement', () => {
  const program = `
    .section .vectors; .long start + 1, __data_load
    .text; start: rts
    .data; counter: .long 0x11223344
    .section .noinit; kept: .space 4
    .bss; zero: .space 4`;

  test.each([
    ['rom', 'onchip', 0, 0x30000000, 0x30008000],
    ['rom', 'external', 0, 0x2f000000, 0x2f100000],
    ['flash', 'onchip', 0x2d000000, 0x30000000, 0x30008000],
    ['flash', 'external', 0x2d000000, 0x2f000000, 0x2f100000],
    ['external', 'onchip', 0x2f000000, 0x30000000, 0x30008000],
    ['external', 'external', 0x2f000000, 0x2f000010, 0x2f100000],
  ])('code in %s and data in %s RAM', (code, ram, base, data, top) => {
    const image = assembleProgram(program, { code, ram });
    expect(image.entry).toBe(base + 8);
    expect(wordAt(image, base + 16)).toBe(0x11223344);
    expect(addresses(image)).toMatchObject({
      __vectors: base,
      __data_load: base + 16,
      counter: data,
      __data_end: data + 8,
      zero: data + 8,
      __bss_end: data + 16,
      kept: data + 16,
      __heap_start: data + 24,
      __stack_top: top,
    });
  });

  test('usage counts first values in both memories', () => {
    expect(assembleAndLink({ 'a.s': program }).usage).toEqual({
      code: { name: 'ROM', used: 24, size: 262_144 },
      ram: { name: 'RAM', used: 24, size: 32_768 },
    });
  });

  test("download.s has the code of GNU's image", () => {
    const file = (name) => readFileSync(new URL(`../../../fixtures/firmware/${name}`, import.meta.url));
    const source = file('download.s').toString().replace('.text', '.section .vectors');
    const image = assembleProgram(source, { code: 'external', ram: 'external' });
    expect(bytesAt(image, 0x2f000000, 28)).toEqual(
      bytesAt(readImage('x', file('download.srec')).image, 0x2f000000, 28),
    );
  });

  test('constructors are in order of priority, and a named section has bounds', () => {
    const image = linked(
      '.section .vectors; .long __start_table, __stop_table; .section .init_array; .long 3; .section table, "a"; .long 7',
      '.section .init_array.00200; .long 2; .section .init_array.00101; .long 1; .section table, "a"; .long 8',
    );
    expect([0, 4, 8, 12, 16, 20, 24].map((address) => wordAt(image, address))).toEqual([8, 16, 7, 8, 1, 2, 3]);
    expect(addresses(image)).toMatchObject({ __init_array_start: 16, __init_array_end: 28 });
  });
});

describe('symbols', () => {
  test('strong beats common, common beats weak, and an absent weak one is 0', () => {
    const image = linked(
      '.section .vectors; .long a, b, c, absent; .weak a, b, absent; a: b: .comm c, 4',
      '.comm a, 4; .comm b, 4; .comm c, 16, 8',
      '.globl a; a = 77',
    );
    const { b, c } = addresses(image);
    expect([0, 4, 8, 12].map((address) => wordAt(image, address))).toEqual([77, b, c, 0]);
    expect(image.symbols.filter(({ name }) => name === 'b' || name === 'c')).toMatchObject([
      { name: 'b', size: 4, kind: 'object' },
      { name: 'c', size: 16, kind: 'object' },
    ]);
  });

  test("the user's definition beats the library's, whose members come only when live code needs them", () => {
    const members = {
      puts: unit(
        '.section .text.puts; .globl puts; puts: bsr putchar; .section .text.putchar; .globl putchar; putchar: bsr absent',
        'runtime',
      ),
    };
    const asked = [];
    const library = { memberDefining: (name) => asked.push(name) && members[name], names: () => [] };
    const user = unit(
      `${VECTORS} bsr puts; .weak putchar, maybe; putchar: lrw r1, maybe; .section .text.unused; unused: bsr printf`,
      'assembly',
    );
    const { image, diagnostics } = link([user], {}, library);
    expect([diagnostics, asked]).toEqual([[], ['puts']]);
    expect(Object.keys(addresses(image)).filter((name) => !name.startsWith('__'))).toEqual(['putchar', 'puts']);
  });

  test("the compiler's jbsr becomes bsr only where that reaches", () => {
    const text =
      '.section .vectors; jbsr near; jbsr far; .section .text.a; near: .space 4000; .section .text.b; far: rts';
    expect(wordAt(link([unit(text, 'compiled')]).image, 0)).toBe(0xf8057f01);
  });

  test('debug information marks what was dropped', () => {
    const image = linked(`${VECTORS} kept: rts; .section .text.gone; gone: rts; end:
      .section .debug_info; .long kept, gone, end - gone, text; .section .debug_ranges; .long gone, end
      .section .debug_str; .byte 0; text:`);
    const words = (name) => [...new Uint32Array(image.debugSections[name].slice().reverse().buffer)].reverse();
    expect(words('.debug_info')).toEqual([4, 0xffffffff, 2, 1]);
    expect(words('.debug_ranges')).toEqual([0xfffffffe, 0xfffffffe]);
  });
});

// biome-ignore format: one case to a line
test.each([
  ['nop\n.globl f\nf:', '.globl f\nf:', "b.s:2:1: error: 'f' is already defined, at a.s:3"],
  ['bsr helper', 'helper:', "a.s:1:5: error: 'helper' is not defined; the one in b.s is private to that file (add .globl helper there)"],
  ['bsr Delay', '.globl delay; delay:', "did you mean 'delay'?"],
  ['bsr far', '.space 5000; .globl far; far:', 'a.s:1:5: error: the target is 5,000 bytes ahead, and bsr reaches only 2,048; use jbsr'],
  ['.long x; .globl y; y = x', '.globl x; x = y', 'in terms of itself'],
  ['.lcomm big, 40000', '', 'error: the program is too big for RAM by 7,232 bytes: it needs 40,000 of 32,768'],
  ['.space 300000', '', 'too big for ROM by 37,864 bytes'],
  ['.lcomm big, 32760', '', 'warning: only 8 bytes of RAM are left for the stack'],
  ['.data; .long 1', '', 'warning: nothing copies the first values of .data into RAM'],
])('%j with %j', (a, b, message) => {
  expect(messagesOf(a, { 'b.s': b })[0]).toContain(message);
});
