import AxeBuilder from '@axe-core/playwright';
import { expect, type Locator, type Page, test } from '@playwright/test';
import { focusEditor, sourceEditor } from './support/editor';
import { boardState, chooseFromProjectMenu, key, openApp, projectButton, showPanel, terminal } from './support/page';

async function expectAccessible(page: Page, within = 'body'): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(within).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))).toEqual([]);
}

async function openPaused(page: Page): Promise<void> {
  await openApp(page);
  await expect(terminal(page, 0)).toContainText('Hello');
  await page.keyboard.press('F8');
  await expect(boardState(page)).toHaveText('Paused');
  await expect(sourceEditor(page)).toBeVisible();
}

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await openPaused(page);
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await focusEditor(page);
    await page.keyboard.insertText('// an edit, so that there is a project and a version\n');
    await expectAccessible(page);
    const dialogs: [open: () => Promise<unknown>, shows: string][] = [
      [() => press(page, 'Examples'), 'Snake'],
      [() => press(page, 'Share'), 'characters'],
      [() => press(page, 'UART0 settings'), 'Baud'],
      [() => chooseFromProjectMenu(page, 'My projects'), 'hello.s'],
      [() => chooseFromProjectMenu(page, 'Earlier versions'), 'As first opened'],
      [() => chooseFromProjectMenu(page, 'Download'), 'Intel HEX'],
    ];
    for (const [open, shows] of dialogs) {
      await open();
      await expect(page.getByRole('dialog')).toContainText(shows);
      await expectAccessible(page, '[role=dialog]');
      await page.keyboard.press('Escape');
    }
  });
}

async function tabTo(target: Locator): Promise<void> {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await target.page().keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

test('the keyboard alone opens an example, resizes a panel, types to the board and has its output read', async ({
  page,
}) => {
  await openApp(page);
  const examples = page.getByRole('button', { name: 'Examples' });
  await tabTo(examples);
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Search examples')).toBeFocused();
  await page.keyboard.type('uarts');
  await tabTo(page.getByRole('button', { name: /^UARTs/ }));
  await page.keyboard.press('Enter');
  await expect(projectButton(page)).toHaveText('UARTs');
  await expect(examples).toBeFocused();

  const splitter = page.getByRole('separator', { name: 'Resize the console area' });
  const before = Number(await splitter.getAttribute('aria-valuenow'));
  await tabTo(splitter);
  await page.keyboard.press('ArrowUp');
  await expect.poll(async () => Number(await splitter.getAttribute('aria-valuenow'))).toBeLessThan(before);

  await expect(terminal(page, 1)).toContainText('Type in either terminal');
  await tabTo(page.getByRole('button', { name: 'UART1 settings' }));
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('checkbox', { name: 'Screen reader' }));
  await page.keyboard.press('Space');
  await page.keyboard.press('Escape');
  await tabTo(terminal(page, 1).getByRole('textbox'));
  await page.keyboard.type('no mouse');
  await expect(terminal(page, 0)).toContainText('no mouse');
  await expect(terminal(page, 1).getByRole('listitem').filter({ hasText: 'no mouse' })).toHaveCount(1);
});

test('the layout is kept with the project', async ({ page }) => {
  await openPaused(page);
  await page.keyboard.press('ControlOrMeta+S');
  await showPanel(page, 'Registers');
  const splitter = page.getByRole('separator', { name: 'Resize the right area' });
  await splitter.press('ArrowLeft');
  const place = await splitter.getAttribute('aria-valuenow');
  await page.waitForTimeout(500);
  await page.reload();
  await expect(page.getByRole('tab', { name: 'Registers' })).toHaveAttribute('aria-selected', 'true');
  await expect(splitter).toHaveAttribute('aria-valuenow', place as string);
  await press(page, 'Panels');
  await page.getByRole('menuitem', { name: 'Reset the layout' }).click();
  await expect(splitter).not.toHaveAttribute('aria-valuenow', place as string);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

  test('every control of the frame is on the screen, and the board, terminal and code can be used', async ({
    page,
  }) => {
    await openApp(page);
    await expect(terminal(page, 0)).toContainText('Hello');
    for (const control of await page.locator('.toolbar, .status-bar').locator('button:visible, select:visible').all()) {
      await expect(control).toBeInViewport({ ratio: 0.99 });
    }
    await expect(key(page, 7, 7)).toBeInViewport();
    await showPanel(page, 'Code');
    await expect(sourceEditor(page)).toBeInViewport();
  });
});
