import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import { axeFindings } from './support/board';
import { sourceEditor } from './support/editor';
import { boardState, fixture, key, openFiles, openPiano, showPanel, simulatedSeconds, terminal } from './support/page';

const PIANO = readFileSync(fixture('piano.yaml'), 'utf8');

async function runInPage(page: Page, content: string): Promise<void> {
  await openFiles(page, { name: 'piano.yaml', content });
  await expect(sourceEditor(page)).toContainText(content.split('\n')[1]);
  await showPanel(page, 'Scenario');
  await page.getByRole('button', { name: 'Run scenario' }).click();
}

test('a scenario runs in the page, and a failed step takes the board to its moment', async ({ page }) => {
  await openPiano(page);
  await runInPage(page, PIANO);
  await expect(page.getByText('Passed: piano plays A')).toBeVisible();

  await runInPage(page, PIANO.replace('hz: 440', 'hz: 880').replace('plays A', 'plays high'));
  await expect(page.getByRole('alert').filter({ hasText: 'Expected' })).toContainText(
    /880 Hz.*Actual.*PWM5 has 4(39|40)/,
  );
  await expect(boardState(page)).toContainText('Paused');
  await expect.poll(() => simulatedSeconds(page)).toBeCloseTo(0.154, 2);
  await expect(terminal(page, 0)).toContainText('key 2,5');
  expect(await axeFindings(page, '.scenario-body')).toEqual([]);
  await page.getByRole('list', { name: 'Steps' }).getByRole('button').first().click();
  await expect(terminal(page, 0)).not.toContainText('key 2,5');

  await runInPage(page, PIANO.replace('key-up', 'key-pu').replace('plays A', 'is mistyped'));
  await expect(page.getByText('piano.yaml:11: there is no step "key-pu"; did you mean "key-up"?')).toBeVisible();

  await runInPage(page, 'version: 1\nname: endless\nsteps: [wait: 40h]');
  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Run scenario' })).toBeEnabled();
});

test('using the board records a scenario that passes', async ({ page }) => {
  await openPiano(page);
  await showPanel(page, 'Scenario');
  await page.getByRole('button', { name: 'Record', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Stop recording' })).toBeVisible();
  await key(page, 2, 5).click();
  await expect(terminal(page, 0)).toContainText('key 2,5');
  await page.getByRole('button', { name: 'Stop recording' }).click();
  await expect(page.getByText('Passed: a recorded run')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText(/key-down: { row: 2, col: 5 }.*"key 2,5"/);
});

test('the built command tests and marks', () => {
  const folder = test.info().outputPath('class');
  const command = (...words: string[]) =>
    spawnSync(process.execPath, [join(process.env.DIST_DIR ?? 'dist', 'cli/mmc2001.js'), ...words], {
      encoding: 'utf8',
    });
  mkdirSync(folder, { recursive: true });
  cpSync(fixture('piano.c'), join(folder, 'right.c'));
  writeFileSync(join(folder, 'flood.c'), '#include <stdio.h>\nint main(void) { for (;;) puts("=A1"); }');
  writeFileSync(join(folder, 'empty.c'), '');

  const scenario = fixture('piano.yaml');
  expect(JSON.parse(command('test', scenario, '--json').stdout).passed).toBe(true);
  const statuses = [[], [join(folder, 'flood.c')], [join(folder, 'absent.c')]].map(
    (files) => command('test', scenario, ...files).status,
  );
  expect(statuses).toEqual([0, 1, 125]);

  const { status, stdout, stderr } = command('mark', folder, scenario);
  expect([status, stdout.match(/^[\w.]+,\w+/gm)]).toEqual([
    0,
    ['submission,result', 'empty.c,error', 'flood.c,fail', 'right.c,pass'],
  ]);
  expect(stderr).toContain('3/3');
});
