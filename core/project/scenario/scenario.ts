// Reads a scenario: a list of things to do to a board and to expect of it.

import { MAX_CLOCK_HZ, MIN_CLOCK_HZ } from '../../chip/registers/memory-map';
import { parseFrequency } from '../../text/quantities';
import { MAX_FILES } from '../limits';
import {
  described,
  type Field,
  type JsonSchema,
  list,
  optional,
  record,
  refuse,
  refuseJoinedValue,
  scalar,
  text,
  unknown,
} from './fields';
import { MAX_SCENARIO_SECONDS, MAX_STEPS } from './limits';
import { STEP_KINDS } from './steps';
import type { Duration } from './values';
import { readVersioned, version } from './versioned';
import { inBrief, LineError, type YamlValue } from './yaml-tree';

export interface Step {
  kind: string;
  /** Its fields, checked and with their defaults. */
  given: unknown;
  line: number;
  /** As it was written, on one line. */
  text: string;
  /** The author's words for when it fails. */
  message?: string;
}

/** Plain data. */
export interface Scenario {
  name: string;
  /** Paths from the scenario's own folder. */
  firmware: string[];
  clockHz?: number;
  steps: Step[];
}

const KIND_NAMES = Object.keys(STEP_KINDS);
const message = described('Shown if the step fails.', text);

function canStandAlone(kind: string): boolean {
  const { type, required, allOf } = STEP_KINDS[kind].given.schema;
  return type === 'object' && (required as string[]).length === 0 && !allOf;
}

const step: Field<Step> = {
  schema: {
    anyOf: [
      { enum: KIND_NAMES.filter(canStandAlone) },
      {
        type: 'object',
        properties: {
          ...Object.fromEntries(
            Object.entries(STEP_KINDS).map(([kind, { description, given }]) => [
              kind,
              { ...given.schema, description, ...(canStandAlone(kind) && { type: ['object', 'null'] }) },
            ]),
          ),
          message: message.schema,
        },
        additionalProperties: false,
        oneOf: KIND_NAMES.map((kind) => ({ required: [kind] })),
      },
    ],
  },
  read(value) {
    const { line } = value;
    const entries: [YamlValue, YamlValue][] = value.text
      ? [[value, { line, text: '', size: 1 }]]
      : (value.entries ?? []);
    const note = entries.find(([key]) => key.text === 'message');
    const [first, second] = entries.filter((entry) => entry !== note);
    if (!first) refuse(value, 'a step', 'such as "wait: 10ms"');
    const [key, fields] = first;
    const kind = key.text?.toLowerCase() ?? '';
    refuseJoinedValue(key);
    if (!KIND_NAMES.includes(kind)) throw unknown(key, 'step', KIND_NAMES);
    if (second) {
      const [{ line, text = '' }] = second;
      const cure = KIND_NAMES.includes(text)
        ? 'put a dash before it'
        : `if it is a field of ${kind}, indent it further`;
      throw new LineError(line, `${inBrief(second[0], 40)} shares a step with ${kind}; ${cure}`);
    }
    return {
      kind,
      given: STEP_KINDS[kind].given.read(fields, kind),
      line,
      text: fields.text === '' ? kind : `${kind}: ${inBrief(fields)}`,
      message: note && message.read(note[1], 'message'),
    };
  },
};

const clock = scalar({ type: ['string', 'integer'] }, 'a frequency from 8MHz to 34MHz', (given) => {
  const hertz = parseFrequency(given) ?? 0;
  return hertz >= MIN_CLOCK_HZ && hertz <= MAX_CLOCK_HZ ? hertz : undefined;
});

const scenario = record({
  version,
  name: optional(text),
  firmware: described(
    "An image, sources or a project file, by paths from the scenario's folder.",
    optional(list(text, MAX_FILES)),
  ),
  clock: described("The CPU's clock. By default, 16.384MHz.", optional(clock)),
  steps: list(step, MAX_STEPS),
});

export const SCENARIO_SCHEMA: JsonSchema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'MMC2001 scenario',
  ...scenario.schema,
};

/** The most simulated time that a step can take. */
export function longestSeconds({ kind, given }: Step): number {
  const parts = [given, ...Object.values(given as object)] as (Partial<Duration> | undefined)[];
  return parts.reduce((sum, part) => sum + (part?.seconds ?? 0), 0) * (kind.endsWith('-press') ? 2 : 1);
}

/** Throws InputError, which names the file and the line. */
export function parseScenario(fileName: string, source: string): Scenario {
  return readVersioned(fileName, source, (tree) => {
    const { name, firmware = [], clock, steps } = scenario.read(tree, 'a scenario');
    if (steps.length === 0) throw new LineError(tree.line, 'a scenario needs at least one step');
    let seconds = 0;
    for (const each of steps) {
      seconds += longestSeconds(each);
      if (seconds > MAX_SCENARIO_SECONDS)
        throw new LineError(
          each.line,
          `the durations add up to more than the limit of ${MAX_SCENARIO_SECONDS / 3600} hours`,
        );
    }
    return { name: name ?? fileName.replace(/^.*[\\/]|\.ya?ml$/gi, ''), firmware, clockHz: clock, steps };
  });
}
