import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writeLink } from '../../core/project/link';
import { newProject } from '../../core/project/project';
import { writeProjectFile } from '../../core/project/project-file';
import { parseScenario } from '../../core/project/scenario/scenario';
import { scenarioOf } from '../../core/project/scenario/testing/run';
import { writeZip } from '../../core/project/zip';
import { runInPool } from './pool';
import { type Assignment, markSubmission } from './submission';
import { csvCell, csvOf, rowFor } from './table';

const root = mkdtempSync(join(tmpdir(), 'mmc2001 marking '));
afterAll(() => rmSync(root, { recursive: true }));

function written(name: string, content: string | Uint8Array): string {
  const path = join(root, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const scenarios = [
  parseScenario('lab.yaml', scenarioOf('expect-exit: { status: 7, within: 20ms }', 'expect-no-advice')),
];
const RIGHT = 'int main(void) { return 7; }';
const project = newProject({ files: [{ name: 'main.c', text: RIGHT }] });
const mark = (name: string, given: Assignment['given'] = []) =>
  rowFor(name, markSubmission(join(root, name), { scenarios, build: {}, given }));

test('a submission may be a source, a folder, a zip, an image, a project file or a link', () => {
  const zip = writeZip([{ name: 'lab 1/main.c', bytes: Buffer.from(RIGHT) }]);
  written('Zoë.C', Buffer.from(`\ufeff${RIGHT}\r\n`, 'utf16le'));
  written('folder/src/main.c', '#include "seven.h"\nint main(void) { return SEVEN; }');
  written('folder/src/seven.h', '#define SEVEN 7');
  written('folder/stale.elf', readFileSync('fixtures/firmware/piano.elf'));
  written('folder/report.pdf', '%PDF');
  written('a.zip', zip);
  written('from a course site/a.zip', zip);
  written('a.srec', readFileSync('fixtures/firmware/download.srec'));
  written('a.mmc2001', writeProjectFile({ project }));
  written('link.txt', `${writeLink({ project }, 'https://example.org/')}\r\n`);
  for (const name of ['Zoë.C', 'folder', 'a.zip', 'from a course site', 'a.srec', 'a.mmc2001', 'link.txt'])
    expect(mark(name)).toMatchObject({ submission: name, result: 'pass' });
});

test("a submission cannot reach another's files", () => {
  const other = written('other/main.c', RIGHT);
  written('relative/main.c', '#include "../other/main.c"');
  written('absolute.c', `#include "${other}"`);
  written('binary.s', `.incbin "${other}"`);
  written('linked/main.c', '#include "theirs.h"');
  symlinkSync(other, join(root, 'linked/theirs.h'));
  symlinkSync(other, join(root, 'alias.c'));
  for (const name of ['relative', 'absolute.c', 'binary.s', 'linked'])
    expect(mark(name).problem).toMatch(/does not build: \w+\.[cs]:1:/);
  expect(mark('alias.c').problem).toContain('it is a link');
});

test("the teacher's sources are built in, in place of any of the same name", () => {
  written('part/seven.c', 'int seven(void) { return 6; }');
  written('part/main.c', RIGHT);
  const { scenarios } = mark('part', [{ name: 'main.c', text: 'int seven(void); int main(void) { return seven(); }' }]);
  expect(scenarios[0].failure).toContain('ended with status 6');
});

test('each failure has its own row', () => {
  written('=1+1.c', 'int main(void) { for (;;); }');
  written('broken.c', '#error "a", b');
  written('good.c', RIGHT);
  expect(
    csvOf(
      ['=1+1.c', 'broken.c', 'good.c'].map((name) => mark(name)),
      scenarios,
    ).split('\r\n'),
  ).toEqual([
    'submission,result,scenarios passed,scenarios,checks passed,checks,lab,advice,details',
    `'=1+1.c,fail,0,1,0,2,0,,"lab, line 3: expected: the program ends with status 7 within 20 ms. Actual: it is still running"`,
    expect.stringMatching(/^broken.c,error,0,1,0,2,0,,"it does not build: broken.c:1:.*""a"", b"$/),
    'good.c,pass,1,1,2,2,1,,',
    '',
  ]);
});

test.each([
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@A1', "'@A1"],
  ['\t=A1', "' =A1"],
  ['a\r\n=A1', 'a  =A1'],
  ['a;=A1', `"a;'=A1"`],
  ['a",=A1', '"a"",=A1"'],
  ['a-b', 'a-b'],
])('%j cannot be a formula', (text, cell) => expect(csvCell(text)).toBe(cell));

test('a job that kills its worker or hangs costs only itself', async () => {
  const script = written(
    'worker.cjs',
    "process.on('message', (job) => { if (job === 'die') process.exit(1); while (job === 'hang'); process.send(job + '!'); });",
  );
  let done = 0;
  const options = { script, size: 2, timeoutMs: 100_000, onDone: () => done++ };
  expect(await runInPool(['die', 'a', 'die', 'b'], options)).toEqual([
    { lost: 'crash' },
    { answer: 'a!' },
    { lost: 'crash' },
    { answer: 'b!' },
  ]);
  expect(await runInPool(['hang', 'hang'], { ...options, size: 1, timeoutMs: 200 })).toEqual([
    { lost: 'time' },
    { lost: 'time' },
  ]);
  expect(done).toBe(6);
});
