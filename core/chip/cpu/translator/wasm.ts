// Just enough of WebAssembly's binary format for one function of 32-bit integers.

export type Label = string | number;

/** Bytes, or a piece whose bytes depend on how deeply it is nested. */
export type Code = number | readonly Code[] | { opens: number; label?: Label; body: Code } | { leaves: Label };

/** A number stands for a constant. */
export type Value = number | readonly Code[];

const VOID = 0x40;
const I32 = 0x7f;
const END = 0x0b;

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const push = (value: Value): Code => (typeof value === 'number' ? [0x41, signed(value | 0)] : value);
const unary =
  (opcode: number) =>
  (a: Value): Code[] => [push(a), opcode];
const binary =
  (opcode: number) =>
  (a: Value, b: Value): Code[] => [push(a), push(b), opcode];
const loading =
  (opcode: number) =>
  (address: Value, offset = 0): Code[] => [push(address), opcode, 0, unsigned(offset)];
const storing =
  (opcode: number) =>
  (address: Value, offset: number, value: Value): Code[] => [push(address), push(value), opcode, 0, unsigned(offset)];

/** Memory here is little-endian. */
export const i32 = {
  eqz: unary(0x45),
  eq: binary(0x46),
  ne: binary(0x47),
  lt: binary(0x48),
  ltu: binary(0x49),
  gt: binary(0x4a),
  le: binary(0x4c),
  geu: binary(0x4f),
  clz: unary(0x67),
  add: binary(0x6a),
  sub: binary(0x6b),
  mul: binary(0x6c),
  div: binary(0x6d),
  divu: binary(0x6e),
  and: binary(0x71),
  or: binary(0x72),
  xor: binary(0x73),
  shl: binary(0x74),
  shr: binary(0x75),
  shru: binary(0x76),
  rotl: binary(0x77),
  extend8: unary(0xc0),
  extend16: unary(0xc1),
  load: { 1: loading(0x2d), 2: loading(0x2f), 4: loading(0x28) },
  store: { 1: storing(0x3a), 2: storing(0x3b), 4: storing(0x36) },
};

export const get = (local: number): Code[] => [0x20, local];
export const set = (local: number, value: Value): Code[] => [push(value), 0x21, local];
export const select = (condition: Value, yes: Value, no: Value): Code[] => [push(yes), push(no), push(condition), 0x1b];
export const block = (label: Label, ...body: Code[]): Code => ({ opens: 0x02, label, body });
export const loop = (label: Label, ...body: Code[]): Code => ({ opens: 0x03, label, body });
export const when = (condition: Value, ...body: Code[]): Code => [push(condition), { opens: 0x04, body }];
export const branch = (label: Label): Code => [0x0c, { leaves: label }];

/** The last label is also taken for an index past the end. */
export const branchTable = (index: Value, labels: readonly Label[]): Code => [
  push(index),
  0x0e,
  unsigned(labels.length - 1),
  labels.map((label) => ({ leaves: label })),
];

function write(code: Code, bytes: number[], labels: (Label | undefined)[]): void {
  if (typeof code === 'number') bytes.push(code);
  else if ('leaves' in code) bytes.push(...unsigned(labels.length - 1 - labels.lastIndexOf(code.leaves)));
  else if ('opens' in code) {
    bytes.push(code.opens, VOID);
    labels.push(code.label);
    write(code.body, bytes, labels);
    labels.pop();
    bytes.push(END);
  } else for (const piece of code) write(piece, bytes, labels);
}

/** Compiles a function that takes one integer, has `locals` more, and works on `memory`. */
export function compile(body: Code, locals: number, memory: WebAssembly.Memory): (argument: number) => void {
  const sized = (bytes: number[]): number[] => unsigned(bytes.length).concat(bytes);
  const name = (text: string): number[] => sized(Array.from(text, (letter) => letter.charCodeAt(0)));
  const section = (id: number, onlyItem: number[]): number[] => [id].concat(sized([1].concat(onlyItem)));
  const code = [1, locals, I32];
  write([body, END], code, []);
  const bytes = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [0x60, 1, I32, 0]),
    section(2, [...name('cpu'), ...name('memory'), 0x02, 0, 1]),
    section(3, [0]),
    section(7, [...name('run'), 0x00, 0]),
    section(10, sized(code)),
  );
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  return new WebAssembly.Instance(module, { cpu: { memory } }).exports.run as (argument: number) => void;
}
