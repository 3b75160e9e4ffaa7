// The building blocks of a file's declaration. Each both reads its value and describes it to editors as JSON Schema.

import { grouped } from '../../text/numbers';
import { nearestSpelling } from '../../text/spelling';
import { inBrief, LineError, type YamlValue } from './yaml-tree';

export type JsonSchema = Record<string, unknown>;

export interface Field<Value> {
  schema: JsonSchema;
  /** `name` is what the value was given for. Throws LineError. */
  read(value: YamlValue, name: string): Value;
  /** Present if the field may be left out. */
  absent?: { value: Value };
}

export type ValueOf<Declared> = Declared extends Field<infer Value> ? Value : never;

const MOST_NAMES_LISTED = 12;

export function listed(words: readonly string[], joint: 'or' | 'and'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${joint} ${words.at(-1)}` : words.join('');
}

export function refuse(value: YamlValue, name: string, wanted: string, meant?: string): never {
  const given = value.text === '' ? 'and has no value' : `not ${inBrief(value, 40)}`;
  throw new LineError(value.line, `${name} must be ${wanted}, ${given}${meant ? `; did you mean ${meant}?` : ''}`);
}

/** The fault of a name that is none of those known. `what` is such as "step". */
export function unknown(value: YamlValue, what: string, known: readonly string[], where = ''): LineError {
  const nearest = nearestSpelling(value.text ?? '', known);
  const others =
    known.length > MOST_NAMES_LISTED ? `${known.slice(0, MOST_NAMES_LISTED).join(', ')}…` : listed(known, 'or');
  const help = nearest ? `did you mean "${nearest}"?` : `write ${others}`;
  return new LineError(
    value.line,
    `there is no ${what} ${JSON.stringify(value.text?.slice(0, 40) ?? '')}${where}; ${help}`,
  );
}

/** `parse` gives undefined for a text that will not do. */
export function scalar<Value>(
  schema: JsonSchema,
  wanted: string,
  parse: (text: string) => Value | undefined,
  guess?: (text: string) => string | undefined,
): Field<Value> {
  return {
    schema,
    read: (value, name) =>
      (value.text === undefined ? undefined : parse(value.text)) ??
      refuse(value, name, wanted, guess?.(value.text ?? '')),
  };
}

export const text = scalar({ type: ['string', 'number'] }, 'a text', (given) => given || undefined);

/** Decimal, 0x or 0b, with _ between digits if wished. */
export function parseNumber(given: string): number | undefined {
  const [, sign, digits] = /^([+-]?)([\d.][\w.+-]{0,80})$/.exec(given.trim()) ?? [];
  const size = Number(digits?.replaceAll('_', ''));
  return Number.isFinite(size) ? (sign === '-' ? -size : size) : undefined;
}

export function number(minimum: number, maximum: number, type: 'number' | 'integer' = 'number'): Field<number> {
  const wanted = `a ${type === 'integer' ? 'whole ' : ''}number from ${grouped(minimum)} to ${grouped(maximum)}`;
  return scalar({ type, minimum, maximum }, wanted, (given) => {
    const value = parseNumber(given) ?? Number.NaN;
    return value >= minimum && value <= maximum && (type === 'number' || Number.isInteger(value)) ? value : undefined;
  });
}

export const whole = (minimum: number, maximum: number): Field<number> => number(minimum, maximum, 'integer');

/** Words in either case, each standing for a value. */
export function words<const Value>(what: string, meanings: Readonly<Record<string, Value>>): Field<Value> {
  const known = Object.keys(meanings);
  const byLowerCase = new Map(known.map((word) => [word.toLowerCase(), meanings[word]]));
  return {
    schema: { enum: known.map((word) => (/^(\d+|true|false)$/.test(word) ? JSON.parse(word) : word)) },
    read(value, name) {
      if (!value.text) refuse(value, name, known.length > MOST_NAMES_LISTED ? `a ${what}'s name` : listed(known, 'or'));
      const meaning = byLowerCase.get(value.text.trim().toLowerCase());
      if (meaning !== undefined) return meaning;
      if (known.length > 4) throw unknown(value, what, known);
      return refuse(value, name, listed(known, 'or'), value.text.length > 2 ? nearestSpelling(value.text, known) : '');
    },
  };
}

