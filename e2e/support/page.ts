import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { expect, type Locator, type Page } from '@playwright/test';

export function fixture(name: string): string {
  return fileURLToPath(new URL(`../../fixtures/firmware/${name}`, import.meta.url));
}

/** What the status bar says of the board: "Running", "Paused", or why it stopped. */
export function boardState(page: Page): Locator {
  return page.getByRole('status', { name: 'Board', exact: true });
}

/** Visits the page and waits until its board runs. */
export async function openApp(page: Page, address = './'): Promise<void> {
  await page.goto(address);
  await expect(boardState(page)).toHaveText('Running');
}

/** Leaves the editor's panel empty, which saves a test that has no use for it from loading Monaco. */
export async function skipEditor(page: Page): Promise<void> {
  await page.route('**/editor-panel-*.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'export default () => null' }),
  );
}

export interface MadeFile {
  name: string;
  content: string | Uint8Array;
}

/** Opens files on disk, or files made up on the spot, as the Open button does. */
export async function openFiles(page: Page, ...files: string[] | MadeFile[]): Promise<void> {
  const chosen = files.map((file) =>
    typeof file === 'string' ? file : { name: file.name, mimeType: 'text/plain', buffer: Buffer.from(file.content) },
  );
  await page.getByLabel('Open files').setInputFiles(chosen as string[]);
}

export function terminal(page: Page, port: 0 | 1): Locator {
  return page.getByRole('region', { name: `UART${port}`, exact: true });
}

/** Brings a panel to the front, by its tab or else from the Panels menu. */
export async function showPanel(page: Page, title: string): Promise<void> {
  const tab = page.locator('.dock-head').getByRole('tab', { name: title });
  if ((await tab.count()) > 0) return tab.first().click();
  await page.getByRole('button', { name: 'Panels' }).click();
  await page.getByRole('menuitem', { name: new RegExp(`^${title}`) }).click();
}

export function notices(page: Page): Locator {
  return page.getByRole('region', { name: 'Notices' });
}

export function key(page: Page, row: number, col: number): Locator {
  return page.getByRole('button', { name: `Key ${row},${col}`, exact: true });
}

export async function openPiano(page: Page, address?: string): Promise<void> {
  await openApp(page, address);
  await openFiles(page, fixture('piano.elf'));
  await expect(terminal(page, 0)).toContainText('piano ready');
}

export async function typeInTerminal(page: Page, port: 0 | 1, text: string): Promise<void> {
  await terminal(page, port).getByRole('textbox').focus();
  await page.keyboard.type(text);
}

/** Pastes into whatever has the focus. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

export async function simulatedSeconds(page: Page): Promise<number> {
  return Number.parseFloat(await page.getByRole('timer', { name: 'Simulated time' }).innerText());
}

export async function openExample(page: Page, title: string): Promise<void> {
  await page.getByRole('button', { name: 'Examples' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: new RegExp(`^${title}`) })
    .click();
}

export function projectButton(page: Page): Locator {
  return page.getByRole('button', { name: /^Project: / });
}

export async function chooseFromProjectMenu(page: Page, item: string): Promise<void> {
  await projectButton(page).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The link that the Share dialog gives. */
export async function shareLink(page: Page, kind: 'Project' | 'Live moment' | 'Replay'): Promise<string> {
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('radio', { name: kind }).check();
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  return link;
}

/** The file that clicking this downloads. */
export async function downloadFrom(button: Locator): Promise<MadeFile & { content: Buffer }> {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
}
