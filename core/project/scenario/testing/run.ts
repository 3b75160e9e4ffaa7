import { readFileSync } from 'node:fs';
import { Board } from '../../../board/board';
import type { Image } from '../../../image/image';
import { readImage } from '../../../image/read';
import { failedStep, runScenario, type ScenarioResult } from '../runner';
import { parseScenario } from '../scenario';

export const PIANO_SCENARIO = readFileSync('fixtures/firmware/piano.yaml', 'utf8');

export function fixtureImage(name: string): Image {
  return readImage(name, readFileSync(`fixtures/firmware/${name}`)).image;
}

/** The first step is on line 3. */
export function scenarioOf(...steps: string[]): string {
  return `version: 1\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;
}

export function resultOf(image: Image, source: string): ScenarioResult {
  return runScenario(new Board(image), parseScenario('s.yaml', source));
}

/** "passed", or why not. */
export function verdictOf(result: ScenarioResult): string {
  const failed = failedStep(result);
  return failed ? `line ${failed.line}: ${failed.expected} | ${failed.actual}` : 'passed';
}
