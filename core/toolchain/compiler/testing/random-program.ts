// Makes up C programs with no undefined behaviour, and works out in JavaScript what each must print.

/** Each piece is made twice over: as C, and as a function that does the same. */
interface Piece<Result> {
  c: string;
  run(): Result;
}
type Expression = Piece<number>;
type Statement = Piece<'break' | 'continue' | undefined>;
type Place = Expression & { set(value: number): void };

const TYPES = [
  ['unsigned', Uint32Array],
  ['int', Int32Array],
  ['unsigned char', Uint8Array],
  ['signed char', Int8Array],
  ['unsigned short', Uint16Array],
  ['short', Int16Array],
] as const;
const CONSTANTS = [0, 1, 2, 3, 5, 8, 24, 31, 32, 33, 127, 255, 256, 1000, 0xffff, 0x80000000, 0xffffffe0, 0xffffffff];
const OPERATORS: [string, (a: number, b: number) => number | boolean][] = [
  ['(A + B)', (a, b) => a + b],
  ['(A - B)', (a, b) => a - b],
  ['(A * B)', Math.imul],
  ['(A & B)', (a, b) => a & b],
  ['(A & ~B)', (a, b) => a & ~b],
  ['(A | B)', (a, b) => a | b],
  ['(A ^ B)', (a, b) => a ^ b],
  ['(A << (B & 31))', (a, b) => a << b],
  ['(A >> (B & 31))', (a, b) => a >>> b],
  ['(unsigned)((int)A >> (B & 31))', (a, b) => a >> b],
  ['(A % ((B & 255) + 1))', (a, b) => a % ((b & 255) + 1)],
  ['(unsigned)((int)A / (int)((B & 255) + 1))', (a, b) => (a | 0) / ((b & 255) + 1)],
  ['(unsigned)(A < B)', (a, b) => a < b],
  ['(unsigned)((int)A <= (int)B)', (a, b) => (a | 0) <= (b | 0)],
  ['(unsigned)(A == B)', (a, b) => a === b],
  ['(unsigned)(A && !B)', (a, b) => a !== 0 && b === 0],
  ['(unsigned)(signed char)(A + B)', (a, b) => ((a + b) << 24) >> 24],
  ['(unsigned)(((unsigned long long)A + B) >> 1)', (a, b) => (a + b) / 2],
  ['least(A, B)', Math.min],
  ['most(A, B)', Math.max],
];
const FUNCTIONS = `static unsigned least(unsigned a, unsigned b) { return a < b ? a : b; }
unsigned most(unsigned a, unsigned b) { return a > b ? a : b; }`;
const ARRAY_LENGTH = 32;
/** Counters stay below this, so that an index of twice a counter and a little more is within an array. */
const COUNTER_LIMIT = 12;

class Generator {
  private readonly declarations: string[] = [];
  private readonly globals: string[] = [];
  private readonly scalars: Place[] = [];
  private readonly arrays: { name: string; cells: Record<number, number> }[] = [];
  private readonly counters: Expression[] = [];

  constructor(private seed: number) {}

  private below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  private constant(value: number): Expression {
    return { c: `${value}u`, run: () => value };
  }

  private declare(): void {
    for (let count = 3 + this.below(20); count > 0; count--) {
      const [type, Cells] = TYPES[this.below(2) * this.below(TYPES.length)];
      const cell = Cells.of(this.below(100));
      (this.below(6) ? this.declarations : this.globals).push(`${type} v${count} = ${cell[0]};`);
      this.scalars.push({ c: `v${count}`, run: () => cell[0] >>> 0, set: (value) => cell.fill(value) });
    }
    for (const name of ['a', 'b']) {
      const [type, Cells] = this.pick(TYPES);
      const cells = Cells.from({ length: ARRAY_LENGTH + 2 }, (_, i) => 3 * i);
      (this.below(2) ? this.declarations : this.globals).push(`${type} ${name}[] = {${cells.join()}};`);
      // A second way to the same elements, which the optimiser cannot see through.
      this.declarations.push(`${type} *volatile hidden_${name} = ${name} + 2, *also_${name} = hidden_${name};`);
      this.arrays.push({ name, cells }, { name: `also_${name}`, cells: cells.subarray(2) });
    }
  }

  private index(): Expression {
    const [scale, offset] = [1 + this.below(2), this.below(4)];
    if (this.counters.length === 0 || this.below(5) === 0) {
      const any = this.below(2) ? this.pick(this.scalars) : this.constant(offset);
      return { c: `${any.c} & ${ARRAY_LENGTH - 1}`, run: () => any.run() & (ARRAY_LENGTH - 1) };
    }
    const counter = this.pick(this.counters);
    return { c: `${counter.c} * ${scale} + ${offset}`, run: () => counter.run() * scale + offset };
  }

  private place(): Place {
    if (this.below(3)) return this.pick(this.scalars);
    const [{ name, cells }, index] = [this.pick(this.arrays), this.index()];
    const set = (value: number): void => {
      cells[index.run()] = value;
    };
    return { c: `${name}[${index.c}]`, run: () => cells[index.run()] >>> 0, set };
  }

