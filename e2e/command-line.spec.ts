// The built command, as a process.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';

const DIST = resolve(process.env.DIST_DIR ?? 'dist');
const COMMAND = join(DIST, 'cli', 'mmc2001.js');
const PIANO = 'fixtures/firmware/piano.elf';
const ECHO = '#include <stdio.h>\nint main(void) { for (int c; (c = getchar()) != 4; ) put_byte(c); return 9; }';

let folder = '';
test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'mmc2001-'));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

function mmc2001(args: string[], input: string | Uint8Array = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { input });
  return { status, stdout: String(stdout), bytes: stdout, stderr: String(stderr) };
}

test('download.srec prints its line and exits 7', () => {
  expect(mmc2001(['run', 'fixtures/firmware/download.srec'])).toMatchObject({
    status: 7,
    stdout: 'running from external RAM\r\n',
    stderr: '',
  });
});

test('--json reports a run that reaches --time, at the chosen --clock', () => {
  const { status, stdout } = mmc2001(['run', PIANO, '--time', '100ms', '--clock', '20MHz', '--json'], 'hi');
  expect(status).toBe(124);
  expect(JSON.parse(stdout)).toMatchObject({
    stop: 'time',
    status: 124,
    cycles: 2e6,
    uart0: 'piano ready\r\nHI',
    uart1: '',
    advice: [],
  });
});

test('input from a file and from a pipe goes through byte for byte, on the same clocks', () => {
  const source = file('echo.c', `void put_byte(int);\n${ECHO}`);
  const bytes = Uint8Array.from({ length: 40_000 }, (_, index) => (index % 256 === 4 ? 5 : index));
  const input = Buffer.concat([bytes, Uint8Array.of(4)]);
  const piped = mmc2001(['run', source], input);
  expect([piped.status, piped.bytes.equals(bytes)]).toEqual([9, true]);

  const descriptor = openSync(file('input', input), 'r');
  const redirected = spawnSync(process.execPath, [COMMAND, 'run', source, '--json'], {
    stdio: [descriptor, 'pipe', 'pipe'],
  });
  closeSync(descriptor);
  expect(String(redirected.stdout)).toBe(mmc2001(['run', source, '--json'], input).stdout);
});

test('a pipe that stays open does not hold a run up, and what comes later still arrives', async () => {
  const child = spawn(process.execPath, [COMMAND, 'run', PIANO]);
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  await expect.poll(() => output).toContain('piano ready');
  child.stdin.write('late');
  await expect.poll(() => output).toContain('LATE');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([130, null]);
});

test('a board that nothing can wake ends the run, and says so', () => {
  const { status, stderr } = mmc2001(['run', file('asleep.s', '.globl main\nmain: stop\n')]);
  expect([status, stderr]).toEqual([124, expect.stringContaining('nothing is left that could wake the board')]);
});

test('--vcd and --wav write their files', () => {
  const [vcd, wav] = [join(folder, 'out', 'a.vcd'), join(folder, 'out', 'a.wav')];
  expect(mmc2001(['run', PIANO, '--time', '10ms', '--vcd', vcd, '--wav', wav]).status).toBe(124);
  expect(readFileSync(vcd, 'utf8')).toMatch(/\$var wire 1 \S+ TXD0 \$end/);
  expect(readFileSync(wav).length).toBe(44 + 2 * 480);
});

test('bad usage and bad files exit 125 with a message and no stack trace', () => {
  const cases: [string[], RegExp][] = [
    [[], /Usage/],
    [['rnu'], /Did you mean run/],
    [['run'], /missing required argument/],
    [['run', 'absent.elf'], /absent\.elf: there is no such file/],
    [['run', file('empty.elf', '')], /empty/],
    [['run', file('notes.txt', 'dear diary')], /notes\.txt/],
    [['run', file('wrong.c', 'int main(void) { return }')], /wrong\.c:1:\d+: error/],
    [['run', PIANO, '--time', '10'], /duration/],
    [['run', PIANO, '--clock', '1MHz'], /8,000,000 to 34,000,000/],
    [['run', file('a.bin', 'abcd'), '--at', '0x50000000'], /no memory/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = mmc2001(args);
    expect([status, stderr], args.join(' ')).toEqual([125, expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
  expect(mmc2001(['run', '--help']).status).toBe(0);
});

test('serve gives nothing from outside the site', async ({ request }) => {
  expect((await request.get('/')).status()).toBe(200);
  expect((await request.get('/..%2fcli%2fmmc2001.js')).status()).toBe(404);
});

test("the library's example in the docs runs against the built package", () => {
  const example = /```js\n([\s\S]*?)```/.exec(readFileSync('docs/api.md', 'utf8'))?.[1] ?? '';
  const library = pathToFileURL(join(DIST, 'cli', 'index.js')).href;
  const path = file('example.test.mjs', example.replace("'mmc2001'", JSON.stringify(library)));
  const { status, stdout } = spawnSync(process.execPath, ['--test-reporter=tap', path], { cwd: 'fixtures/firmware' });
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining('# pass 1')]);
});

test('advice goes to standard error and into --json, and can be switched off or stop the run', () => {
  const source = file('lost.c', '#include <mmc2001.h>\nint main(void) {\n  U1TX = 65;\n  for (;;) {}\n}');
  const run = (...flags: string[]) => mmc2001(['run', source, '--time', '5ms', '--json', ...flags]);
  const told = run();
  expect(told.stderr).toMatch(/^advice: main \(lost.c:3\): .*U1CR1\[TXEN\].* \[module-disabled\]\n$/);
  expect(JSON.parse(told.stdout).advice).toMatchObject([{ id: 'module-disabled', pc: expect.any(Number), line: 3 }]);
  expect(run('--advice-off', 'overrun,module-disabled')).toMatchObject({ status: 124, stderr: '' });
  expect(JSON.parse(run('--stop-on', 'all').stdout)).toMatchObject({ stop: 'advice', status: 123 });
  expect(run('--stop-on', 'overun')).toMatchObject({ status: 125, stderr: expect.stringContaining('mean overrun?') });
});
