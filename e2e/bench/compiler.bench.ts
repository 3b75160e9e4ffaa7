import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Board } from '../../core/board/board';
import type { Image } from '../../core/image/image';
import { readImage } from '../../core/image/read';
import { build } from '../../core/toolchain/build';
import { formatDiagnostic } from '../../core/toolchain/diagnostic';
import type { Bench } from './harness';

const LINES_PER_PART = 20;

/** Twenty lines of everyday C, different for each `n`. */
function statements(n: number): string {
  return `  int sum${n} = ${n}, best${n} = 0;
  for (int i = 0; i < count; i++) {
    if (items[i].weight > ${n % 50} && !items[i].done) {
      sum${n} += items[i].weight * ${3 + (n % 11)};
      items[i].name[i & 7] = 'a' + i % 26;
    } else if (items[i].weight > best${n}) {
      best${n} = items[i].weight;
    }
  }
  switch (sum${n} & 3) {
    case 0: total += best${n} << 2; break;
    case 1: total ^= sum${n} / (best${n} + 1); break;
    default: total -= strlen(items[${n % 8}].name);
  }
  while (best${n} > ${n}) best${n} >>= 1;
  if (total == ${1000 + n}) printf("part %d: %u\\n", ${n}, total);
  total = total * 31 + best${n};
`;
}

/** About `lines` lines: a function for each part, or all the parts in one. */
function program(lines: number, inOneFunction: boolean): string {
  const parts = Array.from({ length: lines / LINES_PER_PART }, (_, n) => n);
  const head = `#include <stdio.h>
#include <string.h>
struct item { int weight; char name[12]; _Bool done; } items[8];
int count = 8;
`;
  const functions = parts.map((n) => `unsigned part${n}(unsigned total) {\n${statements(n)}  return total; }\n`);
  const body = parts.map((n) =>
    inOneFunction
      ? `${statements(n)}  items[${n % 8}].weight += total & 63;\n  items[${n % 7}].done = total > ${n};\n  count ^= total & 1;\n`
      : `  total = part${n}(total);\n`,
  );
  return `${head}${inOneFunction ? '' : functions.join('')}int main(void) {\n  unsigned total = 0;\n${body.join('')}  return total == 1;\n}\n`;
}

/** Each line jumps back into those before it, which nests loops as deep as there are lines. */
function tangle(lines: number): string {
  const line = (n: number): string => `L${n}: sum += table[${n % 16}]; if (sum == ${n}) goto L${Math.max(n - 6, 0)};\n`;
  return `int table[16];\nint main(void) {\nint sum = 0;\n${Array.from({ length: lines }, (_, n) => line(n)).join('')}}\n`;
}

function imageOf(text: string, optimise = true): Image {
  const { image, diagnostics } = build([{ name: 'bench.c', text }], { optimise });
  if (!image) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return image;
}

function clocksOf(image: Image): number {
  const board = new Board(image);
  board.runFor(2e9);
  if (board.exitStatus !== 0) throw new Error('workload.c did not finish');
  return board.cycles;
}

export default async function (bench: Bench): Promise<void> {
  const workload = new TextDecoder().decode(bench.firmware('workload.c'));
  const byGcc = clocksOf(readImage('workload.elf', bench.firmware('workload.elf')).image);
  const ours = clocksOf(imageOf(workload));
  bench.figure('workload.c, optimised', ours / 1e6, 'million clocks');
  bench.figure('  against GCC -O2', ours / byGcc, '×', { atMost: 1.5 });
  bench.figure('  at the debugging level, against GCC -O2', clocksOf(imageOf(workload, false)) / byGcc, '×');

  const folder = mkdtempSync(join(tmpdir(), 'mmc2001-'));
  const buildAfresh = (text: string): number => {
    writeFileSync(join(folder, 'bench.c'), text);
    const { status, peakMegabytes } = bench.run('build', join(folder, 'bench.c'), '-o', join(folder, 'bench.elf'));
    if (status !== 0) throw new Error('the command could not build the program');
    return peakMegabytes;
  };
  const shapes = {
    'in small functions': (lines: number) => program(lines, false),
    'in one function': (lines: number) => program(lines, true),
    'of tangled gotos': tangle,
  };
  for (const [shape, write] of Object.entries(shapes)) {
    const [small, large] = [500, 5000].map(write);
    const [smallTime, largeTime] = await bench.race(
      8,
      () => imageOf(small),
      () => imageOf(large),
    );
    bench.figure(`Building 500 lines ${shape}, warm`, smallTime, 'ms', { atMost: 300 });
    bench.figure('  5,000 lines against 500', largeTime / smallTime, '×', { atMost: 12 });
    bench.figure('  5,000 lines, peak memory of the whole command', buildAfresh(large), 'MB', { atMost: 300 });
  }
  const hello = '#include <stdio.h>\nint main(void) { printf("%d\\n", 42); }';
  const [cold] = await bench.race(3, () => buildAfresh(hello));
  bench.figure('Building a printf and its library, the whole command', cold, 'ms');
  rmSync(folder, { recursive: true });
}
