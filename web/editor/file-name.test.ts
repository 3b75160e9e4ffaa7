import { expect, test } from 'vitest';
import { fileNameProblem } from './file-name';

test.each(['util.c', 'drivers/my lcd.h', 'café.S', 'check.yaml'])('%s is a good name', (name) => {
  expect(fileNameProblem(name, ['main.c'])).toBeUndefined();
});

test.each([
  ['MAIN.C', 'already a file named main.c'],
  ['util', 'End the name'],
  ['', 'End the name'],
  ['a:b.c', 'cannot have :'],
  ['../up.c', 'Each folder'],
  ['/root.c', 'Each folder'],
  [`${'x'.repeat(100)}.c`, 'at most 100'],
])('%s is refused', (name, reason) => {
  expect(fileNameProblem(name, ['main.c'])).toContain(reason);
});
