import { expect, test } from 'vitest';
import { LanguageService } from './language-service';

const service = new LanguageService([
  {
    name: 'main.c',
    text: '#include <lcd.h>\nint twice(int), fast(void);\nint main(void) { lcd_init(); return twice(fast()); }',
  },
  { name: 'twice.c', text: '\nint twice(int n) { return 2 * n; }' },
  { name: 'fast.s', text: '.include "mmc2001.inc"\n.include "fast.s"\nfast: lrw r2, ITCSR\n  jbr twice' },
]);

const definition = (file: string, line: number, column: number, word: string) =>
  service.describe({ file, line, column }, word)?.at;

test('a name in C leads to its definition in another C file, in assembly or in a driver', () => {
  expect(definition('main.c', 3, 38, 'twice')).toMatchObject({ file: 'twice.c', line: 2 });
  expect(definition('main.c', 3, 44, 'fast')).toMatchObject({ file: 'fast.s', line: 3 });
  expect(definition('main.c', 3, 19, 'lcd_init')?.file).toBe('runtime/drivers/lcd.c');
});

test('a name in assembly leads to an included file or to C, even where a file includes itself', () => {
  expect(definition('fast.s', 1, 12, 'mmc2001.inc')?.file).toBe('mmc2001.inc');
  expect(definition('fast.s', 3, 16, 'ITCSR')?.file).toBe('mmc2001.inc');
  expect(definition('fast.s', 4, 8, 'twice')).toMatchObject({ file: 'twice.c', line: 2 });
});

test('assembly is offered its own labels and the names of what it includes', () => {
  const names = service.complete({ file: 'fast.s', line: 4, column: 7 }).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['fast', 'ITCSR', 'USR_TRDY_BIT']));
});
