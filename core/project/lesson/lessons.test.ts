import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { build } from '../../toolchain/build';
import type { SourceFile } from '../../toolchain/diagnostic';
import { resultOf, verdictOf } from '../scenario/testing/run';
import { overlaid, readLesson } from './lesson';

const read = (path: string) => readFileSync(`public/lessons/${path}`, 'utf8');
const course: { id: string; files: string[] }[] = JSON.parse(read('index.json')).lessons;

function lessonNamed(id: string) {
  const { files = [] } = course.find((lesson) => lesson.id === id) ?? {};
  return readLesson(['lesson.md', 'check.yaml', ...files].map((name) => ({ name, text: read(`${id}/${name}`) })));
}

function checked(id: string, sources: SourceFile[], optimise: boolean) {
  const { image, diagnostics } = build(sources, { optimise });
  if (!image) throw new Error(diagnostics[0].message);
  return { ...resultOf(image, lessonNamed(id).check.text), diagnostics };
}

test('the index lists every lesson', () => {
  expect([...course.map(({ id }) => id), 'index.json'].sort()).toEqual(readdirSync('public/lessons').sort());
});

describe.each(course)('the lesson $id', ({ id }) => {
  const { starter, solution, hints, afterwards } = lessonNamed(id);

  test('has hints and a last word, and its starter fails', () => {
    expect([hints.length > 1, afterwards !== '']).toEqual([true, true]);
    expect(checked(id, starter, false).passed).toBe(false);
  });

  test.each([false, true])('has a solution that passes, with no warning or advice (optimised: %s)', (optimise) => {
    const result = checked(id, overlaid(starter, solution), optimise);
    expect(verdictOf(result)).toBe('passed');
    expect(result.diagnostics).toEqual([]);
    // That lesson's check hangs the program on purpose, and the board says why it was then reset.
    expect(result.advice.map((advice) => advice.id)).toEqual(id === 'watchdog' ? ['watchdog-reset'] : []);
  });
});

// Each is the solution with one slip that a student might make: the check must catch it, and the text may promise advice.
// biome-ignore format: a case to a line
test.each<[string, string | RegExp, string, string, string?]>([
  ['first-led', /EPDDR.*/, '', 'INT4 should be lit', 'pin-is-input'],
  ['bits', 'EPDR |= LED', 'EPDR = LED', 'should not put INT7 out'],
  ['assembly', 'lsri', 'asri', 'The top bit counts'],
  ['stack', /\tld\tr8.*/, '', '', 'calling-convention'],
  ['bounce', /delay_ms\(10\); \/\/ and again.*/, '', 'Letting the button go'],
  ['bounce', /delay_ms\(10\)/g, 'delay_ms(200)', 'too long'],
  ['timer', '4 - 1', '4', 'One count too many'],
  ['interrupts', /NIER = .*/, '', 'three gates', 'interrupt-blocked'],
  ['interrupts', /ITCSR \|=.*/, '', '', 'flag-not-cleared'],
  ['uart', '(U1SR & USR_TRDY) == 0', '0', 'whole greeting', 'fifo-full'],
  ['uart', '107 - 1', '26', '9,600 baud', 'serial-mismatch'],
  ['pwm-sound', /\/ 64 \/(.*)CLKSEL\(3\)/s, '/ 16 /$1CLKSEL(2)', 'ten bits'],
  ['spi', 'SPSR & SPSR_XCH', '0', 'Potentiometer'],
  ['lcd', ' | CSCR_CSEN', '', 'chip select', 'access-error'],
  ['lcd', 'CONTROL & BUSY', '0', 'still busy', 'device-busy'],
  ['lcd', 'WSC(7)', 'WSC(6)', 'a real LCD', 'wait-states'],
  ['watchdog', 'WSR = 0xAAAA;', '', 'that is well', 'watchdog-reset'],
  ['low-power', 'cpu_stop', 'cpu_wait', 'stop mode'],
])('%s is not passed with %s as "%s"', (id, right, wrong, message, advice) => {
  const { starter, solution } = lessonNamed(id);
  const slipped = solution.map(({ name, text }) => ({ name, text: text.replace(right, wrong) }));
  const result = checked(id, overlaid(starter, slipped), false);
  expect(result.steps.find(({ status }) => status === 'failed')?.message).toContain(message);
  if (advice) expect(result.advice.map((each) => each.id)).toContain(advice);
});
