import { describe, expect, test } from 'vitest';
import { Board } from '../../board/board';
import { imageOf } from '../../toolchain/compiler/testing/run';
import { junitReport, textReport } from './reports';
import { scenarioSlices } from './runner';
import { parseScenario } from './scenario';
import { fixtureImage, PIANO_SCENARIO, resultOf, scenarioOf, verdictOf } from './testing/run';

const piano = fixtureImage('piano.elf');

describe('the piano', () => {
  test.each(['piano.elf', 'piano.srec', 'piano.hex'])('%s passes its scenario', (name) => {
    expect(verdictOf(resultOf(fixtureImage(name), PIANO_SCENARIO))).toBe('passed');
  });

  test.each([
    ['hz: 440', 'hz: 446', /^line 9: PWM5 has 446 Hz, duty 50% over 100 ms \| PWM5 has 4(39|40)/],
    ['duty: 0.3', 'duty: 0.32', /^line 10: /],
    ['key-down: { row: 2, col: 5 }', 'key-down: { row: 2, col: 4 }', /^line 7: .* \| UART0 sent .*key 2,4/],
    ['port: 0, text: "piano', 'port: 1, text: "piano', /^line 5: .* \| UART1 sent nothing$/],
    ['send-uart: { port: 0', 'send-uart: { port: 1', /^line 13: /],
    ['"HI"', '"piano ready"', /^line 13: /],
    ['level: 1, within: 1s', 'level: 1, within: 400ms', /^line 15: INT4 is 1 within 400 ms \| INT4 is 0$/],
  ])('fails when %s becomes %s', (from, to, verdict) => {
    expect(verdictOf(resultOf(piano, PIANO_SCENARIO.replace(from, to)))).toMatch(verdict);
  });

  test('a note that stops part of the way through is no steady wave', () => {
    const steps = ['wait: 5ms', 'key-down: { row: 2, col: 5 }', 'expect-wave: { pin: PWM5, hz: 440, over: 1s }'];
    expect(verdictOf(resultOf(piano, scenarioOf(...steps)))).toBe('passed');
    const brief = imageOf({
      'a.c': '#include <tone.h>\n#include <delay.h>\nint main(void) { tone(440); delay_ms(50); tone_off(); }',
    });
    expect(verdictOf(resultOf(brief, scenarioOf('expect-wave: { pin: PWM5, hz: 440, over: 100ms }')))).toMatch(
      /keeps still for/,
    );
  });

  test('its inputs, played again, reach the very same board', () => {
    const board = new Board(piano);
    const slices = scenarioSlices(board, parseScenario('s.yaml', PIANO_SCENARIO));
    let [next, before] = [slices.next(), 0];
    for (; !next.done; next = slices.next()) {
      expect(board.cycles - before).toBeLessThan(board.clockHz / 10);
      before = board.cycles;
    }
    const again = new Board(piano);
    for (const { cycle, input } of next.value.inputs) {
      again.passTime(cycle);
      again.input(input);
    }
    again.passTime(next.value.cycles);
    expect(again.snapshot()).toEqual(board.snapshot());
  });

  test('reports hold no control characters or markup from the scenario', () => {
    const source = `name: "<a> \\e[2J"\n${scenarioOf('wait: 1ms', '{ expect-uart: { text: "<&>\\a" }, message: "no\\0" }', 'reset')}`;
    const result = resultOf(piano, source);
    expect(textReport(result, 's.yaml')).toContain('s.yaml:5: failed at step 2 of 3');
    const junit = junitReport(result, 's.yaml');
    expect(junit).toContain('tests="3" failures="1"');
    expect(junit.match(/<\w+/g)).toEqual([
      '<testsuites',
      '<testsuite',
      '<testcase',
      '<testcase',
      '<failure',
      '<testcase',
      '<skipped',
    ]);
    expect(junit + textReport(result, 's.yaml')).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

const SPECIMEN = `
#include <adc.h>
#include <delay.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
volatile struct { int mode; short offset; float gain; } config = { 2, -3, 1.5f };
volatile unsigned char command, blip;
volatile char greeting[8] = "hello";
int main(void) {
  lcd_init();
  lcd_goto(1, 1);
  lcd_print("Ready");
  printf("start %d\\n", config.mode + greeting[7]);
  for (EPDDR = 0xF0; command != 'q'; delay_ms(1)) {
    EPDR = EPDR & 1 ? 0 : 0x10;
    if (command == 'a') printf("adc %d\\n", adc_read(1));
    if (command == 'b') delay_ms(500), blip = 7, blip = 0;
    if (command == 's') cpu_stop();
    if (command == 'w') WCR = WCR_WDE;
    command = command == 'q' ? 'q' : 0;
  }
  return 42;
}`;

describe('each step', () => {
  const image = imageOf({ 'main.c': SPECIMEN });
  const verdict = (...steps: string[]) =>
    verdictOf(resultOf(image, scenarioOf('expect-uart: { text: "start 2\\n" }', 'wait: 2ms', ...steps)));
  const command = (letter: string) => `set-memory: { symbol: command, text: ${letter} }`;

  // The steps, then a change to the last of them that must make it fail, and what is then said to be the case.
  // biome-ignore format: a case to a line
  test.each<[string[], string, string, string]>([
    [['expect-symbol: { name: config.offset, value: -3 }'], '-3', '3', 'config.offset is -3'],
    [['expect-symbol: { name: config.gain * 2, value: { min: 2.9, max: 3.1 } }'], '2.9', '3.05', 'config.gain * 2 is 3'],
    [['expect-symbol: { name: config.mode, value: 2 }'], 'config.', 'confg.', 'Did you mean "config"?'],
    [[command('b'), 'expect-symbol: { name: blip, value: 7, within: 1s }'], '1s', '1s, for: 1ms', 'blip is 0'],
    [[command('b'), 'expect-memory: { symbol: blip, value: 7, within: 1s }'], '1s', '400ms', 'blip is 0'],
    [['expect-memory: { symbol: config, offset: 4, size: 2, value: -3 }'], '-3', '3', 'config+4 is 65533 (0xFFFD)'],
    [['expect-memory: { symbol: greeting, text: hello }'], 'hello', 'hullo', 'greeting holds "hello"'],
    [['expect-memory: { symbol: greeting, bytes: [0x68] }'], 'greeting', 'greting', 'Did you mean "greeting"?'],
    [['set-memory: { address: 0x30004000, value: 0x11223344 }', 'expect-memory: { address: 0x30004001, size: 1, value: 0x22 }'], '0x30', '0x50', 'nothing can be read'],
    [['expect-register: { name: epddr, mask: 0x30, value: 0x30 }'], 'value: 0x30', 'value: 0xF0', 'EPDDR & 0x30 is 48'],
    [['expect-register: { name: U0CR1.TXEN, value: 1 }'], 'U0', 'U1', 'U1CR1.TXEN is 0'],
    [['set-register: { name: ss0, value: -1 }', 'expect-register: { name: ss0, value: 0xFFFFFFFF }'], 'FFFF }', 'FFFE }', '4294967295'],
    [['set-register: { name: PWMCR2.POL, value: 1 }', 'expect-register: { name: PWMCR2, value: 0x20 }'], '0x20', '0', 'is 32'],
    [['expect-lcd: { row: 1, text: Ready }'], 'row: 1', 'row: 0', '"", " Ready", "", ""'],
    [['button-down: { button: 0 }', 'expect-pin: { pin: INT4, level: 1, within: 2ms, for: 20ms }'], '2ms', '0s', 'INT4 is 0'],
    [['button-press: { button: 0 }', 'expect-wave: { pin: INT4, hz: 0, over: 10ms }'], 'hz: 0', 'hz: 1', 'never changes, and is 0'],
    [['set-pin: { pin: INT0, level: 0 }', 'set-pin: { pin: INT0, level: free }', 'expect-pin: { pin: INT0, level: 1 }'], 'INT0', 'PWM1', 'floating'],
    [['set-potentiometer: { channel: 1, position: 1 }', command('a'), 'expect-uart: { text: "adc 1023" }'], '1023', '512', '"adc 1023\\n"'],
    [[command('a'), 'expect-no-uart: { text: error, over: 10ms }'], 'text: error, ', '', 'UART0 sent "a"'],
    [['set-terminal: { baud: 57600, format: 8N1 }', command('a'), 'expect-no-uart: { text: adc, over: 20ms }'], 'text: adc, ', '', 'UART0 sent'],
    [['expect-current: { min: 19mA, max: 20mA, over: 10ms }'], 'min: 19mA, max: 20', 'max: 2', 'it averages 19.3 mA'],
    [[command('s'), 'expect-mode: { mode: stop, within: 5ms }', 'wait: 40h', 'expect-current: { max: 60uA, over: 1h }'], '60', '59', '60 µA'],
    [[command('w'), 'expect-reset: { cause: watchdog }'], 'watchdog', 'pin', "cause was watchdog"],
    [[command('w'), 'expect-advice: { id: watchdog-reset }', 'expect-no-advice: { except: watchdog-reset }'], 'watchdog-reset', 'overrun', 'watchdog-reset at '],
    [['reset', 'expect-uart: { text: "start 2" }'], '2', '3', '"start 2\\n"'],
    [['power: off', 'wait: 5ms', 'expect-mode: { mode: standby }', 'battery: out', 'expect-mode: { mode: off }', 'power: on', 'expect-lcd: { text: Ready }'], 'Ready', 'Set', 'Ready'],
    [[command('q'), 'expect-exit: { status: 42 }'], '42', '0', 'it ended with status 42'],
    [[command('q'), 'wait: 1s', 'reset', 'expect-uart: { text: start }', 'expect-mode: { mode: run }'], 'expect-mode: { mode: run }', 'expect-exit', 'it is still running'],
  ])('%j', (steps, from, to, actual) => {
    expect(verdict(...steps)).toBe('passed');
    const failure = verdict(...steps.slice(0, -1), (steps.at(-1) as string).replace(from, to));
    expect(failure).toMatch(new RegExp(`^line ${steps.length + 4}: `));
    expect(failure.split(' | ')[1]).toContain(actual);
  });
});
