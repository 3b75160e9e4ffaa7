import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { axeFindings, pauseBoard } from './support/board';
import { buildAndRun, callStack, goToLine, openSource, placeIn, problems, showHover, variable } from './support/editor';
import { boardState, fixture, key, openApp, openFiles, showPanel, terminal } from './support/page';

const PIANO = readFileSync(fixture('piano.c'), 'utf8');

const SUMS = `#include <stdlib.h>
struct point { int x, y; } corner = {3, 4};
int total;
int add(int amount) {
  int before = total;
  total = before + amount;
  return total;
}
int main(void) {
  char *heap = malloc(100);
  for (int i = 1;; i++) {
    add(i);
    heap[0] = corner.y;
  }
}
// the end
`;

async function toggleBreakpoint(page: Page, line: number): Promise<void> {
  await goToLine(page, line);
  await page.keyboard.press('F9');
}

async function pressAndStopAt(page: Page, key: string, frame: string): Promise<void> {
  await page.keyboard.press(key);
  await expect(callStack(page).first()).toHaveText(frame);
}

async function secondsOf(page: Page): Promise<number> {
  return Number.parseFloat(await page.getByRole('timer', { name: 'Simulated time' }).innerText());
}

/** Presses a key that moves the board, and waits until it has come to rest somewhere else. */
async function move(page: Page, key: string): Promise<void> {
  // One clock can be too short to show in the time.
  const moment = async () => `${await boardState(page).innerText()} ${await secondsOf(page)}`;
  const before = await moment();
  await page.keyboard.press(key);
  await expect.poll(moment).not.toBe(before);
  await expect(boardState(page)).not.toHaveText('Running');
}

