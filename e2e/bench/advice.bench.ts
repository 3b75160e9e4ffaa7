import { readdirSync, readFileSync } from 'node:fs';
import { Board } from '../../core/board/board';
import { Adviser } from '../../core/debug/advice/adviser';
import type { Image } from '../../core/image/image';
import { readImage } from '../../core/image/read';
import { build } from '../../core/toolchain/build';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import type { Bench } from './harness';

const ROUNDS = 7;
const TARGET = { atMost: 25 };

function imageOf(sources: SourceFile[]): Image {
  const { image } = build(sources, {});
  if (!image) throw new Error('A benchmark did not build.');
  return image;
}

const built = (text: string): Image =>
  imageOf([{ name: 'main.c', text: `#include <mmc2001.h>\n#include <stdio.h>\n${text}` }]);

function example(id: string): Image {
  const names = readdirSync(`public/examples/${id}`).filter((name) => /\.[chs]$/.test(name));
  return imageOf(names.map((name) => ({ name, text: readFileSync(`public/examples/${id}/${name}`, 'utf8') })));
}

const FIBONACCI = 'int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); } int main(void) { return f(50); }';

export default async function advice(bench: Bench): Promise<void> {
  const firmware = (name: string): Image => readImage(name, bench.firmware(name)).image;
  const percentMore = ([without, withAdvice]: number[]): number => 100 * (withAdvice / without - 1);
  const programs: [name: string, image: Image, seconds: number][] = [
    ['workload.elf', firmware('workload.elf'), 10],
    ['piano.elf, mostly asleep', firmware('piano.elf'), 40],
    ['the synthesiser, all interrupts', example('synth'), 1],
    ['the scheduler', example('scheduler'), 2],
    ['printing without pause', built('int main(void) { for (;;) printf("%d\\n", 12345); }'), 1],
    ['toggling a pin', built('int main(void) { for (EPDDR = 0x10;;) EPDR ^= 0x10; }'), 0.2],
    ['nothing but calls', built(FIBONACCI), 3],
  ];
  for (const [name, image, seconds] of programs) {
    const run = (advised: boolean) => (): void => {
      const board = new Board(image);
      if (advised) new Adviser(board);
      board.runFor(seconds * board.clockHz);
    };
    bench.figure(`advice's cost: ${name}`, percentMore(await bench.race(ROUNDS, run(false), run(true))), '%', TARGET);
  }
  const path = bench.firmwarePath('workload.elf');
  const whole = await bench.race(
    ROUNDS,
    () => bench.run('run', path, '--no-advice'),
    () => bench.run('run', path),
  );
  bench.figure("advice's cost: mmc2001 run workload.elf, the whole process", percentMore(whole), '%', TARGET);
}
