import { expect, test } from 'vitest';
import { expressionAt } from './expression-at';

test.each([
  ['total += ', 'count', 'count'],
  ['y = points[i + 1].', 'x', 'points[i + 1].x'],
  ['if (list->next->', 'value', 'list->next->value'],
  ['table[', 'index', 'index'],
  ['find(key)->', 'value', undefined],
  ['find(key)->next->', 'value', undefined],
  ['x = ', '0x10', undefined],
])('%s%s', (before, word, expected) => {
  expect(expressionAt(before, word)).toBe(expected);
});
