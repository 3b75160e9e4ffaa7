import { randomBytes } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { focusEditor, sourceEditor } from './support/editor';
import { greeter } from './support/firmware';
import {
  boardState,
  chooseFromProjectMenu,
  downloadFrom,
  fixture,
  key,
  notices,
  openApp,
  openFiles,
  openPiano,
  projectButton,
  shareLink,
  skipEditor,
  terminal,
  typeInTerminal,
} from './support/page';
import { pitch, tapSpeaker } from './support/speaker';

test('a live moment opens in another browser with the same note and the same text', async ({ page, browser }) => {
  await skipEditor(page);
  await openApp(page);
  await openFiles(page, fixture('piano.c'));
  await expect(terminal(page, 0)).toContainText('piano ready');
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await typeInTerminal(page, 0, 'hi');
  await expect(terminal(page, 0)).toContainText('HI');
  expect((await shareLink(page, 'Project')).length).toBeLessThan(8000);
  const link = await shareLink(page, 'Live moment');
  expect(link.length).toBeLessThan(32_000);

  const viewer = await browser.newPage();
  await skipEditor(viewer);
  await tapSpeaker(viewer);
  await openApp(viewer, link);
  await expect(terminal(viewer, 0).locator('.xterm-rows')).toHaveText(/^piano ready\s*key 2,5\s*HI\s*$/);
  await viewer.getByRole('button', { name: 'Sound on' }).click();
  await expect.poll(() => pitch(viewer)).toBe(440);
  await key(viewer, 2, 5).click();
  await expect.poll(() => pitch(viewer)).toBe(0);
  await viewer.close();
});

test('a replay plays back, can be scrubbed, and is taken over', async ({ page }) => {
  await skipEditor(page);
  await openPiano(page);
  await page.waitForTimeout(300);
  await key(page, 2, 5).click();
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await typeInTerminal(page, 0, 'hi');
  await expect(terminal(page, 0)).toContainText('HI');
  const link = await shareLink(page, 'Replay');
  await page.goto('about:blank');
  await page.goto(link);
  const replay = page.getByRole('region', { name: 'Replay' });
  await expect(replay).toContainText('The replay is over');
  await expect(terminal(page, 0)).toContainText(/key 2,5\s*HI/);

  await replay.getByRole('slider').press('Home');
  await expect(terminal(page, 0)).not.toContainText('piano');
  await replay.getByRole('slider').press('End');
  await expect(terminal(page, 0)).toContainText('HI');
  await replay.getByRole('slider').press('Home');
  await expect(terminal(page, 0)).not.toContainText('piano');
  await replay.getByRole('button', { name: 'Take over' }).click();
  await expect(replay).toBeHidden();
  await expect(terminal(page, 0)).toContainText('piano ready');
  await key(page, 1, 1).click();
  await expect(terminal(page, 0)).toContainText('key 1,1');
  await expect(terminal(page, 0)).not.toContainText('2,5');
});

test('a bad link says what is wrong with it, and leaves open work alone', async ({ page }) => {
  await skipEditor(page);
  await openApp(page);
  const link = await shareLink(page, 'Project');
  await openFiles(page, greeter('mine.c', 'still mine'));
  await expect(terminal(page, 0)).toContainText('still mine');
  for (const [bad, message] of [
    [link.slice(0, 400), 'cut short'],
    [link.slice(0, 200) + link.slice(201), 'altered'],
    [link.replace('#v1', '#v2'), 'newer format'],
    [link.padEnd(1_000_100, 'A'), 'too long'],
  ]) {
    await page.goto(bad);
    await expect(notices(page).getByRole('alert')).toContainText(message);
    await expect(projectButton(page)).toHaveText('mine');
  }
  await page.goto('about:blank');
  await openApp(page, link.slice(0, 400));
  await expect(notices(page)).toContainText('cut short');
  await expect(terminal(page, 0)).toContainText('still mine');
});

test('a link never replaces work, and editing a shared project makes a copy', async ({ page }) => {
  await openApp(page);
  await openFiles(page, greeter('lab.c', 'as handed out'));
  await expect(terminal(page, 0)).toContainText('as handed out');
  const link = await shareLink(page, 'Project');
  for (const text of ['first try', 'second try']) {
    await focusEditor(page);
    await page.keyboard.insertText(`// ${text}\n`);
    await page.goto(link);
    await expect(sourceEditor(page)).not.toContainText(text);
  }
  await chooseFromProjectMenu(page, 'My projects');
  const projects = page.getByRole('list', { name: 'Projects' }).locator('strong');
  await expect(projects).toHaveText(['lab', 'lab']);
  await projects.last().click();
  await expect(sourceEditor(page)).toContainText('first try');
});