export function oneOf<const Word extends string>(what: string, known: readonly Word[]): Field<Word> {
  return words(what, Object.fromEntries(known.map((word) => [word, word])));
}

export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return { ...field, absent: { value: undefined } };
}

/** The default is given as it would be written. */
export function orElse<Value>(field: Field<Value>, written: string | number): Field<Value> {
  const value = field.read({ line: 0, size: 1, text: String(written) }, '');
  return { ...field, schema: { ...field.schema, default: written }, absent: { value } };
}

export function described<Value>(description: string, field: Field<Value>): Field<Value> {
  return { ...field, schema: { description, ...field.schema } };
}

/** A lone value stands for a list of one. */
export function list<Value>(item: Field<Value>, maxItems: number): Field<Value[]> {
  return {
    schema: { anyOf: [{ type: 'array', items: item.schema, maxItems }, item.schema] },
    read(value, name) {
      const items = value.items ?? (value.text === '' ? [] : [value]);
      if (items.length > maxItems)
        throw new LineError(items[maxItems].line, `${name} is longer than the limit of ${grouped(maxItems)}`);
      return items.map((each) => item.read(each, `each of ${name}`));
    },
  };
}

type Values<Fields> = { [Name in keyof Fields]: ValueOf<Fields[Name]> };

interface Rules<Name> {
  /** Exactly one of each group must be given. */
  oneOf?: readonly (readonly Name[])[];
  /** At least one of these must be given. */
  anyOf?: readonly Name[];
}

export function record<Fields extends Record<string, Field<unknown>>>(
  fields: Fields,
  { oneOf = [], anyOf }: Rules<keyof Fields & string> = {},
): Field<Values<Fields>> {
  const names = Object.keys(fields);
  const required = names.filter((name) => !fields[name].absent);
  const needing = (group: readonly string[]): JsonSchema[] => group.map((name) => ({ required: [name] }));
  const rules = [...oneOf.map((group) => ({ oneOf: needing(group) })), ...(anyOf ? [{ anyOf: needing(anyOf) }] : [])];
  const properties = Object.fromEntries(names.map((name) => [name, fields[name].schema]));
  return {
    schema: {
      type: 'object',
      properties,
      required,
      additionalProperties: false,
      ...(rules.length > 0 && { allOf: rules }),
    },
    read(value, owner) {
      if (!value.entries && value.text !== '')
        refuse(
          value,
          owner,
          `fields such as { ${names
            .slice(0, 3)
            .map((name) => `${name}: …`)
            .join(', ')} }`,
        );
      const given = new Map<string, unknown>();
      for (const [key, each] of value.entries ?? []) {
        const name = key.text?.toLowerCase() ?? '';
        refuseJoinedValue(key);
        if (!names.includes(name)) throw unknown(key, 'field', names, ` in ${owner}`);
        if (given.has(name)) throw new LineError(key.line, `${name} is given twice`);
        given.set(name, fields[name].read(each, name));
      }
      for (const group of [...required.map((name) => [name]), ...oneOf, ...(anyOf ? [anyOf] : [])]) {
        const present = group.filter((name) => given.has(name));
        if (present.length === 0) throw new LineError(value.line, `${owner} needs ${listed(group, 'or')}`);
        if (present.length > 1 && group !== anyOf)
          throw new LineError(value.line, `${owner} takes only one of ${listed(present, 'and')}`);
      }
      const values = names.map((name) => [name, given.has(name) ? given.get(name) : fields[name].absent?.value]);
      return Object.fromEntries(values) as Values<Fields>;
    },
  };
}

/** To YAML, `row:2` is one word. */
export function refuseJoinedValue({ text = '', line }: YamlValue): void {
  const [, name, rest] = /^([\w-]{1,40}):(.{1,40})/.exec(text) ?? [];
  if (name) throw new LineError(line, `a colon needs a space after it; did you mean ${name}: ${rest}?`);
}
