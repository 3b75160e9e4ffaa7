import { expect, test } from 'vitest';
import { DECODE, operandsOf } from './decode';
import { disassemble } from './disassemble';
import { encode } from './encode';
import { INSTRUCTIONS, isLegal, Op } from './instructions';
import { disassemblyVectors } from './testing/vectors';

const vectors = disassemblyVectors();

test('all 65,536 opcodes disassemble as objdump reads them', () => {
  expect(vectors).toHaveLength(0x10000);
  expect(vectors.filter(({ opcode, address, text }) => disassemble(opcode, address) !== text)).toEqual([]);
});

test('every legal opcode encodes back from its operands', () => {
  const wrong = vectors.filter(({ opcode, text }) => {
    const { x, y, value } = operandsOf(opcode);
    return text !== 'illegal' && encode(DECODE[opcode], x, y, value) !== opcode;
  });
  expect(wrong).toEqual([]);
});

test('the table is in the order of Op', () => {
  expect(INSTRUCTIONS.map(({ op }) => op)).toEqual(INSTRUCTIONS.map((_, index) => index));
});

test('4000 to 4FFF, and nothing else, are accelerator instructions', () => {
  expect([DECODE.indexOf(Op.accelerator), DECODE.lastIndexOf(Op.accelerator)]).toEqual([0x4000, 0x4fff]);
  expect(isLegal(Op.accelerator)).toBe(false);
});

test('the privileged instructions are those of the manual', () => {
  const privileged = INSTRUCTIONS.filter((instruction) => instruction.privileged).map(({ mnemonic }) => mnemonic);
  expect(privileged.sort()).toEqual(['doze', 'mfcr', 'mtcr', 'rfi', 'rte', 'stop', 'wait']);
});

test('lookups name a branch target and a literal', () => {
  const lookups = {
    symbolAt: (address: number): string | undefined => (address === 0x200 ? 'main' : undefined),
    wordAt: (address: number): number | undefined => (address === 0x104 ? 0x200 : undefined),
  };
  expect(disassemble(0xf87f, 0x100, lookups)).toBe('bsr 0x200  // main');
  expect(disassemble(0x7201, 0x100, lookups)).toBe('lrw r2, [0x104]  // 0x200 main');
  expect(disassemble(0x7202, 0x100, lookups)).toBe('lrw r2, [0x108]');
});
