import { expect, type Page, test } from '@playwright/test';
import { axeFindings, chipPin } from './support/board';
import { boardState, openApp, openFiles, shareLink, showPanel } from './support/page';

/** It forgets PWMCR[MODE] on line 6, and sets it when INT0 is pressed. */
const SILENT = `#include <mmc2001.h>

int main(void) {
  PWMPR5 = 582;
  PWMWR5 = 291;
  PWMCR5 = PWMCR_COUNTEN | PWMCR_CLKSEL(3);
  while (EPDR & 1) {}
  PWMCR5 |= PWMCR_MODE;
  for (;;) {}
}
`;
const TITLE = 'Pin not given to its module';

const strip = (page: Page) => page.getByRole('region', { name: 'New advice' });
const card = (page: Page) => page.getByRole('article', { name: TITLE });

test.beforeEach(async ({ page }) => {
  await openApp(page);
  await openFiles(page, { name: 'silent.c', content: SILENT });
  await expect(strip(page)).toContainText('PWMCR5[MODE] is 0');
});

test('advice leads to the fix, the line and the moment, and is not repeated by a replay', async ({ page }) => {
  expect(await axeFindings(page, '.advice-strip')).toEqual([]);
  await strip(page).getByRole('button', { name: 'How to fix it' }).click();
  await expect(card(page)).toContainText('Set PWMCR5[MODE] (bit 4). Manual, section 15.2.1.');
  await expect(card(page).getByRole('button', { name: 'Show silent.c:6' })).toBeVisible();
  await expect(strip(page)).toBeHidden();
  expect(await axeFindings(page, '.advice-card')).toEqual([]);

  await card(page)
    .getByRole('button', { name: /^Go back to/ })
    .click();
  await expect(boardState(page)).toContainText('silent.c:6');
  await page.keyboard.press('F8');
  await expect(boardState(page)).toContainText('Running');
  await expect(card(page)).toHaveCount(1);
});

test('a kind can stop the run or be switched off, and its link remembers', async ({ page, context }) => {
  await showPanel(page, 'Advice');
  await card(page).getByRole('combobox').selectOption('Stop the run');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(boardState(page)).toContainText(`Stopped by advice: ${TITLE}`);

  await card(page).getByRole('combobox').selectOption('Switch off');
  await expect(card(page)).toBeHidden();
  const other = await context.newPage();
  await openApp(other, await shareLink(page, 'Project'));
  await other.getByRole('button', { name: 'Kinds of advice' }).click();
  await expect(other.getByRole('combobox', { name: `On "${TITLE}"` })).toHaveValue('off');
  expect(await axeFindings(other, '.dialog')).toEqual([]);
});

test('"why is this quiet?" marks the broken link, and follows the board', async ({ page }) => {
  await chipPin(page, 'PWM5').click();
  await page.getByRole('button', { name: 'Why is this quiet?' }).click();
  const links = page.getByRole('list', { name: 'PWM5 as a PWM output' }).getByRole('listitem');
  const broken = links.filter({ has: page.getByRole('img', { name: 'Broken' }) });
  await expect(broken).toHaveText([/PWMCR5\[MODE\]/]);
  expect(await axeFindings(page, '.advice-chain')).toEqual([]);

  await page.getByRole('button', { name: 'INT0 button' }).click();
  await expect(broken).toHaveCount(0);
  await expect(links.last()).toContainText('a wave');
});

test('an embedded editor gives advice, with the fix in its strip', async ({ page }) => {
  await openApp(page, `./?embed=board,editor${new URL(await shareLink(page, 'Project')).hash}`);
  await expect(strip(page)).toContainText('Set PWMCR5[MODE] (bit 4).');
  await expect(strip(page).getByRole('button', { name: 'How to fix it' })).toBeHidden();
});
