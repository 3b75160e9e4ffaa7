import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lessonProject, readLesson } from './lesson';
import { parseMarkdown } from './markdown';

const TEXT =
  '# Title\n\nIn short.\n\n```\n## Hint\n```\n\n## Hint\n\nOne\n\n## Task\n\nDo it.\n\n## Hint 2\nTwo\n## Afterwards\nDone.';
const filesWith = (changes: Record<string, string | undefined> = {}) =>
  Object.entries({
    'lesson.md': TEXT,
    'check.yaml': 'version: 1',
    'a.c': 'a',
    'b.c': 'b',
    'solution/b.c': 'SECRET',
    ...changes,
  }).flatMap(([name, text]) => (text === undefined ? [] : { name, text }));

test('a lesson is read from its files', () => {
  expect(readLesson(filesWith())).toMatchObject({
    title: 'Title',
    summary: 'In short.',
    body: 'In short.\n\n```\n## Hint\n```\n\n## Task\n\nDo it.\n\n',
    hints: ['One', 'Two'],
    afterwards: 'Done.',
    starter: [{ name: 'b.c' }, { name: 'a.c' }],
    solution: [{ name: 'b.c', text: 'SECRET' }],
  });
});

test('a hand-out holds nothing of the solution unless that is asked for', () => {
  const files = filesWith({ 'Solutions/a.c': 'SECRET', 'notes.txt': 'SECRET' });
  const [without, whole] = [false, true].map((withSolution) => lessonProject(files, { withSolution }));
  expect(JSON.stringify(without)).not.toContain('SECRET');
  expect(readLesson(whole.lesson?.files ?? []).solution).toHaveLength(2);
  expect(whole.files).toEqual(without.files);
  expect(whole.lesson?.id).toBe(without.lesson?.id);
});

test.each([
  [{ 'check.yaml': undefined }, 'needs a scenario'],
  [{ 'a.c': undefined, 'b.c': undefined }, 'to start from'],
  [{ 'lesson.md': 'No title' }, 'must start with a title'],
  [{ 'lesson.md': '# '.padEnd(100_001, 'x') }, 'limit of 100,000'],
])('a lesson with a part amiss is refused (%#)', (changes, message) => {
  expect(() => readLesson(filesWith(changes))).toThrow(message);
});

const text = (text: string) => ({ kind: 'text', text });

test('Markdown becomes blocks', () => {
  expect(
    parseMarkdown('## A\n2 * 3 * 4 is\n**so**\n\n1. x\n   y\n2. [z](panel:pins)\n\n| a | b |\n|-|-|\n| `x |= 1` | |'),
  ).toEqual([
    { kind: 'heading', spans: [text('A')] },
    { kind: 'paragraph', spans: [text('2 * 3 * 4 is '), { kind: 'strong', text: 'so' }] },
    { kind: 'list', ordered: true, items: [[text('x    y')], [{ kind: 'panel', text: 'z', target: 'pins' }]] },
    { kind: 'table', heading: [[text('a')], [text('b')]], rows: [[[{ kind: 'code', text: 'x |= 1' }], []]] },
  ]);
});

test.each(['<img src=x onerror=alert(1)>', '[a](javascript:alert(1))', '[a](data:text/html,x)', '[a](//example.org)'])(
  '%s stays text',
  (source) => expect(parseMarkdown(source)).toEqual([{ kind: 'paragraph', spans: [text(source)] }]),
);

test('any text can be read, and keeps its words', () => {
  const piece = fc.constantFrom(
    '`',
    '```',
    '*',
    '**',
    '[',
    '](',
    ')',
    '|',
    '|-|',
    '\n',
    '\n\n',
    '# ',
    '- ',
    ' ',
    'panel:',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      expect(JSON.stringify(parseMarkdown(`${pieces.join('')}\n\nword`))).toContain('word');
    }),
    { seed: 2001, numRuns: 500 },
  );
});
