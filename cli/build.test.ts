import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { readImage } from '../core/image/read';
import { register } from './build';

const folder = mkdtempSync(join(tmpdir(), 'mmc2001 é '));
const path = (name) => join(folder, name);
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

mkdirSync(path('lib'));
writeFileSync(path('lib/Value.inc'), Buffer.from('\ufeffVALUE = 0x1200\r\n', 'utf16le'));
writeFileSync(path('a.s'), '.include "Value.inc"\n.section .vectors\n.long VALUE + MORE\n');
writeFileSync(path('a.c'), 'int main(void) { return 55; }');
for (const name of ['a.cpp', 'a.c.txt']) writeFileSync(path(name), 'int main() {}');
writeFileSync(path('bad.s'), 'movi r2, 200\nfoo\n');

/** What the command prints, on both streams. */
async function build(...words) {
  let printed = '';
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, 'write').mockImplementation((text) => {
      printed += text;
      return true;
    });
  const program = new Command().exitOverride();
  register(program);
  await program.parseAsync(['build', ...words], { from: 'user' });
  return printed;
}

test.each(['elf', 'srec', 'HEX', 'bin'])('builds .%s, with -I, -D and --code', async (extension) => {
  const output = path(`out/a.${extension}`);
  const printed = await build(path('a.s'), '-o', output, `-I${path('lib')}`, '-D', 'MORE=0x34', '--code', 'flash');
  const { image } = readImage(output, readFileSync(output), { at: 0x2d000000 });
  expect(image.segments).toEqual([{ address: 0x2d000000, bytes: Uint8Array.of(0, 0, 0x12, 0x34, 0, 0, 0, 0) }]);
  expect(printed).toContain('flash 8 of 1,048,576 bytes; RAM 0 of 32,768 bytes');
  expect(printed.includes('--at 0x2D000000')).toBe(extension === 'bin');
});

test("writes the compiler's assembly", async () => {
  await build(path('a.c'), '-O0', '-o', path('from-c.s'));
  expect(readFileSync(path('from-c.s'), 'utf8')).toMatch(/main:.*movi\s+r\d+, 55/s);
});

test('converts an image', async () => {
  await build('fixtures/firmware/piano.hex', '-o', path('piano.bin'));
  expect(readFileSync(path('piano.bin'))).toHaveLength(0x4e8);
});

test.each([
  [['bad.s'], 'x.elf', 'the build failed, with 2 errors'],
  [['none.s'], 'x.elf', /cannot read .*none.s: there is no such file/],
  [['a.cpp'], 'x.elf', 'is C++'],
  [['a.c.txt'], 'x.elf', 'gained the ending .txt'],
  [['lib'], 'x.elf', 'it is a folder'],
  [['a.c'], 'x.exe', 'must end in .elf'],
  [['a.c'], 'a.c/x.elf', /cannot write .*not a folder/],
  [['a.s'], 'x.s', 'is assembly already'],
])('%j to %s is refused, and writes nothing', async (inputs, output, message) => {
  await expect(build(...inputs.map(path), '-o', path(output))).rejects.toThrow(message);
  expect(existsSync(path(output))).toBe(false);
});

test('never overwrites an input', async () => {
  await expect(build(path('a.s'), '-o', path('lib/../a.s'))).rejects.toThrow('would be overwritten');
});
