import { expect, type Locator, test } from '@playwright/test';
import { axeFindings, chipPin, exampleFile, lcd, led, pauseBoard } from './support/board';
import { key, openApp, openFiles, openPiano, showPanel, terminal } from './support/page';

/** Every value that an LED shows over a run of frames. */
function dutiesShown(meter: Locator): Promise<string[]> {
  return meter.evaluate(async (element) => {
    const seen = new Set<string>();
    for (let frame = 0; frame < 20; frame++) {
      await new Promise(requestAnimationFrame);
      seen.add(element.getAttribute('aria-valuenow'));
    }
    return [...seen];
  });
}

test('the dial is shown on the LCD, saved in the EEPROM, and still there after the power has been off', async ({
  page,
}) => {
  await openApp(page);
  await openFiles(page, exampleFile('dial/main.c'));
  await expect(lcd(page)).toHaveAccessibleName(/Saved: nothing/);

  const dial = page.getByRole('slider', { name: 'Potentiometer 0' });
  await dial.hover();
  await page.mouse.down();
  await page.mouse.move(1300, 100);
  await page.mouse.up();
  await expect(lcd(page)).toHaveAccessibleName(/Dial: +1023 +100%.*Saved: 1023/);

  const power = page.getByRole('switch', { name: 'Power' });
  await power.click();
  await expect(lcd(page)).toHaveAccessibleName('LCD: blank');
  await dial.press('Home');
  await page.getByRole('switch', { name: 'Backup battery' }).click();
  await power.click();
  await expect(lcd(page)).toHaveAccessibleName(/Dial: +0 +0%.*Saved: 1023 Kept by the EEPROM/);
});

test('keys can be tapped, held, latched and typed, and leaving the window lets go of them', async ({ page }) => {
  await openPiano(page);
  const down = page.getByRole('toolbar', { name: 'Keypad' }).getByRole('button', { pressed: true });

  // Down and up with no time at all between them.
  await key(page, 7, 7).dispatchEvent('click');
  await expect(terminal(page, 0)).toContainText('key 7,7');
  await expect(down).toHaveCount(0);

  await key(page, 2, 5).hover();
  await page.mouse.down();
  await expect(led(page, 'PWM5')).toHaveAttribute('aria-valuenow', '50');
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await expect(down).toHaveCount(0);

  await key(page, 2, 5).press('ArrowDown');
  await page.keyboard.press('Space');
  await expect(terminal(page, 0)).toContainText('key 3,5');
  await page.keyboard.press('1');
  await expect(terminal(page, 0)).toContainText('key 3,1');

  for (const col of [0, 1, 2]) await key(page, 4, col).click({ modifiers: ['Shift'] });
  await expect(down).toHaveCount(3);
  await key(page, 4, 0).click();
  await expect(down).toHaveCount(2);
  await page.evaluate(() => window.dispatchEvent(new Event('blur')));
  await expect(down).toHaveCount(0);
});

test('an LED shows its mean duty steadily, and its true level while paused', async ({ page }) => {
  await openPiano(page);
  await key(page, 2, 5).click({ modifiers: ['Shift'] });
  await expect(led(page, 'PWM0')).toHaveAttribute('aria-valuenow', '30');
  expect(await dutiesShown(led(page, 'PWM0'))).toEqual(['30']);
  expect(await dutiesShown(led(page, 'INT5'))).toEqual(['0']);
  await pauseBoard(page);
  await expect(led(page, 'PWM0')).toHaveAttribute('aria-valuenow', /^(0|100)$/);
});

test('a pin is explained, can be driven from the chip or the table, and shows a fight', async ({ page }) => {
  await openPiano(page);
  await page.getByRole('button', { name: 'Zoom to the chip' }).click();
  const tooltip = page.getByRole('tooltip').filter({ hasText: 'Edge port pin 5' });
  const onTrace = await page.locator('.pcb-trace[data-pin=INT5]').evaluate((trace: SVGPathElement) => {
    const { x, y } = trace.getPointAtLength(30).matrixTransform(trace.getScreenCTM() ?? undefined);
    return { x, y };
  });
  await page.mouse.move(onTrace.x, onTrace.y);
  await expect(tooltip).toContainText('Low');
  await page.mouse.move(0, 0);
  await expect(tooltip).toBeHidden();
  await chipPin(page, 'INT5').hover();
  await expect(tooltip).toContainText('Low');
  await chipPin(page, 'INT5').click();
  await page.getByRole('button', { name: 'High' }).click();
  await expect(led(page, 'INT5')).toHaveAttribute('aria-valuenow', '100');
  await page.keyboard.press('Escape');
  await expect(chipPin(page, 'INT5')).toBeFocused();

  await chipPin(page, 'TXD0').press('Enter');
  await page.getByRole('button', { name: 'Low', exact: true }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'fighting over TXD0' })).toBeVisible();
  expect(await axeFindings(page, '.board-panel', '.popover')).toEqual([]);

  await showPanel(page, 'Pins');
  await page.getByLabel('Find a pin').fill('txd0');
  const row = page.getByRole('row', { name: /TXD0/ });
  await expect(row).toContainText('Drivers fighting');
  await row.getByRole('button', { name: 'Float' }).click();
  await expect(row).toContainText('High · output');
  expect(await axeFindings(page, '.pin-table')).toEqual([]);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test('two fingers hold two keys', async ({ page }) => {
    await openApp(page);
    await page.getByRole('button', { name: 'Zoom to the keypad' }).tap();
    const boxes = [await key(page, 1, 1).boundingBox(), await key(page, 6, 4).boundingBox()];
    const touchPoints = boxes.map(({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }));
    const screen = await page.context().newCDPSession(page);
    const down = page.getByRole('toolbar', { name: 'Keypad' }).getByRole('button', { pressed: true });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    await expect(down).toHaveCount(2);
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(down).toHaveCount(0);
  });
});
