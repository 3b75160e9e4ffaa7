import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readImage } from '../image/read';
import { disassembleImage } from './disassembly';
import { assembleProgram } from './testing/assemble';

function linesOf(name) {
  const { image } = readImage(name, readFileSync(new URL(`../../fixtures/firmware/${name}`, import.meta.url)));
  return [...disassembleImage(image)];
}

test("GCC's ELF file shows vectors, labels, calls and tables for what they are", () => {
  expect(linesOf('piano.elf')).toEqual(
    expect.arrayContaining([
      '  00000000:  00000200  .long 0x200  // _start',
      '_start:',
      '  00000200:  1008      mfcr r8, psr',
      '  00000248:  7f1d      jsri [0x2bc]  // 0x3d0 main',
      '  000002bc:  000003d0  .long 0x3d0  // main',
      expect.stringMatching(/^ {2}000004d2: {2}03 d2 03 68 03 09/),
    ]),
  );
});

test('S-records read as instructions throughout', () => {
  const lines = linesOf('download.srec');
  expect(lines.slice(0, 2)).toEqual([
    '// 40 bytes at 0x2f000000',
    '  2f000000:  7407      lrw r4, [0x2f00001c]  // 0x2f001028',
  ]);
  expect(lines).toHaveLength(2 + (40 + 28) / 2);
});

test('data is shown where it lives, not where it is loaded', () => {
  const lines = [...disassembleImage(assembleProgram('.section .vectors; .long 0; .data; text: .ascii "Hi"'))];
  expect(lines).toContain('// .data: 8 bytes at 0x30000000, loaded at 0x00000008');
  expect(lines).toContainEqual(expect.stringMatching(/^ {2}30000000: {2}48 69 00.* Hi\.{6}$/));
});
