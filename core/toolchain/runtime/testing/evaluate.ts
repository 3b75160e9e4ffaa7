import { expect } from 'vitest';
import { run } from './run';

const view = new DataView(new ArrayBuffer(8));

export function bitsOfDouble(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigUint64(0);
}

export function doubleOfBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

export function floatOfBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat32(4);
}

const HEADERS = [
  'ctype',
  'errno',
  'inttypes',
  'limits',
  'math',
  'mcore',
  'mmc2001',
  'stdio',
  'stdlib',
  'string',
  'time',
];

/** What a program prints, which must exit 0. UART0 runs at its fastest, to keep long outputs quick. */
export function outputOf(body: string, declarations = ''): string {
  const { output, status } = run(`
    ${HEADERS.map((header) => `#include <${header}.h>`).join('\n')}
    #define CHECK(condition) ((condition) ? 0 : puts("failed: " #condition))
    ${declarations}
    int main(void) { U0BRGR = 0; ${body} return 0; }`);
  expect(status, output.slice(-200)).toBe(0);
  return output;
}

/** Runs the C statements on the board. Each CHECK(condition) among them must hold. */
export function expectChecks(body: string, declarations = ''): void {
  expect(outputOf(`${body} puts("done");`, declarations)).toBe('done\n');
}

/**
 * Each C expression's value for each row of operands, as 64 bits, indexed by expression and then by row.
 * The operands are a, b and c; as doubles x, y and z; and their low words as floats f and g.
 * A floating result is given as a double's bits.
 */
export function evaluate(expressions: readonly string[], rows: readonly (readonly bigint[])[]): bigint[][] {
  const table = rows.map((row) => `{${row.map((value) => `0x${BigInt.asUintN(64, value).toString(16)}`)}}`);
  const output = outputOf(
    `for (unsigned row = 0; row < ${rows.length}; row++) {
      uint64_t a = rows[row][0], b = rows[row][1], c = rows[row][2];
      double x = double_of_bits(a), y = double_of_bits(b), z = double_of_bits(c);
      float f = float_of_bits(a), g = float_of_bits(b);
      ${expressions.map((text) => `_Generic(${text}, float: send_real, double: send_real, default: send)(${text});`).join('\n')}
    }`,
    `#include <internal/ieee.h>
    static const uint64_t rows[][3] = {${table}};
    static void send(uint64_t bits) { for (int i = 0; i < 8; i++) put_byte(((char *)&bits)[i]); }
    static void send_real(double x) { send(bits_of_double(x)); }`,
  );
  const results = new DataView(Uint8Array.from(output, (character) => character.charCodeAt(0)).buffer);
  return expressions.map((_, column) =>
    rows.map((_, row) => results.getBigUint64(8 * (row * expressions.length + column))),
  );
}

/** Holds each expression to the host's answer: a number for a floating result, or undefined where C gives none. */
export function expectSame(
  hostAnswers: Record<string, (...operands: bigint[]) => number | bigint | boolean | undefined>,
  rows: readonly (readonly bigint[])[],
): void {
  const results = evaluate(Object.keys(hostAnswers), rows);
  const wrong = Object.entries(hostAnswers).flatMap(([expression, answer], column) =>
    rows.flatMap((operands, row) => {
      const wanted = answer(...operands);
      if (wanted === undefined) return [];
      const isReal = typeof wanted === 'number';
      const actual = isReal ? doubleOfBits(results[column][row]) : results[column][row];
      if (Object.is(actual, isReal ? wanted : BigInt.asUintN(64, BigInt(wanted)))) return [];
      return [`${expression} of ${operands.map((bits) => bits.toString(16))} gave ${actual}, not ${wanted}`];
    }),
  );
  expect(wrong.slice(0, 10)).toEqual([]);
}
