import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Browser, chromium } from '@playwright/test';
import { CHROMIUM_OPTIONS } from '../../scripts/find-chromium.js';

export type Target = { atLeast: number } | { atMost: number };

const REPORT_PEAK_MEMORY = `data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))`;

/** What a benchmark is given. Each topic runs in a process of its own, from the project's root. */
export class Bench {
  /** The built command. */
  readonly cli = resolve(process.env.DIST_DIR ?? 'dist', 'cli/mmc2001.js');
  private server: ChildProcess | undefined;
  private address: Promise<string> | undefined;
  private launched: Promise<Browser> | undefined;

  /** Prints one measured figure, and whether it meets its target. */
  figure(name: string, value: number, unit: string, target?: Target): void {
    const shown = `${Number(value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 3 })} ${unit}`;
    let verdict = '';
    if (target) {
      const met = 'atLeast' in target ? value >= target.atLeast : value <= target.atMost;
      verdict = `${met ? 'meets' : 'MISSES'} ${'atLeast' in target ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`}`;
    }
    console.log(`  ${name.padEnd(68)} ${shown.padEnd(22)} ${verdict}`.trimEnd());
  }

  skip(name: string, reason: string): void {
    console.log(`  ${name.padEnd(68)} skipped: ${reason}`);
  }

  firmware(name: string): Uint8Array {
    return new Uint8Array(readFileSync(this.firmwarePath(name)));
  }

  firmwarePath(name: string): string {
    return join('fixtures', 'firmware', name);
  }

  /** The shortest time of each task in milliseconds. The tasks take turns, so that they share the machine's moods. */
  async race(rounds: number, ...tasks: (() => unknown)[]): Promise<number[]> {
    const best = tasks.map(() => Infinity);
    for (let round = 0; round < rounds; round++) {
      for (const [index, task] of tasks.entries()) {
        const start = performance.now();
        await task();
        best[index] = Math.min(best[index], performance.now() - start);
      }
    }
    return best;
  }

  /** Runs the built command to its end, with no input. */
  run(...args: string[]): { status: number | null; stdout: string; peakMegabytes: number } {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', REPORT_PEAK_MEMORY, this.cli, ...args],
      {
        stdio: ['ignore', 'pipe', 'pipe'],
        encoding: 'utf8',
      },
    );
    return { status, stdout, peakMegabytes: Number(/^peak (\d+)$/m.exec(stderr)?.[1]) / 1000 };
  }

  /** The address of the built site, served by `mmc2001 serve`. */
  site(): Promise<string> {
    this.address ??= this.serve();
    return this.address;
  }

  browser(): Promise<Browser> {
    this.launched ??= chromium.launch(CHROMIUM_OPTIONS);
    return this.launched;
  }

  async close(): Promise<void> {
    await (await this.launched)?.close();
    this.server?.kill();
  }

  private async serve(): Promise<string> {
    const server = spawn(process.execPath, [this.cli, 'serve', '--port', '0'], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.server = server;
    const [line] = await once(server.stdout, 'data');
    return /http:\S+/.exec(String(line))?.[0] ?? '';
  }
}
