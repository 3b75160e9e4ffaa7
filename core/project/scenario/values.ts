// The kinds of value that steps take.

import { SIGNAL_PINS } from '../../chip/pinout';
import { REGISTERS_BY_NAME } from '../../chip/registers';
import { CPU_REGISTERS, PSR_FIELDS } from '../../chip/registers/cpu';
import { grouped } from '../../text/numbers';
import { parseDuration, parseFrequency } from '../../text/quantities';
import { nearestSpelling } from '../../text/spelling';
import {
  described,
  type Field,
  list,
  number,
  oneOf,
  optional,
  orElse,
  parseNumber,
  record,
  refuse,
  scalar,
  text,
  unknown,
  whole,
  words,
} from './fields';
import { MAX_DATA_BYTES } from './limits';
import { LineError } from './yaml-tree';

/** Simulated time. It is wrapped so that all of a scenario's durations can be found and added up. */
export interface Duration {
  seconds: number;
}

/** Either end may be infinite. */
export interface Range {
  min: number;
  max: number;
}

const UNIT_SPELLINGS: Readonly<Record<string, string>> = {
  ...{ ms: 'ms', msec: 'ms', milliseconds: 'ms', s: 's', sec: 's', seconds: 's', us: 'us', usec: 'us' },
  ...{ microseconds: 'us', ns: 'ns', nanoseconds: 'ns', min: 'min', minutes: 'min', h: 'h', hr: 'h', hours: 'h' },
};

function guessDuration(given: string): string | undefined {
  const [, digits, unit] = /^([\d.,Oo]{1,20}) ?(\p{L}*)$/u.exec(given) ?? [];
  if (!digits) return undefined;
  const nearest = UNIT_SPELLINGS[nearestSpelling(unit, Object.keys(UNIT_SPELLINGS)) ?? 'ms'];
  const guess =
    digits
      .replace(/o/gi, '0')
      .replace(/,(?=\d{3})/g, '')
      .replace(',', '.') + nearest;
  return parseDuration(guess) === undefined ? undefined : guess;
}

export const duration: Field<Duration> = scalar(
  { type: 'string', pattern: '^[0-9.]+ ?(ns|us|µs|ms|s|min|h)$', examples: ['250us', '10ms', '2s'] },
  'a duration such as 250us, 10ms or 2s',
  (given) => {
    const seconds = given === '0' ? 0 : parseDuration(given);
    return seconds === undefined ? undefined : { seconds };
  },
  guessDuration,
);

export const within = (usual: string): Field<Duration> =>
  described('The deadline. The step ends as soon as it holds.', orElse(duration, usual));
export const over = described('How long to watch for.', duration);
/** For a state that must come about in time, and may have to last. */
export const timing = { within: within('0s'), for: described('How long it must then last.', orElse(duration, '0s')) };

export const hertz = scalar({ type: ['number', 'string'] }, 'a frequency such as 440 or 20kHz', (given) => {
  const value = parseNumber(given.replace(/ ?hz$/i, '')) ?? parseFrequency(given) ?? -1;
  return value >= 0 ? value : undefined;
});

export const fraction = scalar(
  number(0, 1).schema,
  'a number from 0 to 1',
  (given) => {
    const value = given.endsWith('%') ? (parseNumber(given.slice(0, -1)) ?? -1) / 100 : (parseNumber(given) ?? -1);
    return value >= 0 && value <= 1 ? value : undefined;
  },
  (given) =>
    /^\d\d?$/.test(given) ? String(Number(given) / 100) : /^0,\d{1,9}$/.test(given) ? given.replace(',', '.') : '',
);

const AMPERES_IN: Readonly<Record<string, number>> = { '': 1, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6 };

export const amperes = scalar(
  { type: 'string', pattern: '^[0-9.]+ ?[muµ]?A$' },
  'a current such as 100uA or 2mA',
  (given) => {
    const [, digits = '', prefix] = /^([\d.]{1,20}) ?([muµμ]?)a$/.exec(given.toLowerCase()) ?? [];
    const size = parseNumber(digits);
    return size === undefined ? undefined : size * AMPERES_IN[prefix];
  },
);

export const anyNumber = scalar({ type: 'number' }, 'a number', parseNumber);
export const word32 = whole(-(2 ** 31), 2 ** 32 - 1);
export const port = described('The UART.', orElse(words('port', { 0: 0, 1: 1 }), 0));
export const pin = oneOf('pin', SIGNAL_PINS);
export const keyPlace = { row: whole(0, 7), col: whole(0, 7) };

export function bounds(end: Field<number>): { min: Field<number | undefined>; max: Field<number | undefined> } {
  return { min: optional(end), max: optional(end) };
}

/** One value, or `{ min, max }` with either or both. */
export function range(end: Field<number>): Field<Range> {
  const ends = record(bounds(end), { anyOf: ['min', 'max'] });
  return {
    schema: { anyOf: [end.schema, ends.schema] },
    read(value, name) {
      const exactly = value.entries ? undefined : end.read(value, name);
      const { min = -Infinity, max = Infinity } = value.entries
        ? ends.read(value, name)
        : { min: exactly, max: exactly };
      if (min > max) throw new LineError(value.line, `the min of ${name} is above its max`);
      return { min, max };
    },
  };
}

const byteList = list(whole(0, 255), MAX_DATA_BYTES);

/** What is sent or looked for: a text as UTF-8, or any bytes. */
export const data = {
  text: optional<number[]>({
    schema: text.schema,
    read(value, name) {
      const bytes = new TextEncoder().encode(text.read(value, name));
      if (bytes.length > MAX_DATA_BYTES) refuse(value, name, `at most ${grouped(MAX_DATA_BYTES)} bytes long`);
      return [...bytes];
    },
  }),
  bytes: optional<number[]>({
    schema: byteList.schema,
    read(value, name) {
      const bytes = byteList.read(value, name);
      return bytes.length > 0 ? bytes : refuse(value, name, 'one byte or more');
    },
  }),
};

/** A place in memory. */
export const place = {
  address: optional(whole(0, 2 ** 32 - 1)),
  symbol: optional(text),
  offset: described('Bytes past the address or symbol.', orElse(whole(0, 2 ** 32 - 1), 0)),
  size: described("In bytes. By default the symbol's size, or else 4.", optional(words('size', { 1: 1, 2: 2, 4: 4 }))),
};

const REGISTER_NAMES = [...CPU_REGISTERS, 'sp', 'lr', ...REGISTERS_BY_NAME.keys()];
const plainRegister = oneOf('register', REGISTER_NAMES);

/** Such as r2, ITCSR or U0CR1.TXEN, given back in the manual's case. */
export const registerName: Field<string> = {
  schema: { type: 'string', examples: REGISTER_NAMES },
  read(value, name) {
    const [, base = '', field] = /^([^.]*)(?:\.(.*))?$/s.exec(value.text ?? '') ?? [];
    const register = plainRegister.read({ ...value, text: value.text && base }, name);
    if (field === undefined) return register;
    const fields = register.endsWith('psr') ? PSR_FIELDS : (REGISTERS_BY_NAME.get(register)?.fields ?? []);
    const known = fields.map((each) => each.name);
    const found = known.find((each) => each.toLowerCase() === field.toLowerCase());
    if (known.length === 0) throw new LineError(value.line, `${register} has no fields`);
    if (!found) throw unknown({ ...value, text: field }, 'field', known, ` in ${register}`);
    return `${register}.${found}`;
  },
};
