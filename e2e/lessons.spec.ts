import { readFileSync } from 'node:fs';
import { expect, type Page, test } from '@playwright/test';
import { axeFindings, led } from './support/board';
import { buildAndRun, setCode, sourceEditor } from './support/editor';
import { boardState, openApp, openFiles } from './support/page';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const checkArea = (page: Page) => page.getByRole('region', { name: 'Check' });

test('a newcomer takes the first lesson: the usual mistake, the advice, the fix and a pass', async ({ page }) => {
  await openApp(page);
  await button(page, 'Lessons').click();
  await expect(button(page, 'Start lesson 1')).toBeVisible();
  expect(await axeFindings(page, '[role=dialog]')).toEqual([]);
  await button(page, 'Start lesson 1').click();
  await expect(sourceEditor(page)).toContainText('Your code goes here');

  const starter = readFileSync('public/lessons/first-led/main.c', 'utf8');
  const typed = (code: string) => setCode(page, starter.replace('// Your code goes here.', code));
  await typed('EPDR = 0x10;');
  await buildAndRun(page);
  await page.getByRole('article', { name: 'Light an LED' }).getByRole('button', { name: 'advice' }).click();
  await expect(page.getByRole('article').filter({ hasText: 'main.c:4' })).toContainText('EPDDR');

  await button(page, 'Check').click();
  await expect(checkArea(page)).toContainText(/The LED on INT4 should be lit.*Expected.*INT4 is 1.*Actual.*INT4 is 0/);
  await expect(boardState(page)).toContainText('Paused');
  await button(page, 'Show hint 1 of 2').click();
  await expect(page.getByRole('region', { name: 'Hint 1' })).toContainText('sets the direction');
  expect(await axeFindings(page, '.lesson-text', '.lesson-check')).toEqual([]);

  await typed('EPDR = 0x90;\n  EPDDR = 0x90;');
  await button(page, 'Check').click();
  await expect(checkArea(page)).toContainText('Passed');
  await expect(led(page, 'INT7')).toHaveAttribute('aria-valuenow', '100');
  await button(page, 'Next lesson').click();
  await expect(page.getByRole('article', { name: 'One bit at a time' })).toBeVisible();

  await page.reload();
  await button(page, 'Lessons').click();
  await expect(button(page, 'Continue lesson 2')).toBeVisible();
  await page.getByRole('button', { name: /^Passed: Light an LED/ }).click();
  await expect(sourceEditor(page)).toContainText('EPDDR = 0x90');
});

test('a teacher writes a lesson and hands it out, with and without its solution', async ({ page }) => {
  await openApp(page);
  await button(page, 'Lessons').click();
  await button(page, 'Write a lesson').click();
  await expect(sourceEditor(page)).toContainText('Say hello');
  const markup = '<img src=x onerror=alert(1)> [go](javascript:alert(1))';
  await setCode(page, `# Greetings\n\n${markup}\n`);
  await page.getByLabel('Code in the editor').selectOption('solution');
  await button(page, 'Check').click();
  await expect(checkArea(page)).toContainText('Passed');

  await button(page, 'Hand out…').click();
  const box = page.getByRole('textbox', { name: 'Link' });
  const without = await box.inputValue();
  await page.getByLabel('Include the solution').check();
  await expect(box).not.toHaveValue(without);
  const whole = await box.inputValue();
  expect(await axeFindings(page, '[role=dialog]')).toEqual([]);
  await page.keyboard.press('Escape');

  await page.goto(without);
  await expect(page.getByText('Handed-out lesson')).toBeVisible();
  const text = page.getByRole('article', { name: 'Greetings' });
  await expect(text).toContainText(markup);
  await expect(text.locator('img, a, button')).toHaveCount(0);
  await button(page, 'Check').click();
  await expect(checkArea(page)).toContainText('The program should print hello.');

  await page.goto(whole);
  await button(page, 'Show the solution').click();
  await button(page, 'Put it in the editor').click();
  await expect(sourceEditor(page)).toContainText('puts("hello")');

  await openFiles(page, { name: 'other.c', content: 'int main(void) { for (;;); }' });
  await expect(page.getByRole('tab', { name: 'Lesson' })).toHaveCount(0);
});
