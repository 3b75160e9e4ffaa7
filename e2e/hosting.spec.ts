import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { buildAndRun, focusEditor, setCode, sourceEditor } from './support/editor';
import { greeter } from './support/firmware';
import { test } from './support/host';
import { fixture, notices, openApp, openExample, openFiles, projectButton, skipEditor, terminal } from './support/page';

/** Keeps all that the board says in `heard`, and gives `ask`, which resolves to the reply. */
const LISTENER = `<script>
  const heard = [];
  addEventListener('message', ({ data }) => heard.push(data));
  const ask = (message, id = heard.length) => new Promise((resolve) => {
    addEventListener('message', ({ data }) => data.id === id && resolve(data));
    frames[0].postMessage({ mmc2001: 1, id, ...message }, '*');
  });
</script>`;

const frameAround = (address: string, more = '') =>
  `<iframe src="${address}" width="1300" height="700" ${more}></iframe>`;
const ask = (page: Page, message: object) => page.evaluate(`ask(${JSON.stringify(message)})`);
const output = (page: Page) => page.evaluate(`heard.map(({ text = '' }) => text).join('')`);
const ready = (page: Page) => expect.poll(() => page.evaluate('heard[0]')).toEqual({ mmc2001: 1, type: 'ready' });

test('it runs in a cross-origin iframe, under a sub-path, with storage blocked', async ({ page, host }) => {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    }
  });
  await page.goto(host.coursePage(frameAround(host.site)));
  const app = page.frames()[1] as unknown as Page;
  await expect(terminal(app, 0)).toContainText('Hello from the MMC2001');
  await openFiles(app, greeter('framed.c', 'compiled in a frame'));
  await expect(terminal(app, 0)).toContainText('compiled in a frame');
  await expect(notices(app)).toBeEmpty();
  await focusEditor(app);
  await page.keyboard.insertText('// an edit\n');
  await expect(notices(app).getByRole('button', { name: 'Download' })).toBeVisible();
});

test('a frame that is sandboxed too tightly says what it needs', async ({ page, host, baseURL }) => {
  const sites = [host.site, baseURL as string];
  await page.goto(host.coursePage(sites.map((site) => frameAround(site, 'sandbox="allow-scripts"')).join('')));
  for (const frame of page.frames().slice(1)) await expect(frame.getByText('allow-same-origin')).toBeVisible();
});

test('the snippet embeds the chosen panels, and its page can drive the board', async ({ page, host }) => {
  await skipEditor(page);
  await openApp(page, host.site);
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByLabel('Opens as').selectOption('embed');
  await page.getByRole('checkbox', { name: 'Board' }).uncheck();
  await page.goto(host.coursePage(LISTENER + (await page.getByLabel('Iframe snippet').inputValue())));
  await ready(page);
  await expect(page.frames()[1].getByRole('tab')).toHaveText(['Terminals']);

  const files = [{ name: 'piano.hex', content: readFileSync(fixture('piano.hex'), 'utf8') }];
  expect(await ask(page, { type: 'load', files })).not.toHaveProperty('error', expect.anything());
  await ask(page, { type: 'listen' });
  await expect.poll(() => output(page)).toBe('piano ready\r\n');
  await ask(page, { type: 'key', row: 2, col: 5 });
  await expect.poll(() => output(page)).toContain('key 2,5\r\n');
  await ask(page, { type: 'pause' });
  await expect.poll(() => page.evaluate('heard.at(-1)')).toMatchObject({ type: 'state', running: false });
  await ask(page, { type: 'send', text: 'hi' });
  await ask(page, { type: 'run' });
  await expect.poll(() => output(page)).toBe('piano ready\r\nkey 2,5\r\nHI');

  expect(await ask(page, { type: 'key', row: 9, col: 0 })).toHaveProperty('error', expect.stringContaining('"row"'));
  expect(await ask(page, { type: 'load', link: '#v1.99.abc' })).toHaveProperty(
    'error',
    expect.stringContaining('cut short'),
  );
  const broken = [{ name: 'a.s', content: 'movi r2, 200' }];
  expect(await ask(page, { type: 'load', files: broken })).toHaveProperty('error', expect.stringContaining('a.s:1'));
});

test("an embedded board answers only its own page, and shows it none of the visitor's projects", async ({
  page,
  host,
}) => {
  await skipEditor(page);
  await openApp(page, host.site);
  await openFiles(page, greeter('private.c', 'a private project'));
  await expect(page.getByRole('status', { name: 'Saving' })).toHaveText('Saved');
  // The same origin as the site's, so that the frames share the visitor's storage.
  const frames = frameAround(`${host.site}?embed`) + frameAround(host.site) + frameAround('about:blank');
  await page.goto(host.coursePage(LISTENER + frames).replace('127.0.0.1', 'localhost'));
  await ready(page);
  const [, , workbench, sibling] = page.frames();
  await expect(projectButton(workbench as unknown as Page)).toHaveText('private');

  await sibling.evaluate(`parent.frames[0].postMessage({ mmc2001: 1, type: 'pause', id: 'sibling' }, '*')`);
  await page.evaluate(`frames[1].postMessage({ mmc2001: 1, type: 'listen', id: 'workbench' }, '*')`);
  await ask(page, { type: 'listen' });
  await expect.poll(() => output(page)).toContain('Hello from the MMC2001');
  expect(JSON.stringify(await page.evaluate('heard'))).not.toMatch(/private|sibling|workbench|"running":false/);
});

test.describe('as an installed app', () => {
  test.use({ serviceWorkers: 'allow' });

  test('an update waits for the user and keeps the work, and then it all works offline', async ({ page, host }) => {
    await openApp(page, host.site);
    // Chromium looks for a new service worker only when it has time to spare.
    await page.keyboard.press('F8');
    await page.getByRole('button', { name: 'More', exact: true }).click();
    await expect(page.getByText('Works offline')).toBeVisible({ timeout: 60_000 });
    await page.keyboard.press('Escape');

    host.release();
    await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
    await expect(notices(page)).toContainText('A new version', { timeout: 60_000 });
    await focusEditor(page);
    await page.keyboard.press('ControlOrMeta+Home');
    await page.keyboard.insertText('// typed just before the update\n');
    await Promise.all([page.waitForEvent('load'), notices(page).getByRole('button', { name: 'Update' }).click()]);
    await expect(sourceEditor(page)).toContainText('typed just before the update');

    host.close();
    await openApp(page, `${host.site}?theme=dark`);
    await openExample(page, 'UARTs');
    await expect(projectButton(page)).toContainText('UARTs');
    await setCode(page, greeter('', 'compiled offline').content as string);
    await buildAndRun(page);
    await expect(terminal(page, 0)).toContainText('compiled offline');
  });
});