  private expression(depth: number): Expression {
    if (depth === 0 || this.below(5) === 0) {
      if (this.below(3) === 0) return this.constant(this.pick(CONSTANTS));
      const { c, run } = this.counters.length > 0 && this.below(6) === 0 ? this.pick(this.counters) : this.place();
      return { c: `(unsigned)${c}`, run };
    }
    const [[form, apply], a, b] = [this.pick(OPERATORS), this.expression(depth - 1), this.expression(depth - 1)];
    return {
      c: form.replace(/[AB]/g, (name) => (name === 'A' ? a : b).c),
      run: () => Number(apply(a.run(), b.run())) >>> 0,
    };
  }

  private block(depth: number, length = 1 + this.below(4)): Statement {
    const statements = Array.from({ length }, () => this.statement(depth));
    const run: Statement['run'] = () => {
      for (const statement of statements) {
        const jump = statement.run();
        if (jump) return jump;
      }
      return undefined;
    };
    return { c: `{\n${statements.map(({ c }) => c).join('\n')}\n}`, run };
  }

  private loop(depth: number): Statement {
    const [name, step, bound] = [`i${this.counters.length}`, 1 + this.below(3), this.expression(1)];
    const upward = this.below(2) === 0;
    let counter = 0;
    this.counters.push({ c: name, run: () => counter });
    const body = this.block(depth - 1);
    this.counters.pop();
    const start = `int ${name} = ${bound.c} % ${COUNTER_LIMIT}`;
    const run = (): undefined => {
      counter = bound.run() % COUNTER_LIMIT;
      if (upward) for (; counter < COUNTER_LIMIT && body.run() !== 'break'; ) counter += step;
      else while (counter-- > 0 && body.run() !== 'break');
    };
    return {
      c: `for (${start}; ${upward ? `${name} < ${COUNTER_LIMIT}; ${name} += ${step}` : `${name}-- > 0;`}) ${body.c}`,
      run,
    };
  }

  private choice(depth: number): Statement {
    const [value, ways] = [
      this.expression(1),
      Array.from({ length: 2 + this.below(5) }, () => this.block(depth - 1, 1)),
    ];
    const breaks = ways.map(() => this.below(4) > 0);
    const run: Statement['run'] = () => {
      for (let way = value.run() & 7; way < ways.length; way++) {
        const jump = ways[way].run();
        if (jump || breaks[way]) return jump === 'continue' ? jump : undefined;
      }
      return undefined;
    };
    return {
      c: `switch (${value.c} & 7) {\n${ways.map(({ c }, i) => `case ${i}: ${c}${breaks[i] ? ' break;' : ''}`).join('\n')}\n}`,
      run,
    };
  }

  private statement(depth: number): Statement {
    const kind = depth > 0 ? this.below(12) : 4 + this.below(8);
    if (kind < 2) return this.loop(depth);
    if (kind === 2) return this.choice(depth);
    const value = this.expression(1 + this.below(3));
    if (kind === 3) {
      const [yes, no] = [this.block(depth - 1), this.block(depth - 1, this.below(2))];
      return { c: `if (${value.c}) ${yes.c} else ${no.c}`, run: () => (value.run() ? yes : no).run() };
    }
    if (kind === 4 && this.counters.length > 0) {
      const jump = this.pick(['break', 'continue'] as const);
      return { c: `if (${value.c} % 4 == 0) ${jump};`, run: () => (value.run() % 4 === 0 ? jump : undefined) };
    }
    const place = this.place();
    const adds = kind > 8;
    return {
      c: `${place.c} ${adds ? '+=' : '='} ${value.c};`,
      run: () => void place.set((adds ? place.run() : 0) + value.run()),
    };
  }

  program(): { text: string; output: string } {
    this.declare();
    const body = this.block(3, 12);
    body.run();
    const elements = this.arrays.flatMap(({ cells }) => Array.from({ length: ARRAY_LENGTH }, (_, i) => cells[i]));
    const hash = [...this.scalars.map(({ run }) => run()), ...elements].reduce(
      (sum, word) => (Math.imul(sum, 31) + word) >>> 0,
      0,
    );
    const text = `void put_byte(int);
${FUNCTIONS}
${this.globals.join('\n')}
int main(void) {
${this.declarations.join('\n')}
${body.c}
unsigned hash = 0;
${this.scalars.map(({ c }) => `hash = hash * 31 + ${c};`).join('\n')}
${this.arrays.map(({ name }) => `for (int i = 0; i < ${ARRAY_LENGTH}; i++) hash = hash * 31 + ${name}[i];`).join('\n')}
for (int shift = 28; shift >= 0; shift -= 4) put_byte("0123456789abcdef"[hash >> shift & 15]);
}`;
    return { text, output: hash.toString(16).padStart(8, '0') };
  }
}

export function randomProgram(seed: number): { text: string; output: string } {
  return new Generator(Math.imul(seed, 0x9e3779b1)).program();
}
