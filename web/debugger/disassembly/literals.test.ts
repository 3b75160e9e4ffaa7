import { expect, test } from 'vitest';
import { withLiterals } from './literals';

// lrw r6, [0x104]; jmp r15; and a literal whose first half would itself load the word after it.
const rows = [0x7601, 0x00cf, 0x7601, 0x1000, 0x1200, 0x1200].map((opcode, index) => ({
  address: 0x100 + 2 * index,
  opcode,
  text: 'code',
}));

test('a literal is shown as one word', () => {
  const texts = withLiterals(rows, 0x100).map(({ text }) => text);
  expect(texts).toEqual(['code', 'code', '.long 0x76011000', '', 'code', 'code']);
});

test('a literal that the CPU has run into is shown as what it will do', () => {
  expect(withLiterals(rows, 0x104)[2].text).toBe('code');
});
