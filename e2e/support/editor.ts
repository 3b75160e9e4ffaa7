import { expect, type Locator, type Page } from '@playwright/test';
import { openApp, openFiles, showPanel } from './page';

/** The editor that holds the source, as against the generated assembly beside it. */
export function sourceEditor(page: Page): Locator {
  return page.locator('.editor-source .monaco-editor').first();
}

export function problems(page: Page): Locator {
  return page.getByRole('region', { name: 'Problems' });
}

export async function focusEditor(page: Page): Promise<void> {
  await showPanel(page, 'Code');
  await sourceEditor(page).getByRole('textbox').first().focus();
}

/** Pastes over all the text of the file on show. */
export async function setCode(page: Page, text: string): Promise<void> {
  await focusEditor(page);
  await page.keyboard.press('ControlOrMeta+A');
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

export async function newFile(page: Page, name: string, text: string): Promise<void> {
  await page.getByRole('button', { name: 'Add or open a file' }).click();
  await page.getByRole('menuitem', { name: 'New file' }).click();
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name, exact: true })).toHaveAttribute('aria-current', 'true');
  await setCode(page, text);
}

export async function buildAndRun(page: Page): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Enter');
}

/** Puts the cursor at the start of a line, or so many characters along it. */
export async function goToLine(page: Page, line: number, column = 1): Promise<void> {
  await focusEditor(page);
  await page.keyboard.press('Control+G');
  await page.getByRole('textbox', { name: /go to line|line number/i }).fill(`:${line}:${column}`);
  await page.keyboard.press('Enter');
}

/** The line and column, from 1, where `part` first is in `text`. */
export function placeIn(text: string, part: string): [line: number, column: number] {
  const lines = text.slice(0, text.indexOf(part)).split('\n');
  return [lines.length, lines[lines.length - 1].length + 1];
}

/** The frames of the call stack, each as "function file:line". */
export function callStack(page: Page): Locator {
  return page.getByRole('region', { name: 'Call stack' }).getByRole('button');
}

/** The value of the first variable or watch with this name. */
export function variable(page: Page, name: string): Locator {
  const header = page.getByRole('rowheader', { name, exact: true });
  return page
    .getByRole('table', { name: 'Variables' })
    .getByRole('row')
    .filter({ has: header })
    .getByRole('cell')
    .first();
}

export async function openSource(page: Page, name: string, content: string): Promise<void> {
  await openApp(page);
  await openFiles(page, { name, content });
  await expect(page.getByRole('button', { name, exact: true })).toBeVisible();
}

export async function showHover(page: Page, place: [number, number]): Promise<Locator> {
  await goToLine(page, ...place);
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.press('ControlOrMeta+I');
  return page.locator('.monaco-hover:visible');
}
