import { expect, test } from 'vitest';
import { readDefines, writeDefines } from './defines';

test('each line is a macro, which is 1 unless it is given a value', () => {
  const { defines, bad } = readDefines('DEBUG\n\n  -DBAUD = 9600 \nEMPTY=\nTWICE(x)=((x) * 2)');
  expect(defines).toEqual({ DEBUG: '1', BAUD: '9600', EMPTY: '', 'TWICE(x)': '((x) * 2)' });
  expect(bad).toBeUndefined();
  expect(readDefines(writeDefines(defines)).defines).toEqual(defines);
});

test('a bad line is named, and costs none of the others', () => {
  expect(readDefines('A\n#define B 2\nC=3')).toEqual({ defines: { A: '1', C: '3' }, bad: '#define B 2' });
});
