import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imageOf } from '../../toolchain/compiler/testing/run';
import { parseScenario } from './scenario';
import { resultOf, verdictOf } from './testing/run';

const read = (path: string) => readFileSync(`public/examples/${path}`, 'utf8');
const examples: { id: string; files: string[] }[] = JSON.parse(read('index.json')).examples;

test.each(examples)('the example $id passes its scenario and draws no advice', ({ id, files }) => {
  const source = read(`${id}/check.yaml`);
  const { firmware, steps } = parseScenario('check.yaml', source);
  expect(firmware).toEqual(files.filter((name) => /\.[cs]$/.test(name)));
  expect(steps.some(({ kind }) => kind.startsWith('expect-'))).toBe(true);
  const result = resultOf(imageOf(Object.fromEntries(files.map((name) => [name, read(`${id}/${name}`)]))), source);
  expect(verdictOf(result)).toBe('passed');
  expect(result.advice).toEqual([]);
});