async function addBreakpoint(page: Page, kind: string, fields: Record<string, string>): Promise<void> {
  await showPanel(page, 'Breakpoints');
  const removeAll = page.getByRole('button', { name: 'Remove all' });
  if (await removeAll.isEnabled()) await removeAll.click();
  await page.getByRole('button', { name: 'Add a breakpoint' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('combobox', { name: 'Stop' }).selectOption(kind);
  for (const [name, value] of Object.entries(fields)) {
    const list = dialog.getByRole('combobox', { name: new RegExp(`^${name}`) });
    if ((await list.count()) > 0) await list.selectOption(value);
    else await dialog.getByRole('textbox', { name }).fill(value);
  }
  await dialog.getByRole('button', { name: 'Add' }).click();
}

async function openSums(page: Page): Promise<void> {
  await openSource(page, 'sums.c', SUMS);
  await expect(problems(page)).toContainText('No problems');
  await pauseBoard(page);
  await showPanel(page, 'Variables');
  await page.getByRole('button', { name: 'Rebuild for debugging' }).click();
  await expect(boardState(page)).toHaveText('Running');
}

async function openPianoElf(page: Page): Promise<void> {
  await openApp(page);
  await openFiles(page, fixture('piano.elf'));
  await expect(page.getByText(/It was built from.*piano\.c/)).toBeVisible();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Add source files' }).click();
  await (await chooser).setFiles(fixture('piano.c'));
}

const PIANOS = { 'piano.c': (page: Page) => openSource(page, 'piano.c', PIANO), "GCC's piano.elf": openPianoElf };

for (const [name, open] of Object.entries(PIANOS)) {
  test(`${name}: stop in the handler, step back over a UART write, and go to an edge`, async ({ page }) => {
    await open(page);
    await expect(terminal(page, 0)).toContainText('piano ready');

    const [tick] = placeIn(PIANO, 'ticks++');
    await toggleBreakpoint(page, tick);
    await expect(callStack(page).first()).toHaveText(`on_interrupt piano.c:${tick}`);
    await expect(callStack(page).filter({ hasText: /^main piano\.c/ })).toHaveCount(1);
    await expect(page.getByRole('region', { name: 'Call stack' })).toContainText(/interval timer/i);
    const ticks = Number.parseInt(await variable(page, 'ticks').innerText(), 10);
    await move(page, 'F5');
    await expect(variable(page, 'ticks')).toHaveText(new RegExp(`^${ticks + 1}\\b.*changed`));
    await toggleBreakpoint(page, tick);

    const [echo] = placeIn(PIANO, "put_byte(c >= 'a'");
    await toggleBreakpoint(page, echo);
    await page.keyboard.press('F5');
    await terminal(page, 0).click();
    await page.keyboard.type('q');
    await expect(callStack(page).first()).toHaveText(`main piano.c:${echo}`);
    await toggleBreakpoint(page, echo);
    await goToLine(page, ...placeIn(PIANO, 'int key = scan()'));
    await move(page, 'ControlOrMeta+F10');
    await expect(terminal(page, 0)).toContainText(/ready\s*Q/);
    for (let steps = 0; steps < 12 && !(await callStack(page).first().innerText()).endsWith(`:${echo}`); steps++) {
      await move(page, 'ControlOrMeta+Shift+F10');
    }
    await expect(callStack(page).first()).toHaveText(`main piano.c:${echo}`);
    await expect(terminal(page, 0)).not.toContainText(/ready\s*Q/);
    await expect(terminal(page, 0)).toContainText('piano ready');
    await page.keyboard.press('F5');
    await expect(terminal(page, 0)).toContainText(/ready\s*Q/);

    await key(page, 2, 5).click({ modifiers: ['Shift'] });
    await showPanel(page, 'Analyser');
    await expect(page.getByRole('listitem', { name: 'PWM5', exact: true })).toContainText('439.9 Hz');
    await page.getByRole('button', { name: 'Options for PWM5' }).click();
    await page.getByRole('menuitem', { name: 'Trigger on its rising edge' }).click();
    await pauseBoard(page);
    const wave = page.getByLabel('PWM5 waveform');
    const position = { x: 0.15 * (await wave.boundingBox()).width, y: 10 };
    await wave.hover({ position });
    const edge = Number(/[\d.]+/.exec(await page.getByText(/^Go to [\d.]+ s$/).innerText())[0]);
    expect(await secondsOf(page)).toBeGreaterThan(edge + 0.001);
    await wave.click({ position });
    await expect.poll(() => secondsOf(page)).toBeCloseTo(edge, 5);
    await expect(page.locator('.editor-source').locator('.debug-line-current, .debug-line-caller')).toBeVisible();
  });
}

test('stepping both ways by keyboard, with variables, watches and hover, never reloads the page', async ({ page }) => {
  await openSums(page);
  page.on('load', () => expect('a reload').toBe('none'));
  await goToLine(page, 12);
  await page.keyboard.press('Shift+F9');
  await expect(page.getByRole('textbox', { name: 'Only if' })).toBeFocused();
  await page.keyboard.type('i == 4\n');
  await expect(page.getByRole('dialog')).toBeHidden();
  await buildAndRun(page);
  await expect(callStack(page)).toContainText(['main sums.c:12']);
  await expect(variable(page, 'total')).toHaveText(/^6\b/);

  await pressAndStopAt(page, 'F11', 'add sums.c:5');
  await pressAndStopAt(page, 'F10', 'add sums.c:6');
  await expect(variable(page, 'before')).toHaveText(/^6\b/);
  await expect(await showHover(page, placeIn(SUMS, 'amount;'))).toContainText(/amount\s=\s4/);
  await expect(await showHover(page, placeIn(SUMS, 'i);'))).toContainText(/^i\s=\s4/);
  await callStack(page).nth(1).click();
  await expect(variable(page, 'i')).toHaveText(/^4\b/);
  await pressAndStopAt(page, 'F10', 'add sums.c:7');
  await expect(variable(page, 'total')).toHaveText(/^10\b/);
  await pressAndStopAt(page, 'ControlOrMeta+Shift+F10', 'add sums.c:6');
  await expect(variable(page, 'total')).toHaveText(/^6\b/);
  await page.keyboard.press('Shift+F11');
  await expect(callStack(page).first()).toHaveText(/^main/);
  await pressAndStopAt(page, 'ControlOrMeta+Shift+F5', 'main sums.c:12');

  const watch = page.getByRole('textbox', { name: 'Add a watch expression' });
  for (const expression of ['corner.x * 100 + total', 'corner.z']) {
    await watch.fill(expression);
    await watch.press('Enter');
  }
  await expect(variable(page, 'corner.x * 100 + total')).toHaveText(/^306\b/);
  await expect(variable(page, 'corner.z')).toContainText('z');
  expect(await axeFindings(page, '.debug-variables', '.timeline')).toEqual([]);
  await page.getByRole('button', { name: 'corner', exact: true }).click();
  await variable(page, 'x').getByRole('button').click();
  await page.keyboard.type('7\n');
  await expect(variable(page, 'corner.x * 100 + total')).toHaveText(/^706\b/);
  await expect(page.getByText(/started a new future/)).toBeVisible();

  await goToLine(page, ...placeIn(SUMS, 'total;'));
  await page.keyboard.press('Shift+F10');
  await page.getByRole('menuitem', { name: 'Who Last Wrote This?' }).hover();
  await page.keyboard.press('Enter');
  await expect(callStack(page).first()).toHaveText('add sums.c:6');
  await expect(variable(page, 'amount')).toHaveText(/^3\b/);
});

test('a breakpoint follows its line through edits and a rebuild, and one that cannot stop is unbound', async ({
  page,
}) => {
  await openSums(page);
  await expect(boardState(page)).toHaveText('Running');
  await toggleBreakpoint(page, 16);
  await expect(page.locator('.editor-source .debug-dot-unbound')).toHaveCount(1);

  const number = await page.locator('.editor-source .line-numbers').getByText('13', { exact: true }).boundingBox();
  await page.mouse.click(number.x - 10, number.y + 8);
  await expect(callStack(page).first()).toHaveText('main sums.c:13');

  await goToLine(page, 3);
  await page.keyboard.type('int spare = 5; \n\n');
  await move(page, 'F5');
  await expect(callStack(page).first()).toHaveText('main sums.c:15');
  await toggleBreakpoint(page, 3);
  await showPanel(page, 'Breakpoints');
  await expect(page.getByRole('list', { name: 'Breakpoints' }).getByRole('listitem')).toHaveText([
    /sums\.c:18 unbound/,
    'At sums.c:15',
    /sums\.c:3 unbound.*new since the last build/,
  ]);
  await page.getByRole('button', { name: 'Remove: At sums.c:3' }).click();

  await showPanel(page, 'Variables');
  await buildAndRun(page);
  await expect(variable(page, 'i')).toHaveText(/^1\b/);
  await expect(callStack(page).first()).toHaveText('main sums.c:15');
});

test('the board stops on a register, an interrupt, an edge, an exception and an address', async ({ page }) => {
  await openApp(page);
  await openFiles(page, fixture('piano.srec'));
  await expect(terminal(page, 0)).toContainText('piano ready');

  await addBreakpoint(page, 'watch', { Variable: 'EPDR', 'When it': 'write' });
  await expect(boardState(page)).toContainText('EPDR');
  const current = page.getByRole('option').filter({ hasText: 'next to run' });
  await expect(current).toBeInViewport();

  await addBreakpoint(page, 'interrupt', { Interrupt: 'PIT' });
  await move(page, 'F5');
  await expect(boardState(page)).toContainText(/interval timer/i);

  const entry = Number.parseInt(await current.innerText(), 16);
  await move(page, 'F10');
  await expect(current).toContainText((entry + 2).toString(16).toUpperCase());
  await addBreakpoint(page, 'address', { Address: (entry + 4).toString(16) });
  await move(page, 'F5');
  await expect(current).toContainText(new RegExp(`${(entry + 4).toString(16)}.*breakpoint`, 'i'));

  await addBreakpoint(page, 'edge', { Pin: 'INT4', 'When it': 'either' });
  await move(page, 'F5');
  await expect(boardState(page)).toContainText('INT4');

  await addBreakpoint(page, 'exception', { Exception: '0', 'Only if': 'r2 +' });
  await expect(page.getByRole('list', { name: 'Breakpoints' })).toContainText('unbound');
  expect(await axeFindings(page, '.debug-breakpoint', '.disassembly')).toEqual([]);
  await addBreakpoint(page, 'exception', { Exception: '0' });
  await page.keyboard.press('F5');
  await page.getByRole('button', { name: 'Reset button' }).click();
  await expect(boardState(page)).toContainText(/reset/i);
  await expect(page.getByRole('listitem').filter({ hasText: 'On exception' })).toHaveAttribute('aria-current', 'true');
});

test('memory is shown, edited and drawn; the profile counts; the timeline goes back', async ({ page }) => {
  await openSums(page);
  await showPanel(page, 'Profile');
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Clocks counted' }).getByRole('rowheader')).toHaveText(['add', 'main']);
  await page.getByRole('button', { name: 'Stop recording' }).click();

  await toggleBreakpoint(page, 6);
  await expect(boardState(page)).toContainText('sums.c:6');
  await showPanel(page, 'Memory map');
  await expect(page.locator('li[data-region="stack"]')).toContainText(/add.*main/);
  await expect(page.locator('li[data-region="heap"]')).toBeVisible();
  await page.getByRole('button', { name: /^corner 8/ }).click();
  const grid = page.getByRole('grid');
  await expect(grid).toContainText(/0000000300000004.*corner/);
  await grid.pressSequentially('4869');
  await expect(grid).toContainText(/4869000300000004Hi/);
  await expect(grid.locator('[data-changed]')).toHaveCount(0);
  await move(page, 'F10');
  await expect(grid.locator('[data-changed]').first()).toBeAttached();

  await page.getByRole('slider', { name: /^Time/ }).fill('500');
  await expect(page.getByRole('region', { name: 'Timeline' })).toContainText(/ago.*new future/);
  await expect(grid).toContainText('0000000300000004');
  await page.getByRole('button', { name: 'Return to the present' }).click();
  await expect(grid).toContainText('4869000300000004');
});
