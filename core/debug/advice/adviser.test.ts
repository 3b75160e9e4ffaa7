import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Board } from '../../board/board';
import { MS } from '../../board/testing/rig';
import { SIGNAL_PINS } from '../../chip/pinout';
import { INTERRUPT_SOURCES } from '../../chip/registers';
import { readImage } from '../../image/read';
import { Session } from '../session';
import { Adviser } from './adviser';
import { chainsFor } from './chains/pin-chains';
import { ADVICE_IDS } from './kinds';
import { MAX_PER_KIND } from './notebook';
import { adviceOn, bare, drive, imagesOf, type Program, typing } from './testing/cases';

const boardOf = (program: Program): Board => new Board(imagesOf(program)[0]);
const firmware = (name: string) => readImage(name, new Uint8Array(readFileSync(`fixtures/firmware/${name}`))).image;
const WIDE_PULSE: Program = { asm: 'puth PWMPR0, 10; puth PWMCR0, 0x18; puth PWMWR0, 11; spin' };

test('a passing state is reported after 10 ms, at the place and moment that began it', () => {
  const board = boardOf(WIDE_PULSE);
  const adviser = new Adviser(board);
  board.runFor(10 * MS);
  expect(adviser.list).toEqual([]);
  board.runFor(MS / 10);
  const [{ pc, cycle }] = adviser.list;
  expect(board.peek(pc, 2)).toBe(0xde01);
  expect(cycle).toBeLessThan(50);
});

test("advice names the line, or inside the library the program's call, or on a bare image the address", () => {
  const program = { c: 'char *volatile p = 0;\nreturn strlen(p);' };
  const [, image] = imagesOf(program);
  expect(adviceOn(image, program)).toMatchObject([{ where: 'main (main.c:10)', line: { line: 10 } }]);
  expect(adviceOn(bare(image), program)[0].where).toMatch(/^0x0000\w{4}$/);
});

test('a kind is reported once for each place, up to a limit', () => {
  const count = (places: number): number => {
    const program = { asm: `1: .rept ${places}; put EPPAR, 0; .endr; br 1b`, ms: 1 };
    return adviceOn(bare(imagesOf(program)[0]), program).length;
  };
  expect([count(2), count(MAX_PER_KIND + 5)]).toEqual([2, MAX_PER_KIND]);
});

test('a kind can be switched off, or stop the run', () => {
  const [silent, stopping] = [boardOf(WIDE_PULSE), boardOf(WIDE_PULSE)];
  const adviser = new Adviser(silent, { off: ['bad-setting', 'a-kind-from-the-future'] });
  new Adviser(stopping, { stopOn: ['bad-setting'] });
  expect([silent.runFor(20 * MS), adviser.list]).toEqual(['time', []]);
  expect([stopping.runFor(20 * MS), Math.round(stopping.cycles / MS)]).toEqual(['stopped', 10]);
});

test('advice never changes a run', () => {
  const program: Program = {
    before: 'void on_interrupt(void) { ITCSR = ITCSR; }',
    c: `int *p = malloc(99); ITDR = 1; ITCSR = 11; NIER = INT_PIT; enable_interrupts(); CS3CR = 0x11; CS0CR = 0x61;
      for (;;) { printf("%d", *p++); U0TX = *(volatile char *)LCD_BASE + *(volatile int *)0; EPDR ^= 16; }`,
    inputs: typing(30),
  };
  const [plain, advised] = [boardOf(program), boardOf(program)];
  const adviser = new Adviser(advised);
  for (const board of [plain, advised]) drive(board, program);
  expect(new Set(adviser.list.map(({ id }) => id)).size).toBeGreaterThanOrEqual(5);
  expect(advised.snapshot()).toEqual(plain.snapshot());
});

test('a board that is asleep for good comes to rest', () => {
  const board = boardOf({ c: 'PWMPR0 = PWMWR0 = 9; PWMCR0 = 0x10; NIER = INT_INT0 | INT_PIT; cpu_wait();' });
  new Adviser(board);
  board.runFor(25 * MS);
  expect(board.quiescent).toBe(true);
});

test('under the debugger it halts the run, is silent in a replay, and starts again in a new future', () => {
  const board = boardOf(WIDE_PULSE);
  const session = new Session(board);
  const adviser = new Adviser(board, {}, () => session.replaying);
  let reports = 0;
  adviser.onAdvice(({ title }) => session.haltWith(`${title} ${++reports}`));
  session.onNewFuture((cycle) => adviser.forgetAfter(cycle));
  const run = () => {
    session.start({ type: 'continue' });
    return session.advance(15 * MS)?.message;
  };
  expect(run()).toBe('Setting that makes no sense 1');
  session.finish({ type: 'seek', cycle: 0 });
  expect([run(), adviser.list.length]).toEqual([undefined, 1]);
  session.finish({ type: 'seek', cycle: 0 });
  session.input({ type: 'key-bounce', enabled: true });
  expect(adviser.list).toEqual([]);
  expect(run()).toBe('Setting that makes no sense 2');
});

test.each(['piano.elf', 'piano.srec', 'workload.elf', 'download.srec'])('%s draws none', (name) => {
  const later = [{ type: 'key', row: 2, col: 5, down: true } as const, ...typing(5)];
  expect(adviceOn(firmware(name), { later, ms: 300 })).toEqual([]);
});

test('the manual lists every kind', () => {
  const page = readFileSync('docs/advice.md', 'utf8');
  expect(ADVICE_IDS.filter((id) => !page.includes(`\`${id}\``))).toEqual([]);
});

function brokenLinks(board: Board, kind: 'pin' | 'interrupt', name: string): string[] {
  const [{ links }] = chainsFor(board, { kind, name });
  return links.filter(({ state }) => state === 'broken').map((link) => link.name);
}

test('the chains show what a chip fresh from reset lacks, and nothing for what the piano uses', () => {
  const fresh = boardOf({ asm: 'spin' });
  expect(brokenLinks(fresh, 'pin', 'TXD1')).toEqual(['U1CR1[UARTEN]', 'U1CR1[TXEN]', 'U1PCR[PC1]']);
  expect(brokenLinks(fresh, 'interrupt', 'PIT').join(' ')).toBe(
    'ITCSR[EN] ITCSR[ITIE] NIER[EN8] PSR[EE] PSR[IE] Vector 10',
  );
  const piano = new Board(firmware('piano.elf'));
  piano.runFor(20 * MS);
  const used = ['TXD0', 'RXD0', 'INT4', 'COL3'].flatMap((pin) => brokenLinks(piano, 'pin', pin));
  expect([...used, ...brokenLinks(piano, 'interrupt', 'PIT')]).toEqual([]);
  expect(brokenLinks(piano, 'pin', 'PWM5')).toEqual(['PWMWR5[WIDTH]']);
});

test('every source, and every pin that a register controls, has a chain, and looking changes nothing', () => {
  const board = new Board(firmware('piano.elf'));
  board.runFor(MS);
  const before = board.snapshot();
  const lacking = (kind: 'pin' | 'interrupt', names: readonly string[]) =>
    names.filter((name) => chainsFor(board, { kind, name }).length === 0);
  expect(
    lacking(
      'interrupt',
      INTERRUPT_SOURCES.map(({ name }) => name),
    ),
  ).toEqual([]);
  expect(lacking('pin', SIGNAL_PINS).join(' ')).toBe('CLKIN RSTOUT RSTIN LVRSTIN MOD TDO DE TMS TDI TCK TRST TEST');
  expect(board.snapshot()).toEqual(before);
});
