import type { Scenario } from '../../core/project/scenario/scenario';
import type { Mark } from './submission';

export const MAX_CELL_CHARACTERS = 1000;

export interface Row extends Mark {
  submission: string;
  result: 'pass' | 'fail' | 'error';
}

export function rowFor(submission: string, mark: Mark): Row {
  const passed = mark.scenarios.every((each) => each.passed);
  return { submission, result: mark.problem ? 'error' : passed ? 'pass' : 'fail', ...mark };
}

/**
 * A spreadsheet takes a cell that starts with = + - or @ for a formula, and an apostrophe before it prevents that.
 * Where lists are separated by semicolons, a cell may be taken to start after any of those too.
 */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return String(value);
  const line = value.slice(0, MAX_CELL_CHARACTERS).replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, ' ');
  const inert = line.replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvOf(rows: readonly Row[], scenarios: readonly Scenario[]): string {
  const checks = scenarios.flatMap(({ steps }) => steps.filter(({ kind }) => kind.startsWith('expect-'))).length;
  const heading = ['submission', 'result', 'scenarios passed', 'scenarios', 'checks passed', 'checks'];
  const lines = rows.map(({ submission, result, problem, scenarios: marks }) => {
    const failures = marks.flatMap(({ failure }, index) => (failure ? `${scenarios[index].name}, ${failure}` : []));
    return [
      submission,
      result,
      marks.filter(({ passed }) => passed).length,
      scenarios.length,
      marks.reduce((sum, { checksPassed }) => sum + checksPassed, 0),
      checks,
      ...scenarios.map((_, index) => (marks[index]?.passed ? 1 : 0)),
      [...new Set(marks.flatMap(({ advice }) => advice))].join(' '),
      problem ?? failures.join(' | '),
    ];
  });
  const table = [[...heading, ...scenarios.map(({ name }) => name), 'advice', 'details'], ...lines];
  return table.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}
