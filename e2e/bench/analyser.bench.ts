import { expect } from '@playwright/test';
import { Board } from '../../core/board/board';
import { Capture } from '../../core/debug/capture/capture';
import { viewCapture } from '../../core/debug/capture/view';
import { Session } from '../../core/debug/session';
import { build } from '../../core/toolchain/build';
import type { Bench } from './harness';

const REDRAWS = 60;
const EDGES = 1_024_000;

/** A second of a 512 kHz square wave on PWM5, which the speaker's channel records as well. */
const SOURCE = `
#include <delay.h>
#include <mmc2001.h>
int main(void) {
  PWMPR5 = 8;
  PWMWR5 = 4;
  PWMCR5 = PWMCR_MODE | PWMCR_COUNTEN;
  delay_ms(1001);
}`;

/** The worker's share, in processor time: reducing the capture to what 1,700 columns can show. */
function reducingMs(): number {
  const { image } = build([{ name: 'main.c', text: SOURCE }], {});
  const session = new Session(new Board(image));
  const capture = new Capture(session);
  capture.record(['TXD0', 'PWM5', 'cpu:handler', 'speaker']);
  session.finish({ type: 'continue' });
  const view = () => viewCapture(capture, { width: 1.1 * session.board.cycles, columns: 1700 });
  expect(view().rows.PWM5.measurement.edges).toBeGreaterThan(EDGES);
  for (let warmUp = 0; warmUp < REDRAWS; warmUp++) view();
  const before = process.cpuUsage();
  for (let redraw = 0; redraw < REDRAWS; redraw++) view();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / REDRAWS;
}

/** The page's share: all that its thread does for each redraw, painting included, at the same width. */
async function drawingMs(bench: Bench): Promise<number> {
  const page = await (await bench.browser()).newPage({ viewport: { width: 1920, height: 1080 } });
  await page.goto(await bench.site());
  await page.getByRole('tab', { name: 'Analyser' }).click();
  await page.getByRole('button', { name: 'Enlarge the terminals and instruments' }).click();
  await page
    .getByLabel('Open files')
    .setInputFiles({ name: 'main.c', mimeType: 'text/plain', buffer: Buffer.from(SOURCE) });
  await page.getByRole('status', { name: 'Board', exact: true }).getByText(/ended/i).waitFor();
  await page.getByRole('button', { name: 'Show the whole capture' }).click();
  await page.getByText('512 kHz').waitFor();

  const tools = await page.context().newCDPSession(page);
  await tools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busySeconds = async () =>
    (await tools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const wave = await page.getByLabel('PWM5 waveform').elementHandle();
  const zoomInAndOut = () =>
    wave.evaluate(async (canvas: HTMLCanvasElement, redraws) => {
      const pen = canvas.getContext('2d');
      const clear = pen.clearRect.bind(pen);
      for (let redraw = 0; redraw < redraws; redraw++) {
        const cleared = new Promise((resolve) => {
          pen.clearRect = (...box) => resolve(clear(...box));
        });
        canvas.dispatchEvent(new KeyboardEvent('keydown', { key: redraw % 2 ? '+' : '-', bubbles: true }));
        await cleared;
        await new Promise(requestAnimationFrame);
      }
    }, REDRAWS);
  await zoomInAndOut();
  const before = await busySeconds();
  await zoomInAndOut();
  return (1000 * ((await busySeconds()) - before)) / REDRAWS;
}

export default async function analyser(bench: Bench): Promise<void> {
  const [reducing, drawing] = [reducingMs(), await drawingMs(bench)];
  bench.figure('Reducing a million edges on each of two channels', reducing, 'ms');
  bench.figure('Drawing them in Chromium', drawing, 'ms');
  bench.figure('Redrawing a view of a million edges', reducing + drawing, 'ms', { atMost: 16 });
}
