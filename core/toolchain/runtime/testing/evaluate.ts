import { expect } from 'vitest';
import type { Board } from '../../../board/board';
import { EXTERNAL_RAM } from '../../../chip/registers/memory-map';
import { boardFor, finish } from './run';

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

function runToEnd(body: string, declarations: string): { board: Board; output: string } {
  const board = boardFor(`
    ${HEADERS.map((header) => `#include <${header}.h>`).join('\n')}
    #define CHECK(condition) ((condition) ? 0 : puts("failed: " #condition))
    ${declarations}
    int main(void) { U0BRGR = 0; ${body} return 0; }`);
  const { output, status } = finish(board);
  expect(status, output.slice(-200)).toBe(0);
  return { board, output };
}

/** What a program prints, which must exit 0. UART0 runs at its fastest, to keep long outputs quick. */
export function outputOf(body: string, declarations = ''): string {
  return runToEnd(body, declarations).output;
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
  const { board } = runToEnd(
    `for (unsigned row = 0; row < ${rows.length}; row++) {
      uint64_t a = rows[row][0], b = rows[row][1], c = rows[row][2];
      double x = double_of_bits(a), y = double_of_bits(b), z = double_of_bits(c);
      float f = float_of_bits(a), g = float_of_bits(b);
      ${expressions.map((text) => `_Generic(${text}, float: keep_real, double: keep_real, default: keep)(${text});`).join('\n')}
    }`,
    `#include <internal/ieee.h>
    static const uint64_t rows[][3] = {${table}};
    static uint64_t *results = (uint64_t *)EXTERNAL_RAM_BASE;
    static void keep(uint64_t bits) { *results++ = bits; }
    static void keep_real(double x) { keep(bits_of_double(x)); }`,
  );
  const word = (index: number) => BigInt((board.peek(EXTERNAL_RAM.base + 4 * index, 4) ?? 0) >>> 0);
  const result = (index: number) => (word(2 * index) << 32n) | word(2 * index + 1);
  return expressions.map((_, column) => rows.map((_, row) => result(row * expressions.length + column)));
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
