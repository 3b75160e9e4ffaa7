import { expect, type Page, test } from '@playwright/test';
import { focusEditor, sourceEditor } from './support/editor';
import { greeter } from './support/firmware';
import {
  boardState,
  chooseFromProjectMenu,
  downloadFrom,
  notices,
  openApp,
  openExample,
  openFiles,
  projectButton,
  skipEditor,
  terminal,
} from './support/page';

const saving = (page: Page) => page.getByRole('status', { name: 'Saving' });
const listed = (page: Page) => page.getByRole('list', { name: 'Projects' }).locator('strong');

async function typeAtTop(page: Page, text: string): Promise<void> {
  await focusEditor(page);
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.insertText(text);
}

async function openGreeter(page: Page, name: string): Promise<void> {
  await openFiles(page, greeter(`${name}.c`, `I am ${name}`));
  await expect(terminal(page, 0)).toContainText(`I am ${name}`);
  await expect(saving(page)).toHaveText('Saved');
}

test('type, kill the tab, reopen: the text is there, and so are earlier versions', async ({ page, context }) => {
  await openApp(page);
  await typeAtTop(page, '// my own words\n');
  await expect(saving(page)).toHaveText('Saved');
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
  await crashed;

  const again = await context.newPage();
  await openApp(again);
  await expect(sourceEditor(again)).toContainText('my own words');
  await chooseFromProjectMenu(again, 'Earlier versions');
  await again.getByRole('button', { name: 'As first opened' }).click();
  await expect(again.getByRole('dialog')).toContainText('Hello, board!');
  await again.getByRole('button', { name: 'Restore this version' }).click();
  await expect(sourceEditor(again)).not.toContainText('my own words');
  await chooseFromProjectMenu(again, 'Earlier versions');
  await expect(again.getByRole('dialog').locator('mark')).toHaveText('// my own words');
});

test('opening an example never replaces work, even work typed a moment before', async ({ page }) => {
  await openApp(page);
  await openGreeter(page, 'mine');
  await typeAtTop(page, '// last second\n');
  await openExample(page, 'Hello, board');
  await expect(projectButton(page)).toHaveText('Hello, board');
  await chooseFromProjectMenu(page, 'My projects');
  await expect(listed(page)).toHaveText(['mine']);
  await listed(page).click();
  await expect(sourceEditor(page)).toContainText('last second');
});

test('"Saved" shows only once it is', async ({ page }) => {
  await openApp(page);
  await expect(saving(page)).toHaveText('');
  await openGreeter(page, 'slow');
  // A transaction that is kept busy holds up every other.
  await page.evaluate(async () => {
    const opening = indexedDB.open('mmc2001');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const store = opening.result.transaction('versions', 'readwrite').objectStore('versions');
    const hold = () => window.letGo || store.count().addEventListener('success', hold);
    hold();
  });
  await typeAtTop(page, '// held up\n');
  await page.waitForTimeout(600);
  await expect(saving(page)).toHaveText('Saving…');
  await page.evaluate('window.letGo = true');
  await expect(saving(page)).toHaveText('Saved');
});

test('when saving fails, a download is offered, nothing replaces the work, and nothing stored is lost', async ({
  page,
  context,
}) => {
  await openApp(page);
  await openGreeter(page, 'kept');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await typeAtTop(page, '// no room for this\n');
  await expect(saving(page)).toHaveText('Not saved');
  await expect(notices(page)).toContainText('storage is full');
  const rescued = await downloadFrom(notices(page).getByRole('button', { name: 'Download' }));
  await openExample(page, 'Hello, board');
  await page.getByRole('button', { name: 'Keep working' }).click();
  await expect(sourceEditor(page)).toContainText('no room for this');

  const other = await context.newPage();
  await openApp(other);
  await expect(sourceEditor(other)).toContainText('I am kept');
  await openFiles(other, rescued);
  await expect(sourceEditor(other)).toContainText('no room for this');
});

test('two tabs do not overwrite each other', async ({ page, context }) => {
  await openApp(page);
  await openGreeter(page, 'both');
  const other = await context.newPage();
  await openApp(other);
  await typeAtTop(page, '// from the first tab\n');
  await expect(saving(page)).toHaveText('Saved');
  await typeAtTop(other, '// from the second tab\n');
  await expect(notices(other)).toContainText('changed in another tab');
  await expect(saving(other)).toHaveText('Saved');

  await Promise.all([page.reload(), other.reload()]);
  await expect(sourceEditor(page)).toContainText('first tab');
  await expect(sourceEditor(other)).toContainText('second tab');
  await expect(projectButton(other)).toHaveText('both (copy)');
});

test('the list searches, renames, copies and deletes with undo, and moves to another browser whole', async ({
  page,
  browser,
}) => {
  await skipEditor(page);
  await openApp(page);
  await openGreeter(page, 'alpha');
  await openFiles(page, { name: 'notes.md', content: 'Added later.' });
  await expect(saving(page)).toHaveText('Saved');
  await openGreeter(page, 'beta');
  await chooseFromProjectMenu(page, 'My projects');
  await page.getByRole('button', { name: 'Rename alpha' }).click();
  await page.getByLabel('New name').fill('Écho <i>');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Copy beta' }).click();
  await expect(listed(page)).toHaveText(['beta (copy)', 'Écho <i>', 'beta open']);
  await page.getByRole('button', { name: 'Delete Écho' }).click();
  await expect(listed(page)).toHaveCount(2);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByLabel('Search projects').fill('echo');
  await expect(listed(page)).toHaveText(['Écho <i>']);
  const all = await downloadFrom(page.getByRole('button', { name: 'Export all' }));

  const elsewhere = await browser.newPage();
  await skipEditor(elsewhere);
  await openApp(elsewhere);
  await openFiles(elsewhere, all);
  await expect(listed(elsewhere)).toHaveCount(3);
  await listed(elsewhere).filter({ hasText: 'Écho <i>' }).click();
  await expect(terminal(elsewhere, 0)).toContainText('I am alpha');
  await chooseFromProjectMenu(elsewhere, 'Earlier versions');
  await expect(elsewhere.getByRole('list', { name: 'Versions' })).toContainText('As first opened');
  await elsewhere.close();
});

test('each kind of download opens again and runs', async ({ page }) => {
  await skipEditor(page);
  await openApp(page);
  await chooseFromProjectMenu(page, 'New assembly project');
  await expect(boardState(page)).toContainText('ended with status 0');
  await chooseFromProjectMenu(page, 'Download');
  const files = [];
  for (const name of ['Project file', 'Zip', 'ELF', 'S-records', 'Intel HEX', 'Raw binary']) {
    files.push(await downloadFrom(page.getByRole('dialog').getByRole('button', { name: new RegExp(`^${name}`) })));
  }
  await page.keyboard.press('Escape');
  expect(files.map(({ name }) => name.replace('Untitled.', ''))).toEqual([
    'mmc2001',
    'zip',
    'elf',
    'srec',
    'hex',
    'bin',
  ]);
  for (const file of files) {
    await page.getByRole('button', { name: 'Clear UART0' }).click();
    await expect(terminal(page, 0)).not.toContainText('Hello');
    await openFiles(page, file);
    await expect(terminal(page, 0)).toContainText('Hello from the MMC2001');
  }
});
