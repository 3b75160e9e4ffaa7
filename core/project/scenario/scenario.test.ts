import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../../text/decode';
import { InputError } from '../../text/input-error';
import { parseScenario, SCENARIO_SCHEMA } from './scenario';
import { PIANO_SCENARIO, scenarioOf } from './testing/run';

const read = (source: string) => parseScenario('s.yaml', source);
const given = (step: string) => read(scenarioOf(step)).steps[0].given;

test.each([
  ['expect-urat: { text: a }', 'there is no step "expect-urat"; did you mean "expect-uart"?'],
  ['wiat: 5ms', 'did you mean "wait"?'],
  ['key_down: { row: 1, col: 1 }', 'did you mean "key-down"?'],
  ['key-down: { row: 1, column: 1 }', 'there is no field "column" in key-down; did you mean "col"?'],
  ['expect-pin: { pin: INT4, level: 1, witin: 1s }', 'did you mean "within"?'],
  ['expect-wave: { pin: PMW5, hz: 440, over: 1s }', 'there is no pin "PMW5"; did you mean "PWM5"?'],
  ['set-pin: { pin: INTO, level: 0 }', /did you mean "INT0"/],
  ['wait: 50', 'not 50; did you mean 50ms?'],
  ['wait: 50sm', 'did you mean 50ms?'],
  ['wait: 50mss', 'did you mean 50ms?'],
  ['wait: 2 secs', 'did you mean 2s?'],
  ['wait: 0,5s', 'did you mean 0.5s?'],
  ['wait: -5ms', 'must be a duration'],
  ['wait:5ms', 'did you mean wait: 5ms?'],
  ['key-up: { row:1, col: 1 }', 'a colon needs a space after it'],
  ['key-down: { row: 8, col: 0 }', 'row must be a whole number from 0 to 7, not 8'],
  ['key-down: { row: 1 }', 'key-down needs col'],
  ['key-down: { row: 1, row: 2, col: 0 }', 'row is given twice'],
  ['send-uart: { port: 2, text: a }', 'port must be 0 or 1, not 2'],
  ['send-uart: { text: a, bytes: [1] }', 'takes only one of text and bytes'],
  ['expect-uart: { text: "" }', 'text must be a text, and has no value'],
  ['expect-uart: { text: “ready” }', 'curly quotes'],
  ['expect-wave: { pin: PWM0, over: 1s }', 'needs hz or duty'],
  ['expect-wave: { pin: PWM0, duty: 50, over: 1s }', 'did you mean 0.5?'],
  ['expect-register: { name: ITSCR, value: 1 }', 'did you mean "ITCSR"?'],
  ['expect-register: { name: U0CR1.TXNE, value: 1 }', 'did you mean "TXEN"?'],
  ['expect-register: { name: r2, value: { min: 2, max: 1 } }', 'above its max'],
  ['expect-current: { max: 2, over: 1s }', 'a current such as'],
  ['{ wait: 1ms, reset: }', 'put a dash before it'],
  ['wait: 49h', 'the limit of 48 hours'],
])('%s is refused with its line', (step, message) => {
  const attempt = () => read(scenarioOf('wait: 1ms', step));
  expect(attempt).toThrow(/^s\.yaml:4: /);
  expect(attempt).toThrow(message);
});

test.each([
  ['', 's.yaml:1: the file is empty'],
  ['version: 2\nstages: []', 's.yaml:1: this is version 2'],
  ['steps: [reset]', 'needs version'],
  ['version: 1\nsteps: []', 'at least one step'],
  ['version: 1\nstep:\n  - reset', 's.yaml:2: there is no field "step" in a scenario; did you mean "steps"?'],
  ['version: 1\nsteps:\n\t- reset', 's.yaml:3: YAML is indented with spaces'],
  ['version: 1\nsteps:\n  - key-down:\n      row: 1\n      col: x', 's.yaml:5: col must be'],
  [`version: 1\nsteps: ${'['.repeat(500_000)}`, 'nested more deeply'],
  [`version: 1\nsteps:\n${'- '.repeat(100_000)}`, 'nested more deeply'],
  [`version: 1\nsteps: [${'reset,'.repeat(10_001)}]`, 'the limit of 10,000'],
  [`steps: [${'a,'.repeat(200_000)}]`, 'the limit of 400,000 tokens'],
  ['version: 1\nsteps:\n  - reset: {}}', 's.yaml:3: this } closes nothing'],
  ['#'.repeat(1_000_001), 'the limit of 1,000,000 characters'],
  [Array.from({ length: 40 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, *a${n - 1}` : 'x'}]`).join('\n'), 'aliases'],
])('a bad file is refused (%#)', (source, message) => {
  expect(() => read(source)).toThrow(message);
});

test('values are taken as people write them', () => {
  expect(given('send-uart: { text: 007 }')).toMatchObject({ port: 0, text: [48, 48, 55] });
  expect(given('send-uart: { text: "é\\n" }')).toMatchObject({ text: [0xc3, 0xa9, 10] });
  expect(given('set-memory: { address: 0X3000_00aB, value: 0b101 }')).toMatchObject({ address: 0x300000ab, value: 5 });
  expect(given('expect-wave: { pin: pwm0, hz: 2kHz, duty: 25%, over: 1 s }')).toMatchObject({
    pin: 'PWM0',
    hz: { min: 2000, max: 2000 },
    duty: { min: 0.25 },
    over: { seconds: 1 },
  });
  expect(read(scenarioOf('&tap { power: off }', '*tap')).steps.map((step) => step.given)).toEqual([false, false]);
});

test('a scenario is the same however an editor saved it', () => {
  const windows = `\ufeff${PIANO_SCENARIO.replaceAll('\n', '  \r\n')}\x1a`;
  const forms = [
    Buffer.from(windows),
    Buffer.from(`${PIANO_SCENARIO}\`\`\`\n`),
    Buffer.from(windows, 'utf16le'),
    Buffer.from(PIANO_SCENARIO.replaceAll('  -', '\u00a0 -')),
  ];
  for (const bytes of forms) expect(read(decodeText(bytes))).toEqual(read(PIANO_SCENARIO));
});

test('any damage ends in a scenario or a message with a line', () => {
  const piece = fc.constantFrom(
    ...'{}[]:,-&*!|>#"\'\\%?\n\t 0',
    '---',
    '!!binary ',
    '<<: ',
    '__proto__',
    'constructor',
  );
  const edit = fc.tuple(fc.nat(PIANO_SCENARIO.length), fc.nat(8), piece);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const source = edits.reduce(
        (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
        PIANO_SCENARIO,
      );
      try {
        expect(read(source).steps.length).toBeGreaterThan(0);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as Error).message).toMatch(/^s\.yaml:\d+: /);
      }
    }),
    { seed: 2001, numRuns: 200 },
  );
});

test('the published JSON Schema is up to date', async () => {
  await expect(`${JSON.stringify(SCENARIO_SCHEMA)}\n`).toMatchFileSnapshot('../../../public/scenario.schema.json');
});
