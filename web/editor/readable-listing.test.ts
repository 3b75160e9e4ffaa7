import { expect, test } from 'vitest';
import { readable } from './readable-listing';

test('each instruction keeps its line of C when the directives around it go', () => {
  const text = '\t.section .text.f\n\t.globl\tf\nf:\n\tld\tr2, (r2)\n\trte\n\t.size\tf, .-f\n\t.ascii "a  b"';
  expect(readable({ source: 'f.c', text, sourceLines: [0, 0, 0, 7, 8, 0, 0] })).toEqual({
    source: 'f.c',
    text: 'f:\n  ld     r2, (r2)\n  rte\n  .ascii "a  b"',
    sourceLines: [0, 7, 8, 0],
  });
});
