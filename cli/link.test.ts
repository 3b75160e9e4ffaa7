import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { readLink } from '../core/project/link';
import { readProjectFile } from '../core/project/project-file';
import { register } from './link';

const folder = mkdtempSync(join(tmpdir(), 'mmc2001 link '));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function written(name: string, text: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

async function link(...words: string[]) {
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    });
  }
  const program = new Command().exitOverride();
  register(program);
  await program.parseAsync(['link', ...words], { from: 'user' });
  return printed;
}

test("a link carries the sources, what they include and the options, and none of the sender's folders", async () => {
  const source = written(
    'lab/src/a.s',
    '.include "../near.inc"\n.include "far.inc"\n.section .vectors\n.long NEAR + FAR + MORE\n',
  );
  written('lab/near.inc', 'NEAR = 1\n');
  const include = dirname(written('elsewhere/far.inc', 'FAR = 2\n'));
  const { stdout, stderr } = await link(
    source,
    '-I',
    include,
    '-D',
    'MORE=4',
    '--code',
    'flash',
    '--base',
    'https://example.org/board/',
  );
  expect([stdout.slice(0, 30), stderr]).toEqual(['https://example.org/board/#v1.', '']);
  const { project, paused } = readLink(stdout);
  expect(project.files.map(({ name }) => name)).toEqual(['src/a.s', 'near.inc', 'far.inc']);
  expect(project).toMatchObject({ name: 'a', build: { code: 'flash', defines: { MORE: '4' } } });
  expect(paused).toBeUndefined();
});

test('a link to localhost draws a note, and can be turned into a project file', async () => {
  const { stdout, stderr } = await link('fixtures/firmware/piano.hex');
  expect(stdout).toMatch(/^http:\/\/localhost:\d+\/#/);
  expect(stderr).toContain('opens only where the app is running');
  const output = join(folder, 'piano.mmc2001');
  await link(stdout.trim(), '-o', output, '--title', 'Piano');
  const { project } = readProjectFile(output, readFileSync(output));
  expect([project.name, project.firmware?.name]).toEqual(['Piano', 'piano.hex']);
  expect(readFileSync('fixtures/firmware/piano.hex').equals(project.firmware?.bytes as Uint8Array)).toBe(true);
});

test('no link is made to what would not run', async () => {
  await expect(link(written('bad.s', 'movi r2, 200\n'))).rejects.toThrow('the build failed');
  await expect(link(written('far.bin', 'abcd'), '--at', '0x50000000')).rejects.toThrow('no memory');
  await expect(link('fixtures/firmware/piano.hex', '--base', 'example.org')).rejects.toThrow('https://');
});

test("a lesson's folder is handed out with its solution only if that is asked for", async () => {
  const namesIn = async (...flags: string[]) =>
    readLink((await link('public/lessons/first-led', ...flags)).stdout).project.lesson?.files.map(({ name }) => name);
  expect(await namesIn()).toEqual(['lesson.md', 'check.yaml', 'main.c']);
  expect(await namesIn('--with-solution')).toContain('solution/main.c');
  await expect(link('fixtures/firmware')).rejects.toThrow('no lesson.md');
});
