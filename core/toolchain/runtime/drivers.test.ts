import { expect, test } from 'vitest';
import { BoardViewer } from '../../board/viewer';
import { DEFAULT_CLOCK_HZ } from '../../chip/registers/memory-map';
import { boardFor, finish } from './testing/run';

const boardRunning = (body: string) =>
  boardFor(
    `${['adc', 'delay', 'eeprom', 'keypad', 'lcd', 'stdio', 'string', 'tone'].map((name) => `#include <${name}.h>\n`).join('')}
    int main(void) { ${body} }`,
  );

test.each([
  ['delay_ms(250)', 0.25],
  ['delay_us(2600)', 0.0026],
])('%s waits that long, and little more', (call, seconds) => {
  const board = boardRunning(`${call};`);
  finish(board);
  expect(board.cycles / DEFAULT_CLOCK_HZ / seconds).toBeGreaterThan(1);
  expect(board.cycles / DEFAULT_CLOCK_HZ / seconds).toBeLessThan(1.02);
});

test('the keypad reports each press once, bounce or not', () => {
  const board = boardRunning(`
    keypad_init();
    int first = keypad_wait(), second = keypad_wait();
    printf("%d %d %d %llx", first, second, keypad_read(), keypad_scan());`);
  board.input({ type: 'key-bounce', enabled: true });
  board.input({ type: 'key', row: 7, col: 6, down: true });
  board.runFor(DEFAULT_CLOCK_HZ / 10);
  board.input({ type: 'key', row: 2, col: 5, down: true });
  expect(finish(board).output).toBe('62 21 21 4000000000200000');
});

test.each([
  ['50', 50],
  ['tone_of_note(69)', 440],
  ['tone_of_note(108)', 4186],
])('tone(%s) is within half a percent of %d Hz', (argument, hz) => {
  const board = boardRunning(`tone(${argument}); for (;;);`);
  const rises: number[] = [];
  board.net('PWM5').watchEdges((high, cycle) => high && rises.push(cycle));
  board.runFor(DEFAULT_CLOCK_HZ / 10);
  expect(DEFAULT_CLOCK_HZ / (rises[3] - rises[2]) / hz).toBeCloseTo(1, 2);
});

test('the LCD wraps, and a new line blanks the rest of the row', () => {
  const board = boardRunning(`
    lcd_init();
    lcd_print("to be rubbed out");
    lcd_goto(0, 0);
    lcd_printf("%d\\nexactly twenty wide.\\nthis one runs on to the next", 42);
    lcd_define(0, (unsigned char[8]){0});
    lcd_put('!');`);
  finish(board);
  const rows = new BoardViewer(board).view(true).lcd.text.map((row) => row.trimEnd());
  expect(rows).toEqual(['42', 'exactly twenty wide.', 'this one runs on to', 'the next!']);
});

test('the ADC reads each potentiometer', () => {
  const board = boardRunning('printf("%u %u", adc_read(0), adc_read(1));');
  board.input({ type: 'potentiometer', channel: 0, position: 1 });
  board.input({ type: 'potentiometer', channel: 1, position: 0.25 });
  expect(finish(board).output).toBe('1023 256');
});

test('the EEPROM takes a write that crosses pages', () => {
  const board = boardRunning(`
    unsigned char out[150], in[152];
    for (int i = 0; i < 150; i++) out[i] = i;
    eeprom_write(0x1234, out, 150);
    eeprom_read(0x1233, in, 152);
    printf("%x %d %x", in[0], memcmp(in + 1, out, 150), in[151]);`);
  expect(finish(board).output).toBe('ff 0 ff');
});