test('switched-off advice travels with the project and its link', async ({ page }) => {
  const advice = { off: ['uart-overrun'], stopOn: [] };
  const project = { name: 'quiet', files: [{ name: 'a.s', text: '.globl main\nmain: br main\n' }], advice };
  await skipEditor(page);
  await openApp(page);
  await openFiles(page, {
    name: 'quiet.mmc2001',
    content: JSON.stringify({ format: 'mmc2001-project', version: 1, project }),
  });
  await expect(page.getByRole('status', { name: 'Saving' })).toHaveText('Saved');
  await page.reload();
  await expect(projectButton(page)).toHaveText('quiet');
  const link = await shareLink(page, 'Project');
  await page.goto('about:blank');
  await page.goto(link);
  await expect(projectButton(page)).toHaveText('quiet');
  await chooseFromProjectMenu(page, 'Download');
  const { content } = await downloadFrom(page.getByRole('button', { name: /^Project file/ }));
  expect(JSON.parse(content.toString()).project.advice).toEqual(advice);
});

test('the dialog gives the length, a QR code where one fits, and a file where a link is too long', async ({ page }) => {
  await skipEditor(page);
  await openApp(page);
  await page.getByRole('button', { name: 'Share' }).click();
  const dialog = page.getByRole('dialog');
  const link = await dialog.getByRole('textbox', { name: 'Link' }).inputValue();
  await expect(dialog).toContainText(`${link.length.toLocaleString('en')} characters`);
  await expect(dialog).toContainText('opens only where the app is running');
  await dialog.getByRole('button', { name: 'QR code' }).click();
  await expect(dialog.getByRole('img', { name: 'QR code' })).toBeVisible();
  await dialog.getByText('site address').click();
  await dialog.getByLabel('public address').fill('https://example.org/board/');
  await expect(dialog.getByRole('textbox', { name: 'Link' })).toHaveValue(/^https:\/\/example\.org\/board\/#v1/);
  await expect(dialog).not.toContainText('localhost');
  await page.keyboard.press('Escape');

  await openFiles(page, greeter('big.c', 'big and running'), {
    name: 'noise.txt',
    content: randomBytes(80_000).toString('base64'),
  });
  await expect(terminal(page, 0)).toContainText('big and running');
  await page.getByRole('button', { name: 'Share' }).click();
  await dialog.getByRole('radio', { name: 'Live moment' }).check();
  await dialog.getByLabel('Opens paused').check();
  await expect(dialog).toContainText('too long to send as a link');
  const file = await downloadFrom(dialog.getByRole('button', { name: 'Download as a file' }));
  await page.keyboard.press('Escape');
  await openFiles(page, file);
  await expect(boardState(page)).toHaveText('Paused');
  await expect(terminal(page, 0)).toContainText('big and running');
});

test('a presentation shows its title and caption as text, and the page runs no inline script', async ({ page }) => {
  await skipEditor(page);
  const markup = '<img src=x onerror="window.ran=1">';
  await openApp(page);
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByText('Title, caption').click();
  await page.getByLabel('Title', { exact: true }).fill(`Title ${markup}`);
  await page.getByLabel('Caption').fill(`Caption ${markup}`);
  await page.getByLabel('Opens as').selectOption('present');
  await page.goto(await page.getByRole('textbox', { name: 'Link' }).inputValue());
  await expect(page.getByRole('heading')).toHaveText(`Title ${markup}`);
  await expect(page.getByText(`Caption ${markup}`)).toBeVisible();
  await expect(key(page, 2, 5)).toBeVisible();
  await expect(terminal(page, 0)).toBeHidden();

  await expect(page.addScriptTag({ content: 'window.ran = 1' })).rejects.toThrow(/Content Security Policy/);
  expect(await page.evaluate('window.ran')).toBeUndefined();
  await page.keyboard.press('Escape');
  await expect(terminal(page, 0)).toContainText('Hello');
});
