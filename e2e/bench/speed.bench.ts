import { strict as assert } from 'node:assert';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Board } from '../../core/board/board';
import { busyBoard } from '../../core/board/testing/busy';
import { boardRunning, SECOND } from '../../core/board/testing/rig';
import { readImage } from '../../core/image/read';
import type { Bench } from './harness';

const CHECKSUM = 'f9808c4c\n';
const GNU_SIMULATOR = join(process.env.MCORE_PREFIX ?? join(homedir(), '.cache', 'mcore-elf'), 'bin', 'mcore-elf-run');
const GNU_MEMORY = ['0x10000000,0x10000', '0x2F000000,0x100000', '0x30000000,0x8000'];

async function workloadInNode(bench: Bench): Promise<void> {
  const { image } = readImage('workload.elf', bench.firmware('workload.elf'));
  let simulatedMs = 0;
  const run = (threshold?: number) => (): void => {
    const board = new Board(image);
    if (threshold) board.chip.sequencer.translator.threshold = threshold;
    assert.equal(board.runFor(60 * SECOND), 'bkpt');
    simulatedMs = (1000 * board.cycles) / SECOND;
  };
  const [translated, interpreted] = await bench.race(3, run(), run(Infinity));
  bench.figure('workload.elf in Node', simulatedMs / translated, '× real time', { atLeast: 5 });
  bench.figure('workload.elf in Node, with the interpreter alone', simulatedMs / interpreted, '× real time');
}

async function wholeProcess(bench: Bench): Promise<void> {
  const path = bench.firmwarePath('workload.elf');
  const { stdout, peakMegabytes } = bench.run('run', path);
  assert.equal(stdout, CHECKSUM);
  bench.figure('mmc2001 run workload.elf: peak memory', peakMegabytes, 'MB', { atMost: 150 });
  const name = "mmc2001 run workload.elf against GNU's simulator, whole processes";
  if (!existsSync(GNU_SIMULATOR)) return bench.skip(name, 'mcore-elf-run is not under MCORE_PREFIX');
  const flags = GNU_MEMORY.flatMap((region) => ['--memory-region', region]);
  const runGnu = (): void => assert.equal(String(spawnSync(GNU_SIMULATOR, [...flags, path]).stdout), CHECKSUM);
  const [ours, gnu] = await bench.race(3, () => bench.run('run', path), runGnu);
  bench.figure(name, gnu / ours, '× as fast', { atLeast: 2 });
}

async function peripherals(bench: Bench): Promise<void> {
  const wakeEachSecond = `put ITDR, 8191\nput ITCSR, 0x0b\nput NIER, INT_PIT\n1: stop\nput ITCSR, 0x0f\naddi r9, 1\nbr 1b`;
  const sleep = (): void => {
    const board = boardRunning(wakeEachSecond);
    board.runFor(3600 * SECOND);
    assert.equal(board.readCpu('r9'), 3600);
  };
  const work = (): void => {
    const board = busyBoard();
    board.runFor(2 * SECOND);
    assert(board.terminals.every(({ received }) => received > 22_000));
  };
  const [asleep, busy] = await bench.race(3, sleep, work);
  bench.figure('an hour in stop mode, waking each second', asleep, 'ms', { atMost: 1000 });
  bench.figure('a busy program with every peripheral running', 2000 / busy, '× real time', { atLeast: 3 });
}

/** Each access to a register leaves the interpreter, so these are the slowest of programs. */
async function registerLoops(bench: Bench): Promise<void> {
  for (const [name, change] of [
    ['copies a button to an LED', 'lsli r2, 4'],
    ['only toggles a pin', 'not r2'],
  ]) {
    const run = (): void => {
      const board = boardRunning(
        `lrw r3, EPDDR\nmovi r2, 0x10\nst.h r2, (r3)\n1: ld.h r2, (r3, 2)\n${change}\nst.h r2, (r3, 2)\nbr 1b`,
      );
      assert.equal(board.runFor(SECOND / 4), 'time');
    };
    const [ms] = await bench.race(3, run);
    bench.figure(`a loop that ${name}`, 250 / ms, '× real time', { atLeast: 1 });
  }
}

export default async function measure(bench: Bench): Promise<void> {
  await workloadInNode(bench);
  await wholeProcess(bench);
  await peripherals(bench);
  await registerLoops(bench);
}
