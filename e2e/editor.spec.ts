import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { axeFindings } from './support/board';
import {
  buildAndRun,
  goToLine,
  newFile,
  openSource,
  placeIn,
  problems,
  setCode,
  showHover,
  sourceEditor,
} from './support/editor';
import { boardState, fixture, openApp, terminal } from './support/page';
import { pitch, tapSpeaker } from './support/speaker';

const MAIN = `#include <mmc2001.h>
#include <delay.h>
#include <stdio.h>
struct point { int across, down; } corner = {3, 4};
int main(void) {
  delay_ms(1);
  ITCSR = 0;
  printf("sum %d\\n", corner.across + corner.down);
}
`;

test('with the network cut, pasted C is built and plays a note', async ({ page, context }) => {
  await tapSpeaker(page);
  await openApp(page);
  await expect(problems(page)).toContainText('No problems');
  await context.setOffline(true);

  await setCode(page, readFileSync(fixture('piano.c'), 'utf8'));
  await page.getByRole('button', { name: /^Rename it \w+\.c$/ }).click();
  await buildAndRun(page);
  await expect(terminal(page, 0)).toContainText('piano ready');
  await page.getByRole('button', { name: 'Key 2,5' }).hover();
  await page.mouse.down();
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await expect.poll(() => pitch(page)).toBe(440);
});

test('errors match the newest text, and assembly is written, mended and built by keyboard', async ({ page }) => {
  await openSource(page, 'first.s', '_start:\n  bkpt\n');
  await setCode(page, '.globl _start\n_start:\n  movi r2, 200\n  addu r2\n  bkpt\n');
  await expect(problems(page).getByRole('listitem')).toHaveText([
    /0 to 127.*lrw.*first\.s:3/s,
    /addu rx, ry.*first\.s:4/s,
  ]);
  await expect(page.locator('.squiggly-error')).toHaveCount(2);
  expect(await axeFindings(page, '.editor')).toEqual([]);

  await problems(page).getByRole('button', { name: /lrw/ }).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await expect(problems(page).getByRole('listitem')).toHaveText([/first\.s:4/]);
  await expect(page.locator('.squiggly-error')).toHaveCount(1);

  // A build that fails puts the cursor on the error.
  await buildAndRun(page);
  await expect(page.locator('.editor-source .active-line-number')).toHaveText('4');
  await page.keyboard.press('End');
  await page.keyboard.type(', r2 ');
  await buildAndRun(page);
  await expect(boardState(page)).toContainText('40');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);

  await expect(await showHover(page, [3, 4])).toContainText('Move immediate');

  // Tab accepts an instruction and moves on to its operands. Enter leaves a new name as it was typed.
  const suggestions = page.locator('.suggest-widget.visible');
  await goToLine(page, 6);
  await page.keyboard.type('jbs');
  await expect(suggestions).toContainText('jbsr');
  await page.keyboard.press('Tab');
  await page.keyboard.type('ep');
  await expect(suggestions).toContainText('epc');
  await page.keyboard.press('Enter');
  await expect(sourceEditor(page).locator('.view-line').filter({ hasText: 'jbsr' })).toHaveText(/^jbsr\s+ep$/);

  // Tab indents, and after Escape it leaves the editor.
  const input = sourceEditor(page).getByRole('textbox').first();
  await page.keyboard.press('Tab');
  await expect(input).toBeFocused();
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(input).not.toBeFocused();
});

test('hover, completion, go to definition, generated assembly and memory use', async ({ page }) => {
  await openSource(page, 'main.c', MAIN);
  await expect(terminal(page, 0)).toContainText('sum 7');
  await expect(problems(page)).toContainText(/ROM [\d.]+ (Ki)?B of 256 KiB.*RAM \d+ B of 32 KiB/);

  await expect(await showHover(page, placeIn(MAIN, 'ITCSR'))).toContainText(/manual section 9\.6.*ITIE/s);

  await page.getByRole('button', { name: 'Show the generated assembly' }).click();
  await goToLine(page, ...placeIn(MAIN, 'delay_ms'));
  await expect(page.locator('.editor-assembly')).toContainText('delay_ms');
  await expect(page.locator('.editor-assembly .editor-band-chosen').first()).toBeVisible();

  await page.keyboard.press('F12');
  await expect(page.getByRole('button', { name: 'delay.c', exact: true })).toHaveAttribute('aria-current', 'true');
  await expect(sourceEditor(page)).toContainText(/void\sdelay_ms/);
  await page.getByRole('button', { name: 'Close delay.c' }).click();

  await goToLine(page, ...placeIn(MAIN, 'ITCSR'));
  await page.keyboard.type('corner.');
  await expect(page.locator('.suggest-widget .monaco-list-row')).toHaveText([/across/, /down/]);
});

test('files are added, renamed and deleted, and the options place the program', async ({ page }) => {
  await openSource(page, 'main.c', 'int answer(void);\nint main(void) { return answer(); }\n');
  await expect(problems(page)).toContainText('answer');
  await newFile(page, 'other.c', 'int answer(void) { return ANSWER; }\n');
  await expect(problems(page)).toContainText("'ANSWER' is not declared");
  await page.getByRole('button', { name: 'Build options' }).click();
  await page.getByLabel('Define macros').fill('ANSWER=42');
  await page.keyboard.press('Escape');
  await expect(problems(page)).toContainText('No problems');

  await page.getByRole('button', { name: /^Rename, download or delete/ }).click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await page.getByLabel('File name').fill('MAIN.c');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('already a file named main.c');
  await page.getByLabel('File name').fill('answer.c');
  await page.keyboard.press('Enter');

  await page.getByRole('button', { name: /^Rename, download or delete answer\.c/ }).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(problems(page)).toContainText('1 error');
  await page.getByRole('button', { name: 'Undo' }).click();

  await page.getByRole('button', { name: 'Build options' }).click();
  await page.getByLabel('Put the code in').selectOption('flash');
  await page.getByLabel('Put data, heap and stack in').selectOption('external');
  await page.keyboard.press('Escape');
  await buildAndRun(page);
  await expect(boardState(page)).toContainText('42');
  await expect(problems(page)).toContainText(/flash .* of 1 MiB.*external RAM .* of 1 MiB/);
});

test('a build can be cancelled, and the page recovers when the build worker dies', async ({ page }) => {
  await openSource(page, 'main.c', 'int main(void) { return 7; }\n');
  await expect(boardState(page)).toContainText('7');
  const builder = () => page.workers().findLast((worker) => worker.url().includes('build.worker'));

  await builder()?.evaluate('self.onmessage = () => {}');
  await setCode(page, 'int main(void) { return 81; }\n');
  await buildAndRun(page);
  await page.getByRole('button', { name: 'Cancel build' }).click();
  await page.getByRole('button', { name: 'Build and run' }).click();
  await expect(boardState(page)).toContainText('81');

  await builder()?.evaluate('self.onmessage = () => { throw new Error("out of memory"); }');
  await page.getByRole('button', { name: 'Build options' }).click();
  await page.getByLabel('Put the code in').selectOption('flash');
  await page.keyboard.press('Escape');
  await expect(page.getByText(/out of memory/)).toBeVisible();
  await setCode(page, 'int main(void) { return 93; }\n');
  await buildAndRun(page);
  await expect(boardState(page)).toContainText('93');
});
