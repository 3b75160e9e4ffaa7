import { describe, expect, test } from 'vitest';
import convention from '../../../fixtures/gnu/convention.c?raw';
import conventionByGcc from '../../../fixtures/gnu/convention.s?raw';
import { randomProgram } from './testing/random-program';
import { LEVELS, run } from './testing/run';

const FILES = import.meta.glob<string>('./testing/programs/*', { query: '?raw', import: 'default', eager: true });
const { 'check.h': check, ...PROGRAMS } = Object.fromEntries(
  Object.entries(FILES).map(([path, text]) => [path.replace(/.*\//, ''), text]),
);
const PASSED = { status: 0, output: '' };

describe.each(LEVELS)('$level', ({ optimise }) => {
  test.each(Object.keys(PROGRAMS))('%s passes its own checks', (name) => {
    expect(run({ [name]: PROGRAMS[name], 'check.h': check }, { optimise })).toEqual(PASSED);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('random program %i prints what JavaScript works out for it', (seed) => {
    const { text, output } = randomProgram(seed);
    expect(run({ 'random.c': text }, { optimise })).toEqual({ status: 0, output });
  });

  test('a failed check is seen', () => {
    const main = '#include "check.h"\nint main(void) { CHECK(HIDDEN(1) == 2); }';
    expect(run({ 'main.c': main, 'check.h': check }, { optimise })).toEqual({ status: 1, output: 'line 2' });
  });

  test.each(['own_check', 'gcc_check'])("our code and GCC's pass each other every kind of value: %s", (start) => {
    const main = `#include "check.h"
      const char *${start}(void);
      int main(void) { const char *failed = ${start}(); if (failed) fail_at(failed); }`;
    const files = { 'main.c': main, 'check.h': check, 'own.c': convention, 'gcc.s': conventionByGcc };
    expect(run(files, { optimise })).toEqual(PASSED);
  });
});
