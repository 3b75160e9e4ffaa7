import { describe, expect, test } from 'vitest';
import piano from '../../../fixtures/firmware/piano.c?raw';
import { DEFAULT_CLOCK_HZ } from '../../chip/registers/memory-map';
import { build } from '../build';
import { boardFor, finish, run } from './testing/run';

const program = (text: string) =>
  ['assert', 'mcore', 'mmc2001', 'signal', 'stdio', 'stdlib'].map((name) => `#include <${name}.h>\n`).join('') + text;

describe('start-up', () => {
  const placements = (['rom', 'flash', 'external'] as const).flatMap((code) =>
    (['onchip', 'external'] as const).map((ram) => ({ code, ram })),
  );

  test.each(placements)('sets up data, stack, heap and vectors with code in $code and RAM $ram', (options) => {
    const source = program(`
      int given = 40, zeroed[3];
      void on_interrupt(void) { NIER = 0; given++; }
      void on_fast_interrupt(void) { FIER = 0; given++; }
      int main(int argc, char **argv) {
        NIER = FIER = INT_SOFTWARE0;
        enable_interrupts();
        enable_fast_interrupts();
        printf("%d %x %x %x", argv[argc] != 0, (unsigned)main >> 24, (unsigned)&argc >> 24, (unsigned)malloc(1) >> 24);
        return given + zeroed[2];
      }`);
    const code = { rom: '0', flash: '2d', external: '2f' }[options.code];
    const ram = { onchip: '30', external: '2f' }[options.ram];
    expect(run(source, options)).toEqual({ output: `0 ${code} ${ram} ${ram}`, status: 42 });
  });

  test('calls _start where there is no main', () => {
    const board = boardFor({ name: 'start.s', text: '.globl _start\n_start: movi r2, 9\n rts' });
    expect(finish(board).status).toBe(9);
  });

  test.each([
    ['exit(300)', 300 & 0xff],
    ['abort()', 134],
    ['raise(SIGTERM)', 143],
    ['REG32(0x30000001) = 0', 129],
    ['REG32(0x50000000) = 0', 130],
    ['volatile long long zero = 0; return (1LL << 40) / zero', 131],
    ['NIER = 1; enable_interrupts()', 138],
    ['FIER = 1; enable_fast_interrupts()', 139],
    ['__asm__("trap 3")', 147],
  ])('%s ends the run with status %d', (statement, status) => {
    expect(run(program(`int main(void) { ${statement}; return 0; }`)).status).toBe(status);
  });

  test('a failed assert says where it was', () => {
    const { output, status } = run('#include <assert.h>\nint main(int argc) {\n  assert(argc == 1);\n}');
    expect({ output, status }).toEqual({ output: 'test.c:3: main: assertion failed: argc == 1\n', status: 134 });
  });

  test('exit calls its handlers, last first', () => {
    const source = program(`
      static void a(void) { putchar('a'); }
      static void b(void) { putchar('b'); }
      int main(void) { atexit(a); atexit(b); return 3; }`);
    expect(run(source)).toEqual({ output: 'ba', status: 3 });
  });

  test('the piano builds with or without mmc2001.h, and draws no warning', () => {
    for (const text of [piano, `#include <mmc2001.h>\n${piano}`])
      expect(build([{ name: 'piano.c', text }]).diagnostics).toEqual([]);
  });

  test('a printf program leaves nearly all of the RAM free', () => {
    const { usage } = build([{ name: 'test.c', text: program('int main(void) { printf("%f", 1.5); }') }]);
    expect(usage?.ram.used).toBeLessThan(256);
    expect(usage?.code.used).toBeLessThan(12 * 1024);
  });
});

describe('interrupt handlers', () => {
  test('attached ones are chosen by source, and the rest reach on_interrupt', () => {
    const source = program(`
      static void one(void) { putchar('1'); attach_interrupt(INT_SOFTWARE1, 0); }
      static void two(void) { putchar('2'); attach_fast_interrupt(INT_SOFTWARE2, 0); }
      void on_interrupt(void) { putchar('0'); NIER = 0; }
      int main(void) {
        attach_interrupt(INT_SOFTWARE1, one);
        attach_fast_interrupt(INT_SOFTWARE2, two);
        unsigned earlier = disable_interrupts();
        NIER = INT_SOFTWARE0;
        putchar('.');
        restore_interrupts(earlier);
        return 0;
      }`);
    expect(run(source)).toEqual({ output: '12.0', status: 0 });
  });

  test('set_vector changes one vector and keeps the others', () => {
    const source = program(`
      __attribute__((interrupt)) static void handler(void) { putchar('!'); NIER = 0; }
      int main(void) { set_vector(VECTOR_INTERRUPT, handler); NIER = 1; enable_interrupts(); __asm__("trap 0"); }`);
    expect(run(source)).toEqual({ output: '!', status: 144 });
  });
});

describe('standard input', () => {
  test('loses nothing while the program is busy printing', () => {
    const source = program(`
      int main(void) {
        printf("%300s", "");
        for (int n; scanf("%d", &n) == 1;) printf("%20d", n);
        return ferror(stdin);
      }`);
    const numbers = Array.from({ length: 200 }, (_, index) => String(index * 37));
    const output = ' '.repeat(300) + numbers.map((number) => number.padStart(20)).join('');
    expect(finish(boardFor(source), `${numbers.join('\n')} end`)).toEqual({ output, status: 0 });
  });

  test('passes every byte through getchar and putchar', () => {
    const bytes = String.fromCharCode(...Array(256).keys());
    const source = program('int main(void) { for (int i = 0; i < 256; i++) putchar(getchar()); }');
    expect(finish(boardFor(source), bytes).output).toBe(bytes);
  });

  test('fgets takes any line ending, and a break is the end of the file', () => {
    const board = boardFor(
      program('int main(void) { for (char s[4]; fgets(s, 4, stdin);) printf("[%s]", s); return feof(stdin); }'),
    );
    board.input({ type: 'send', port: 0, bytes: [...new TextEncoder().encode('a\r\nb\rc\n\ndefg')] });
    board.input({ type: 'send-break', port: 0 });
    board.input({ type: 'send-break', port: 0 });
    expect(finish(board)).toEqual({ output: '[a\n][b\n][c\n][\n][def][g]', status: 1 });
  });

  test('freopen sends printf to UART1', () => {
    const board = boardFor(program('int main(void) { freopen("uart1", "w", stdout); printf("%d", 7); }'));
    board.runFor(DEFAULT_CLOCK_HZ);
    expect(board.terminals.map(({ transcript }) => [...transcript.read()])).toEqual([[], [55]]);
  });

  test('fopen opens UART1, and nothing else', () => {
    const board = boardFor(
      program(
        'int main(void) { FILE *f = fopen("uart1", "r+"); fprintf(f, "%d", fgetc(f)); return !fopen("notes.txt", "r"); }',
      ),
    );
    board.input({ type: 'send', port: 1, bytes: [65] });
    board.runFor(DEFAULT_CLOCK_HZ);
    expect([...board.terminals[1].transcript.read(0, 2), board.exitStatus]).toEqual([54, 53, 1]);
  });
});
