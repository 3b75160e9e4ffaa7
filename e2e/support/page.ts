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
