import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { type Browser, expect, type Page } from '@playwright/test';
import { sourceEditor } from '../support/editor';
import { FLOOD, greeter } from '../support/firmware';
import { boardState, key, openFiles, projectButton, shareLink, terminal } from '../support/page';
import { tapSpeaker } from '../support/speaker';
import type { Bench } from './harness';

const MEMORY_MINUTES = Number(process.env.BENCH_MINUTES ?? 10);

/** Notes in `window.seen` when a board is loaded, first runs and ends, and counts the worker's frames. */
function watchWorker() {
  const seen = { loaded: 0, firstRan: 0, ranSinceLoad: false, ended: 0, seconds: 0, frames: 0 };
  window.seen = seen;
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => {
        if (data.type !== 'frame') return;
        const { running, stop, cycles, clockHz } = data.frame.status;
        seen.frames++;
        seen.seconds = cycles / clockHz;
        // The last board's final frame can still be on its way when the next is loaded.
        if (stop?.reason === 'ended' && seen.ranSinceLoad) seen.ended ||= performance.now();
        seen.ranSinceLoad ||= running;
        if (!running || seen.firstRan) return;
        seen.firstRan = performance.now();
        console.debug('running');
      });
    }
    postMessage(message, ...rest) {
      if (message.type === 'load') Object.assign(seen, { loaded: performance.now(), ranSinceLoad: false, ended: 0 });
      super.postMessage(message, ...rest);
    }
  };
}

/** Visits the page as a newcomer, in a browser profile of its own, and closes it after the measurement. */
async function visiting<Result>(
  bench: Bench,
  measure: (page: Page) => Promise<Result>,
  address?: string,
  prepare?: (page: Page) => unknown,
) {
  const page = await (await bench.browser()).newPage({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
  });
  await page.addInitScript(watchWorker);
  await tapSpeaker(page);
  await prepare?.(page);
  await page.goto(address ?? (await bench.site()));
  await sourceEditor(page).waitFor();
  const result = await measure(page);
  await page.close();
  return result;
}

const seen = (page: Page) => page.evaluate(() => window.seen);
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const shows = (page: Page, port: 0 | 1, text: string) =>
  expect(terminal(page, port)).toContainText(text, { timeout: 60_000 });

async function processes(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return processInfo;
}

async function firstLoad(bench: Bench): Promise<void> {
  const scripts = new Set<string>();
  let running = false;
  const listen = (page: Page) => {
    page.on('console', (message) => {
      running ||= message.text() === 'running';
    });
    page.on('request', (request) => !running && request.url().endsWith('.js') && scripts.add(request.url()));
  };
  await visiting(bench, async () => undefined, undefined, listen);
  let bytes = 0;
  for (const url of scripts) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  bench.figure('script asked for before the board runs, gzipped', bytes / 1000, 'KB', { atMost: 400 });
}

async function workload(bench: Bench, page: Page): Promise<void> {
  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Flat out' });
  const speeds = [];
  for (let round = 0; round < 3; round++) {
    const before = (await seen(page)).loaded;
    await openFiles(page, bench.firmwarePath('workload.elf'));
    await page.waitForFunction((before) => window.seen.loaded > before && window.seen.ended, before, { polling: 500 });
    await shows(page, 0, 'f9808c4c');
    const { loaded, ended, seconds } = await seen(page);
    speeds.push((1000 * seconds) / (ended - loaded));
  }
  bench.figure("workload.elf in the page's worker, with history and advice", Math.max(...speeds), '× real time', {
    atLeast: 10,
  });
}

