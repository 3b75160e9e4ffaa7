import { expect, type Page, test } from '@playwright/test';
import { program } from './support/firmware';
import {
  boardState,
  downloadFrom,
  openApp,
  openFiles,
  openPiano,
  paste,
  skipEditor,
  terminal,
  typeInTerminal,
} from './support/page';

/** Prints nothing of its own, and sends back each byte from its receive interrupt. */
const ECHO = program(
  'echo.c',
  `void on_interrupt(void) {
    while (U0SR & USR_RRDY) put_byte(U0RX & 0xFF);
  }
  int main(void) {
    U0CR1 |= UCR1_RXEN | UCR1_RRDYEN;
    NIER = INT_UART0_RX;
    enable_interrupts();
    for (;;) cpu_wait();
  }`,
);

/** The terminals with nothing else, which loads faster. */
const ALONE = './?embed=terminals';

async function openEcho(page: Page, address = ALONE): Promise<void> {
  await openApp(page, address);
  await expect(terminal(page, 0)).toContainText('Hello');
  await openFiles(page, ECHO);
  await expect(terminal(page, 0)).not.toContainText('Hello');
  await expect(page.getByText('113,778 baud').first()).toBeVisible();
}

const openSettings = (page: Page) => page.getByRole('button', { name: 'UART0 settings' }).click();
const output = async (page: Page) =>
  (await downloadFrom(page.getByRole('button', { name: 'Download the output' }))).content;

async function sendBytes(page: Page, hex: string): Promise<void> {
  await page.getByLabel('Bytes in hexadecimal').fill(hex);
  await page.getByRole('button', { name: 'Send', exact: true }).click();
}

test('input works before any output, and a paste of 64 KB loses nothing', async ({ page }) => {
  await skipEditor(page);
  await openEcho(page, './');
  const text = `${Array.from({ length: 4096 }, (_, line) => `line ${line}`.padEnd(15, '.')).join('\n')}\nthe end`;
  await terminal(page, 0).getByRole('textbox').focus();
  await paste(page, text);
  await expect(page.getByText('bytes to send')).toBeVisible();
  await page.getByRole('combobox', { name: 'Speed' }).selectOption({ label: 'Flat out' });
  await expect(terminal(page, 0)).toContainText('the end');
  await openSettings(page);
  expect((await output(page)).toString()).toBe(text);
});

test('bytes 00 to FF survive, UTF-8 is whole, and bad bytes spoil nothing after them', async ({ page }) => {
  await openEcho(page);
  await openSettings(page);
  const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  // The start of a title that never ends, questions that the terminal must not answer, and endless scrolling.
  const awkward = Buffer.from('\x1b]0;\x1b[6n\x1b[c\x1b[2000000000S then ');
  await sendBytes(page, Buffer.concat([all, awkward, Buffer.of(0xe2, 0x82)]).toString('hex'));
  await expect(terminal(page, 0)).toContainText('then');
  await sendBytes(page, 'AC 21');
  await expect(terminal(page, 0)).toContainText('then €!');
  expect(await output(page)).toEqual(Buffer.concat([all, awkward, Buffer.from('€!')]));
  await page.getByLabel('Hex view').check();
  await expect(terminal(page, 0)).toContainText('F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 FA FB FC FD FE FF');
});

test('line ending and local echo are options, and Tab leaves the terminal', async ({ page }) => {
  await openEcho(page);
  await openSettings(page);
  await page.getByLabel('Hex view').check();
  for (const [ending, sent] of [
    ['LF', '61 0A'],
    ['CR', '0A 61 0D'],
    ['CRLF', '0D 61 0D 0A'],
    ['none', '0D 0A 61'],
  ]) {
    await page.getByLabel('Enter sends').selectOption(ending);
    await typeInTerminal(page, 0, 'a\n');
    await expect(terminal(page, 0)).toContainText(sent);
    await openSettings(page);
  }
  await page.getByLabel('Hex view').uncheck();
  await page.getByLabel('Local echo').check();
  await typeInTerminal(page, 0, 'z');
  await expect(terminal(page, 0)).toContainText('azz');
  await page.keyboard.press('Tab');
  await expect(page.getByRole('button', { name: 'UART1 settings' })).toBeFocused();
});

test('a terminal follows the chip until it is set by hand, and then a wrong baud rate garbles', async ({ page }) => {
  await openPiano(page, ALONE);
  await expect(page.getByText('113,778 baud, 8N1 · follows the chip')).toBeVisible();
  await page.getByRole('button', { name: 'Clear UART0' }).click();
  await openSettings(page);
  await page.getByLabel('Baud').selectOption('57600');
  await expect(page.getByText('57,600 baud, 8N1 · set by hand; the chip has 113,778 baud')).toBeVisible();
  await page.keyboard.press('Shift+F8');
  await expect.poll(async () => (await output(page)).length).toBeGreaterThan(0);
  expect((await output(page)).toString()).not.toContain('piano');
  await page.getByLabel('Follow the chip').click();
  await page.keyboard.press('Shift+F8');
  await expect(terminal(page, 0)).toContainText('piano ready');
});

test('RTS and a break reach the chip', async ({ page }) => {
  const watcher = `int main(void) {
    U0PCR |= UPCR_PC2;
    puts("watching");
    while (U0SR & USR_RTSS) {}
    puts("RTS lifted");
    while (!(U0RX & URX_BRK)) {}
    return 42;
  }`;
  await openApp(page, ALONE);
  await openFiles(page, program('watcher.c', watcher));
  await expect(terminal(page, 0)).toContainText('watching');
  await expect(terminal(page, 0)).not.toContainText('RTS');
  await openSettings(page);
  await page.getByLabel('Assert RTS').click();
  await expect(terminal(page, 0)).toContainText('RTS lifted');
  await expect(boardState(page)).toHaveText('Running');
  await page.getByRole('button', { name: 'Send a break' }).click();
  await expect(boardState(page)).toContainText('status 42');
});
