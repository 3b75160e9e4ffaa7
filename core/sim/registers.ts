/** What a description may consult beyond the value that it describes. */
export interface DescribeContext {
  clockHz: number;
  /** The present value of another register, by its full name, such as "U0BRGR". */
  read(register: string): number;
}

export interface Field {
  name: string;
  high: number;
  low: number;
  /** What the field is, in a few words. */
  title: string;
  /** What each value means: a list indexed by the value, or a function of it. */
  meaning?: readonly string[] | ((value: number, context: DescribeContext) => string);
  /** Read and write unless stated. */
  access?: 'read-only' | 'write-only' | 'write-1-to-clear' | 'write-once';
}

export interface Register {
  /** The manual's name for this very register, such as "U0CR1" or "PWMCR3". */
  name: string;
  /** The name shared by its siblings, such as "UCR1" or "PWMCR". Field names hang from it. */
  family: string;
  title: string;
  address: number;
  bits: 16 | 32;
  /** Undefined where reset leaves the register alone or the manual gives no value. */
  reset?: number;
  access?: 'read-only' | 'write-only';
  /** The access widths in bits that the manual allows. */
  widths: readonly number[];
  /** It repeats at this many word addresses, and a word access has it in the low half. */
  wordEchoes?: number;
  /** The manual's section, such as "9.6.5". */
  section: string;
  /** From the highest bit down. */
  fields: readonly Field[];
}

export interface RegisterBlock {
  /** Short, such as "UART0". */
  name: string;
  title: string;
  base: number;
  section: string;
  registers: readonly Register[];
  /** The block's present set-up in one line, such as "113,778 baud, 8N1". */
  summary?: (context: DescribeContext) => string;
}

export function fieldMask({ high, low }: Pick<Field, 'high' | 'low'>): number {
  return (2 ** (high + 1) - 2 ** low) >>> 0;
}

export function fieldValue(field: Pick<Field, 'high' | 'low'>, register: number): number {
  return (register & fieldMask(field)) >>> field.low;
}

/** What the field's part of `register` means, such as "divide by 256"; empty for a plain number. */
export function describeField(field: Field, register: number, context: DescribeContext): string {
  const value = fieldValue(field, register);
  if (typeof field.meaning === 'function') return field.meaning(value, context);
  return field.meaning ? (field.meaning[value] ?? 'reserved') : '';
}

/** The value of the field that `mask` covers. */
export function extract(register: number, mask: number): number {
  return (register & mask) >>> (31 - Math.clz32(mask & -mask));
}

export type FieldSpec = Omit<Field, 'name'>;

/** A register's fields, with each one's mask under its own name: `ITCSR.EN`. */
export type Layout<Name extends string> = Readonly<Record<Name, number>> & { readonly fields: readonly Field[] };

export function layout<Name extends string>(specs: Record<Name, FieldSpec>): Layout<Name> {
  const fields = Object.entries<FieldSpec>(specs).map(([name, spec]) => ({ name, ...spec }));
  const masks = Object.fromEntries(fields.map((field) => [field.name, fieldMask(field)]));
  return { ...masks, fields } as Layout<Name>;
}

export function flag(bit: number, title: string, clear: string, set: string, access?: Field['access']): FieldSpec {
  return { high: bit, low: bit, title, meaning: [clear, set], access };
}

export function bits(
  high: number,
  low: number,
  title: string,
  meaning?: Field['meaning'],
  access?: Field['access'],
): FieldSpec {
  return { high, low, title, meaning, access };
}

/** A field for each of `count` pins, highest first, named `prefix` and the pin's number. */
export function perPin(prefix: string, count: number, spec: (pin: number) => FieldSpec): Record<string, FieldSpec> {
  const pins = Array.from({ length: count }, (_, index) => count - 1 - index);
  return Object.fromEntries(pins.map((pin) => [`${prefix}${pin}`, spec(pin)]));
}

type Row = [
  family: string,
  offset: number,
  title: string,
  section: string,
  layout: { fields: readonly Field[] },
  rest?: Partial<Register>,
];

/** Declares registers that share a base and a size. Unless its row says otherwise, each resets to 0. */
export function registersAt(
  base: number,
  size: 16 | 32,
  rows: Row[],
  nameOf = (family: string): string => family,
): Register[] {
  return rows.map(([family, offset, title, section, { fields }, rest]) => ({
    name: nameOf(family),
    family,
    title,
    address: base + offset,
    bits: size,
    reset: 0,
    widths: [size],
    section,
    fields,
    ...rest,
  }));
}