async function sleeping(bench: Bench, page: Page): Promise<void> {
  const browser = await bench.browser();
  const cpuSeconds = async () => (await processes(browser)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const share = async () => {
    // Start-up's compiling and collecting must be over.
    await page.waitForTimeout(8000);
    const [cpu, began] = [await cpuSeconds(), performance.now()];
    await page.waitForTimeout(8000);
    return (100_000 * ((await cpuSeconds()) - cpu)) / (performance.now() - began);
  };
  await openFiles(page, greeter('sleeper.c', 'asleep'));
  await shows(page, 0, 'asleep');
  await page.getByRole('button', { name: 'Sound on' }).click();
  bench.figure('the whole browser, with firmware asleep', await share(), '% of a core', { atMost: 5 });
  await openFiles(page, bench.firmwarePath('piano.elf'));
  await shows(page, 0, 'piano ready');
  bench.figure('the same for the piano, which wakes 256 times a second and blinks', await share(), '% of a core', {
    atMost: 5,
  });
}

async function keyToSound(bench: Bench, page: Page): Promise<void> {
  await openFiles(page, bench.firmwarePath('piano.elf'));
  await shows(page, 0, 'piano ready');
  await key(page, 2, 5).click();
  const delays = [];
  for (let press = 0; press < 11; press++) {
    await page.waitForTimeout(700);
    await page.evaluate(() => {
      const samples = new Float32Array(window.speaker.fftSize);
      window.delay = new Promise((resolve) => {
        const listen = ({ timeStamp }) => {
          window.speaker.getFloatTimeDomainData(samples);
          const first = samples.findIndex((sample) => Math.abs(sample) > 0.01);
          if (first < 0) return void setTimeout(listen, 2, { timeStamp });
          // The samples are those made so far, the last of which waits its turn in the context's own buffer.
          const { sampleRate, baseLatency } = window.speaker.context;
          resolve(performance.now() - timeStamp + 1000 * (baseLatency - (samples.length - first) / sampleRate));
        };
        addEventListener('pointerdown', listen, { once: true, capture: true });
      });
    });
    await page.mouse.down();
    delays.push(await page.evaluate(() => window.delay));
    await page.mouse.up();
  }
  bench.figure("a key press to the page's audio output, median", median(delays), 'ms', { atMost: 50 });
}

async function flood(bench: Bench, page: Page): Promise<void> {
  await openFiles(page, FLOOD);
  await shows(page, 1, 'abcdefghij');
  await page.waitForTimeout(3000);
  const { painted, frames } = await page.evaluate(async (seconds) => {
    const { frames } = window.seen;
    let painted = 0;
    for (const end = performance.now() + 1000 * seconds; performance.now() < end; painted++)
      await new Promise(requestAnimationFrame);
    return { painted: painted / seconds, frames: (window.seen.frames - frames) / seconds };
  }, 5);
  bench.figure('paints with both terminals flooded at 1 Mbaud', Math.round(painted), 'a second', { atLeast: 60 });
  bench.figure('new frames from the worker among them', Math.round(frames), 'a second');

  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Flat out' });
  const pauses = [];
  for (let round = 0; round < 7; round++) {
    await page.waitForTimeout(500);
    const pause = async (button: HTMLElement) => {
      const began = performance.now();
      button.click();
      while (button.textContent !== 'Run') await new Promise(requestAnimationFrame);
      return performance.now() - began;
    };
    pauses.push(await page.getByRole('button', { name: 'Pause', exact: true }).evaluate(pause));
    await page.keyboard.press('F8');
  }
  bench.figure('pausing that flat out, median', median(pauses), 'ms', { atMost: 100 });
}

async function links(bench: Bench): Promise<void> {
  const made = await visiting(bench, async (page) => {
    await openFiles(page, bench.firmwarePath('piano.c'));
    await shows(page, 0, 'piano ready');
    await key(page, 2, 5).click({ modifiers: ['Shift'] });
    await shows(page, 0, 'key 2,5');
    return [
      ['a link to piano.c', await shareLink(page, 'Project'), 8000],
      ['a live moment of it', await shareLink(page, 'Live moment'), 32_000],
    ] as const;
  });
  for (const [name, link, most] of made) {
    bench.figure(name, link.length, 'characters', { atMost: most });
    const opening = async (page: Page) => {
      await expect(boardState(page)).toHaveText('Running', { timeout: 60_000 });
      return (await seen(page)).firstRan;
    };
    const times = [];
    for (let round = 0; round < 3; round++) times.push(await visiting(bench, opening, link));
    bench.figure('  from a cold cache to a running board, median', median(times), 'ms', { atMost: 2000 });
  }
}

async function projectList(bench: Bench, page: Page): Promise<void> {
  await openFiles(page, bench.firmwarePath('piano.c'));
  await shows(page, 0, 'piano ready');
  await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const transaction = (await result(indexedDB.open('mmc2001'))).transaction(['summaries', 'versions'], 'readwrite');
    const [summaries, versions] = ['summaries', 'versions'].map((name) => transaction.objectStore(name));
    const [[summary], [version]] = [await result(summaries.getAll()), await result(versions.getAll())];
    for (let copy = 1; copy <= 100; copy++) {
      summaries.put({ ...summary, id: `${copy}`, name: `Lab ${copy}`, head: 50 });
      for (let number = 1; number <= 50; number++) versions.put({ ...version, id: `${copy}`, number });
    }
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  });
  await page.waitForTimeout(2000);
  await projectButton(page).click();
  const ms = await page.getByRole('menuitem', { name: 'My projects' }).evaluate(async (item: HTMLElement) => {
    const began = performance.now();
    item.click();
    while (document.querySelectorAll('[aria-label=Projects] li').length < 100) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - began;
  });
  bench.figure('the list of 100 projects with 50 versions each, first opening', ms, 'ms', { atMost: 200 });
}

async function memory(bench: Bench, page: Page): Promise<void> {
  if (process.platform === 'win32') return bench.skip("the page's memory", 'it is read with ps');
  const megabytes = async () => {
    const ids = (await processes(await bench.browser())).filter(({ type }) => type === 'renderer').map(({ id }) => id);
    return (
      Math.max(
        ...execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' }).trim().split(/\s+/).map(Number),
      ) / 1000
    );
  };
  await openFiles(page, bench.firmwarePath('piano.c'));
  await shows(page, 0, 'piano ready');
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  const readings = [];
  for (let reading = 0; reading < 20; reading++) {
    await page.waitForTimeout(MEMORY_MINUTES * 3000);
    readings.push(await megabytes());
  }
  const [halfway, end] = [median(readings.slice(7, 12)), median(readings.slice(15))];
  bench.figure(`the page's process, resident, after ${MEMORY_MINUTES} minutes of the piano sounding`, end, 'MB', {
    atMost: 400,
  });
  bench.figure('  its growth over the second half', end - halfway, 'MB');
}

/** BENCH_ONLY names some of the measurements, as in BENCH_ONLY=flood,links. */
export default async function measurePage(bench: Bench): Promise<void> {
  const wanted = (name: string) => process.env.BENCH_ONLY?.split(',').includes(name) ?? true;
  for (const [name, measure] of Object.entries({ firstLoad, links })) if (wanted(name)) await measure(bench);
  for (const [name, measure] of Object.entries({ workload, sleeping, keyToSound, flood, projectList, memory })) {
    if (wanted(name)) await visiting(bench, (page) => measure(bench, page));
  }
}
