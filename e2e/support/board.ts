import { fileURLToPath } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Locator, type Page } from '@playwright/test';
import { boardState } from './page';

/** Its `aria-valuenow` is its duty in percent. */
export function led(page: Page, pin: string): Locator {
  return page.getByRole('meter', { name: `${pin} LED` });
}

export function lcd(page: Page): Locator {
  return page.getByRole('img', { name: /^LCD/ });
}

export function chipPin(page: Page, name: string): Locator {
  return page.getByRole('button', { name: new RegExp(`^Pin \\d+, ${name}$`) });
}

export function exampleFile(path: string): string {
  return fileURLToPath(new URL(`../../public/examples/${path}`, import.meta.url));
}

export async function pauseBoard(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  await expect(boardState(page)).toContainText('Paused');
}

/** What axe finds wrong in the parts of the page that the selectors pick. */
export async function axeFindings(page: Page, ...selectors: string[]): Promise<string[]> {
  const axe = selectors.reduce(
    (builder, selector) => builder.include(selector),
    new AxeBuilder({ page }).setLegacyMode(),
  );
  const { violations } = await axe.analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
