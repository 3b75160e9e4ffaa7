import { expect, type Page, test } from '@playwright/test';
import { axeFindings, led, pauseBoard } from './support/board';
import { boardState, downloadFrom, key, openPiano, showPanel, terminal } from './support/page';

const channel = (page: Page, name: string) => page.getByRole('listitem', { name, exact: true });

async function exported(page: Page, format: 'VCD' | 'WAV'): Promise<Buffer> {
  await page.getByRole('button', { name: 'Export the capture' }).click();
  return (await downloadFrom(page.getByRole('menuitem', { name: new RegExp(format) }))).content;
}

test('the inspector puts registers in words, and edits them while paused', async ({ page }) => {
  await openPiano(page);
  await showPanel(page, 'Registers');
  await expect(page.getByRole('button', { name: /^UART0.*113,778 baud, 8N1/ })).toBeVisible();
  await page.getByLabel('Find a register').fill('pwmcr5');
  await expect(page.getByRole('listitem').filter({ hasText: 'CLKSEL' })).toContainText('divide by 64');
  const clock = page.getByLabel('PWMCR5.CLKSEL');
  await expect(clock).not.toBeEditable();

  await pauseBoard(page);
  await clock.fill('8');
  await clock.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: 'does not fit in 3 bits' })).toBeVisible();
  await clock.fill('4');
  await clock.press('Enter');
  await expect(page.getByRole('listitem').filter({ hasText: 'CLKSEL' })).toContainText('divide by 256');
  await expect(clock).toHaveAccessibleDescription('changed');

  await page.getByLabel('Find a register').fill('');
  await page.getByLabel('r9', { exact: true }).fill('-2');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('r9', { exact: true })).toHaveValue('0xFFFFFFFE');
  expect(await axeFindings(page, '.inspector')).toEqual([]);
});

test('the supply meter and the probe report on a sleeping chip', async ({ page }) => {
  await openPiano(page);
  await showPanel(page, 'Supply');
  await expect(page.getByRole('row', { name: /^Wait/ })).toContainText(/9\d\.\d%/);
  await expect(page.getByText('An estimate')).toBeVisible();
  expect(await axeFindings(page, '.supply')).toEqual([]);

  await showPanel(page, 'Probe');
  const results = page.getByRole('log', { name: 'Probe results' });
  await page.getByRole('button', { name: 'Halt' }).click();
  await page.getByLabel('Address', { exact: true }).fill('0x30004000');
  await page.getByLabel('Value to write').fill('0xC0FFEE');
  await page.getByRole('button', { name: 'Write', exact: true }).click();
  await page.getByRole('button', { name: 'Read', exact: true }).click();
  await expect(results).toContainText('Read 0x30004000 0x00C0FFEE');
  await page.getByRole('button', { name: 'Read status' }).click();
  await expect(results).toContainText('in debug mode. Halted by a debug request');
  expect(await axeFindings(page, '.probe')).toEqual([]);
});

test('the analyser measures, triggers, decodes and exports what happened before it was opened', async ({ page }) => {
  await openPiano(page);
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await showPanel(page, 'Analyser');
  await expect(channel(page, 'PWM5')).toContainText('439.9 Hz · 50%');
  await expect(channel(page, 'Speaker')).toContainText('peak at 440 Hz');

  await led(page, 'PWM0').click();
  await page.keyboard.press('Escape');
  await expect(channel(page, 'PWM0')).toContainText('1.024 kHz · 30%');

  await page.getByRole('button', { name: 'Options for TXD0' }).click();
  await page.getByRole('menuitem', { name: 'Trigger on its falling edge' }).click();
  await expect(page.getByLabel(/^TXD0 waveform/)).toHaveAccessibleName(/: k 0x6B, e 0x65, y 0x79/);

  await page.getByRole('button', { name: 'Cursors' }).click();
  await expect(page.getByLabel('Between the cursors')).toContainText('6.667 ms');
  expect(await axeFindings(page, '.analyser')).toEqual([]);

  expect((await exported(page, 'VCD')).toString()).toMatch(/\$var wire 1 \S PWM0 \$end/);
  expect((await exported(page, 'WAV')).toString('latin1', 8, 12)).toBe('WAVE');
});

test('clicking an edge takes the board back to it and shows the line that made it', async ({ page }) => {
  await openPiano(page);
  await showPanel(page, 'Analyser');
  await led(page, 'INT4').click();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Options for INT4' }).click();
  await page.getByRole('menuitem', { name: 'Trigger on its falling edge' }).click();
  await expect(channel(page, 'INT4')).toContainText('1 edge');
  await pauseBoard(page);

  const wave = page.getByLabel('INT4 waveform');
  const position = { x: 0.15 * (await wave.boundingBox()).width, y: 10 };
  await wave.hover({ position });
  // The LED goes off half way through each second.
  await expect(page.getByText(/^Go to \d+\.(49|50)\d+ s$/)).toBeVisible();
  await wave.click({ position });
  await expect(boardState(page)).toContainText('piano.c:78');
  await expect(channel(page, 'INT4')).toContainText('1 edge');
});
