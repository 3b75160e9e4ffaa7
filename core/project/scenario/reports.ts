// A scenario's result for a person, a program and a CI server.

import { describeDuration } from '../../text/numbers';
import { failedStep, type ScenarioResult, type StepResult } from './runner';

const MARKS = { passed: 'ok  ', failed: 'FAIL', skipped: '--  ' };

/** Text that came from firmware or a file cannot then move a terminal's cursor, or spoil a file of XML. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function failureLines(result: ScenarioResult, { message, expected, actual }: StepResult): string[] {
  return [
    ...(message ? [message] : []),
    `expected: ${expected}`,
    `actual:   ${actual}`,
    ...(result.note ? [result.note] : []),
  ];
}

/** `file` names the scenario, so that an editor can go to the failed step. */
export function textReport(result: ScenarioResult, file: string): string {
  const { name, steps, cycles, clockHz } = result;
  const lines = [name];
  for (const step of steps.filter(({ status }) => status !== 'skipped')) {
    lines.push(`  ${MARKS[step.status]} ${describeDuration((step.cycle ?? 0) / clockHz).padStart(9)}  ${step.text}`);
    if (step.status === 'failed') lines.push(...failureLines(result, step).map((line) => `${' '.repeat(18)}${line}`));
  }
  const failed = failedStep(result);
  const count = `${steps.length} ${steps.length === 1 ? 'step' : 'steps'}`;
  lines.push(
    failed
      ? `${file}:${failed.line}: failed at step ${steps.indexOf(failed) + 1} of ${steps.length}`
      : `passed: ${count} in ${describeDuration(cycles / clockHz)} of simulated time`,
  );
  return `${printable(lines.join('\n'))}\n`;
}

export function jsonReport({ inputs: _, ...result }: ScenarioResult): string {
  return `${JSON.stringify(result)}\n`;
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(name: string, attributes: Record<string, string | number>, content?: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

/** A suite with a case for each step. Its times are simulated ones. */
export function junitReport(result: ScenarioResult, file: string): string {
  const { name, steps, cycles, clockHz } = result;
  const cases = steps.map((step, index) => {
    const { status, line, text, cycle, expected, actual } = step;
    const time = cycle === undefined ? 0 : (cycle - (steps[index - 1]?.cycle ?? 0)) / clockHz;
    const outcome = {
      passed: () => '',
      skipped: () => tag('skipped', { message: 'an earlier step failed' }),
      failed: () =>
        tag(
          'failure',
          { message: `expected: ${expected}; actual: ${actual}` },
          escaped(failureLines(result, step).join('\n')),
        ),
    }[status]();
    return `    ${tag('testcase', { name: `${index + 1}. ${text}`, classname: name, file, line, time: time.toFixed(6) }, outcome)}\n`;
  });
  const count = (wanted: StepResult['status']): number => steps.filter(({ status }) => status === wanted).length;
  const totals = {
    name,
    tests: steps.length,
    failures: count('failed'),
    errors: 0,
    time: (cycles / clockHz).toFixed(6),
  };
  const suite = tag('testsuite', { ...totals, skipped: count('skipped') }, `\n${cases.join('')}  `);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('testsuites', totals, `\n  ${suite}\n`)}\n`;
}
