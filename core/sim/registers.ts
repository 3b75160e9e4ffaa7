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
