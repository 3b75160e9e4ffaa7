import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { sourceEditor } from './support/editor';
import { FLOOD } from './support/firmware';
import {
  boardState,
  fixture,
  key,
  notices,
  openApp,
  openFiles,
  openPiano,
  projectButton,
  simulatedSeconds,
  skipEditor,
  terminal,
  typeInTerminal,
} from './support/page';
import { heard, pitch, tapSpeaker } from './support/speaker';

test('the main job: open the piano, hold a key, hear 440 Hz, see the LED, and type', async ({ page, baseURL }) => {
  const complaints: string[] = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('request', (request) => request.url().startsWith(baseURL as string) || complaints.push(request.url()));
  await tapSpeaker(page);
  await openApp(page);
  await expect(terminal(page, 0)).toContainText('Hello from the MMC2001');
  await expect(sourceEditor(page)).toBeVisible();

  await openFiles(page, fixture('piano.elf'));
  await expect(terminal(page, 0)).toContainText('piano ready');
  await expect(terminal(page, 0)).not.toContainText('Hello');
  const led = page.getByRole('meter', { name: 'PWM0 LED' });
  await expect(led).toHaveAttribute('aria-valuenow', '0');
  await key(page, 2, 5).hover();
  await page.mouse.down();
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await expect.poll(() => pitch(page)).toBe(440);
  await expect(led).toHaveAttribute('aria-valuenow', '30');
  await page.mouse.up();
  await expect.poll(() => pitch(page)).toBe(0);

  await typeInTerminal(page, 0, 'hi');
  await expect(terminal(page, 0)).toContainText('HI');
  expect(complaints).toEqual([]);
});

test('sound is gentle, outlasts a stall of the page, and stops for a pause, mute and reset', async ({ page }) => {
  await skipEditor(page);
  await tapSpeaker(page);
  await openPiano(page);
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect.poll(() => pitch(page)).toBe(440);
  expect((await heard(page)).peak).toBeLessThan(0.2);
  await expect.poll(async () => (await heard(page, 200)).longestSilenceMs).toBeLessThan(5);

  await page.getByRole('button', { name: 'Pause' }).click();
  await expect.poll(() => pitch(page)).toBe(0);
  // The audio device rests after some silence, and has to wake again.
  await expect.poll(() => page.evaluate('window.speaker.context.state')).toBe('suspended');
  await page.keyboard.press('F8');
  await expect.poll(() => pitch(page)).toBe(440);

  await page.getByRole('button', { name: 'Sound', exact: true }).click();
  await page.getByLabel('Mute').check();
  await expect.poll(() => pitch(page)).toBe(0);
  await page.getByLabel('Mute').uncheck();
  await expect.poll(() => pitch(page)).toBe(440);

  await page.getByRole('button', { name: 'Reset button' }).click({ modifiers: ['Shift'] });
  await expect(boardState(page)).toHaveText('Held in reset');
  await expect.poll(() => pitch(page)).toBe(0);
});

test('speed runs from slow motion to flat out, with the speed reached on show', async ({ page }) => {
  await skipEditor(page);
  await openPiano(page);
  const reached = async () => Number.parseFloat(await page.getByRole('timer', { name: 'Speed reached' }).innerText());
  for (const [label, speed] of [
    ['Real time', 1],
    ['0.001×', 0.001],
  ] as const) {
    await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label });
    await expect.poll(reached).toBe(speed);
  }
  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Flat out' });
  await expect.poll(reached).toBeGreaterThan(1);
});

test('pause holds a flooding board still, flat out, and run goes on from there', async ({ page }) => {
  await skipEditor(page);
  await openApp(page);
  await openFiles(page, FLOOD);
  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Flat out' });
  await expect(terminal(page, 1)).toContainText('abcdefghijklmnopqrstuvwxyz');
  await page.getByRole('button', { name: 'Pause' }).click();
  await expect(boardState(page)).toHaveText('Paused');
  const paused = await simulatedSeconds(page);
  await page.waitForTimeout(200);
  expect(await simulatedSeconds(page)).toBe(paused);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect.poll(() => simulatedSeconds(page)).toBeGreaterThan(paused + 0.1);
});

test('reset starts the program again, whether it is running, paused or over', async ({ page }) => {
  await skipEditor(page);
  const reset = page.getByRole('button', { name: 'Reset the board' });
  await openPiano(page);
  await reset.click();
  await expect(terminal(page, 0)).toContainText(/(piano ready\s*){2}/);
  await page.keyboard.press('F8');
  await expect(boardState(page)).toHaveText('Paused');
  await reset.click();
  await expect(boardState(page)).toHaveText('Paused');
  await page.keyboard.press('F8');
  await expect(terminal(page, 0)).toContainText(/(piano ready\s*){3}/);

  await openFiles(page, fixture('download.srec'));
  await expect(boardState(page)).toHaveText('The program ended with status 7.');
  const ended = await simulatedSeconds(page);
  await reset.click();
  await expect.poll(() => simulatedSeconds(page)).toBeGreaterThan(ended);
  await expect(boardState(page)).toHaveText('The program ended with status 7.');
});

test('another clock changes the baud rate and the pitch', async ({ page }) => {
  await skipEditor(page);
  await tapSpeaker(page);
  await openPiano(page);
  await page.getByRole('combobox', { name: 'CPU clock' }).selectOption({ label: '32.768 MHz' });
  await expect(page.getByText('227,556 baud, 8N1 · follows the chip')).toBeVisible();
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect.poll(() => pitch(page)).toBe(880);
});

test('a file can be dropped, and a bad one is named and changes nothing', async ({ page }) => {
  await openApp(page);
  const hex = readFileSync(fixture('piano.hex'), 'utf8');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'Piano é.HEX'));
    return transfer;
  }, hex);
  await sourceEditor(page).dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await sourceEditor(page).dispatchEvent('drop', { dataTransfer });
  await expect(terminal(page, 0)).toContainText('piano ready');

  for (const [name, content, message] of [
    ['empty.elf', '', /empty/],
    ['sum.hex', hex.replace(/(?<=\n:.{10})./, (digit) => (digit === '0' ? '1' : '0')), /2.*checksum|checksum.*2/],
    ['notes.pdf', '%PDF-1.7', /PDF/],
    ['far.hex', ':020000045000AA\n:0100000001FE\n:00000001FF\n', /far\.hex.*0x50000000/],
  ] as const) {
    await openFiles(page, { name, content });
    await expect(notices(page).getByRole('alert')).toContainText(message);
  }
  await expect(projectButton(page)).toHaveText('Piano é');
  await typeInTerminal(page, 0, 'ok');
  await expect(terminal(page, 0)).toContainText('OK');
});

test('when the worker dies the page says so and recovers, sound and all', async ({ page }) => {
  await skipEditor(page);
  await tapSpeaker(page);
  await openPiano(page);
  await key(page, 0, 0).click();
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      if (self.name === 'emulator') setTimeout(() => reportError(new Error('Out of memory')));
    });
  }
  await expect(notices(page)).toContainText('The simulator stopped unexpectedly');
  await expect(projectButton(page)).toHaveText('piano');
  await notices(page).getByRole('button', { name: 'Run again' }).click();
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await expect.poll(() => pitch(page)).toBe(440);
});

test('a panel that throws does not take down the others', async ({ page }) => {
  await page.route('**/terminals-panel-*.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'export default () => { throw new Error("Broken on purpose.") }',
    }),
  );
  await openApp(page);
  await expect(page.getByText('Terminals stopped working')).toBeVisible();
  await expect(key(page, 2, 5)).toBeVisible();
  await expect(sourceEditor(page)).toBeVisible();
});
