import { describe, expect, test } from 'vitest';
import workload from '../../../../fixtures/firmware/workload.c?raw';
import { Board } from '../../../board/board';
import { build } from '../../build';
import { formatDiagnostic } from '../../diagnostic';
import { imageOf, LEVELS, run, runToEnd } from '../testing/run';

const EXTERNAL_RAM = 0x2f000000;

describe.each(LEVELS)('$level', ({ optimise }) => {
  const messagesOf = (text: string) =>
    build([{ name: 'a.c', text }], { optimise, link: false }).diagnostics.map(formatDiagnostic);

  test('volatile accesses keep their number, order and width', () => {
    const text = `
      struct port { unsigned char status, data; unsigned short count; unsigned ready : 1; };
      #define PORT (*(volatile struct port *)${EXTERNAL_RAM})
      int main(void) {
        PORT.data = 1;
        PORT.data = 1;
        PORT.status;
        int twice = PORT.count + PORT.count, stored = PORT.count = 5;
        for (int i = 0; i < 2; i++) twice += PORT.data * 0;
        PORT.ready = 1;
        return (unsigned char)PORT.count - stored;
      }`;
    const board = new Board(imageOf({ 'a.c': text }, { optimise }));
    const seen: string[] = [];
    board.chip.bus.watchAccess({ start: EXTERNAL_RAM, end: EXTERNAL_RAM + 16, reads: true, writes: true }, (access) => {
      seen.push(`${access.write ? 'write' : 'read'}${access.size}@${access.address - EXTERNAL_RAM}`);
    });
    expect(runToEnd(board).status).toBe(0);
    expect(seen.join(' ')).toBe(
      'write1@1 write1@1 read1@0 read2@2 read2@2 write2@2 read1@1 read1@1 read4@4 write4@4 read2@2',
    );
  });

  test.each([
    ['interrupt', 'VECTOR_INTERRUPT', 'NIER', 'enable_interrupts'],
    ['fast_interrupt', 'VECTOR_FAST_INTERRUPT', 'FIER', 'enable_fast_interrupts'],
  ])('a handler marked %s leaves the interrupted code undisturbed', (attribute, vector, enables, enable) => {
    const text = `
      #include <mmc2001.h>
      volatile unsigned ticks, noise;
      unsigned churn(unsigned turns) {
        unsigned a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 10, k = 11;
        while (turns--) a += k / 3, b ^= a, c += b, d ^= c, e += d, f ^= e, g += f, h ^= g, i += h, j ^= i, k += j;
        return k;
      }
      __attribute__((${attribute})) void on_tick(void) {
        volatile char large[200];
        ITCSR |= ITCSR_ITIF;
        large[199] = ++ticks;
        noise = churn(2) + large[199];
      }
      int main(void) {
        unsigned undisturbed = churn(9000);
        set_vector(${vector}, on_tick);
        ITDR = 1;
        ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
        ${enables} = INT_PIT;
        ${enable}();
        return churn(9000) == undisturbed && ticks > 20 ? 0 : 1;
      }`;
    expect(run({ 'a.c': text }, { optimise }).status).toBe(0);
  });

  test("a packed member's address draws a warning, unless it is cast, which is left to fault", () => {
    const program = (cast: string) =>
      `struct __attribute__((packed)) { char c; int n; } s;\nint main(void) { int *volatile p = ${cast}&s.n; return *p; }`;
    expect(messagesOf(program(''))).toEqual([expect.stringMatching(/^a.c:2:\d+: warning: .* may be misaligned/)]);
    expect(messagesOf(program('(int *)'))).toEqual([]);
    expect(run({ 'a.c': program('(int *)') }, { optimise }).status).toBe(128 + 1);
  });

  test('a division by zero raises its exception', () => {
    expect(run({ 'a.c': 'int main(void) { int zero = 0; return 1 / zero; }' }, { optimise }).status).toBe(128 + 3);
  });

  test('what nothing uses is left out, unless it is marked used or is a variable that a debugger may ask for', () => {
    const text =
      'int spare = 1; int idle(void) { return spare; } __attribute__((used)) static int kept = 2; int main(void) {}';
    const names = imageOf({ 'a.c': text }, { optimise }).symbols.map(({ name }) => name);
    expect(['spare', 'idle', 'kept', 'main'].filter((name) => names.includes(name))).toEqual([
      ...(optimise ? [] : ['spare']),
      'kept',
      'main',
    ]);
  });

  test('a weak definition gives way to another file, even where it is called from its own', () => {
    const weak = '__attribute__((weak)) int answer(void) { return 1; } int main(void) { return answer(); }';
    expect(run({ 'a.c': weak, 'b.c': 'int answer(void) { return 2; }' }, { optimise }).status).toBe(2);
  });

  test('an inline function links without an external definition', () => {
    const inline = 'inline int twice(int n) { return 2 * n; }';
    const files = {
      'a.c': `${inline} int other(void); int main(void) { return twice(other()); }`,
      'b.c': `${inline} int other(void) { return twice(3); }`,
    };
    expect(run(files, { optimise }).status).toBe(12);
  });

  test.each([
    ['asm("" : : "f"(n));', /constraint "f" is not supported/],
    ['asm("movi r1, %0" : : "i"(n));', /must be a constant/],
    ['asm("mov r1, %z0" : : "r"(n));', /modifier in '%z0'/],
    ['asm("" : : : "eax");', /'eax' is not something that asm can list/],
    ['asm("" : : : "sp");', /stack pointer/],
    [`asm("" : : ${Array(15).fill('"r"(n)')});`, /more registers than the CPU has/],
    ['volatile char huge[20000000]; huge[n] = 0;', /need 20000\d+ bytes of stack/],
  ])('refuses %s', (statement, message) => {
    expect(messagesOf(`void f(int n) { ${statement} }`)).toEqual([expect.stringMatching(message)]);
  });

  test('refuses a naked function that needs a frame', () => {
    expect(messagesOf('__attribute__((naked)) void f(void) { volatile int n = 1; n++; }')).toEqual([
      expect.stringMatching(/naked/),
    ]);
  });
});

test("workload.c prints what GCC's build does, in not many more clocks than its 231.0 million", () => {
  const board = new Board(imageOf({ 'workload.c': workload }, {}));
  expect(runToEnd(board, 1.1 * 231.0e6)).toEqual({ status: 0, output: 'f9808c4c\n' });
});
