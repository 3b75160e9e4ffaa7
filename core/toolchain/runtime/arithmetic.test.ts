import fc from 'fast-check';
import { test } from 'vitest';
import { doubleOfBits, expectSame, floatOfBits } from './testing/evaluate';
import { awkwardBits, awkwardPairs, sample } from './testing/operands';

const signed = (bits: bigint) => BigInt.asIntN(64, bits);

function truncated(x: number, least: number, beyond: number): bigint | undefined {
  return Math.trunc(x) >= least && x < beyond ? BigInt(Math.trunc(x)) : undefined;
}

/** A float operation done in doubles and then rounded is still correctly rounded. */
function operations(p: string, q: string, decode: (bits: bigint) => number, round: (x: number) => number) {
  const host: Record<string, (x: number, y: number) => number | bigint | boolean | undefined> = {
    [`${p} + ${q}`]: (x, y) => round(x + y),
    [`${p} - ${q}`]: (x, y) => round(x - y),
    [`${p} * ${q}`]: (x, y) => round(x * y),
    [`${p} / ${q}`]: (x, y) => round(x / y),
    [`-${p}`]: (x) => -x,
    [`(float)${p}`]: (x) => Math.fround(x),
    [`(${p} < ${q}) | (${p} <= ${q}) << 1 | (${p} > ${q}) << 2 | (${p} >= ${q}) << 3 | (${p} == ${q}) << 4 | (${p} != ${q}) << 5`]:
      (x, y) =>
        [x < y, x <= y, x > y, x >= y, x === y, x !== y].reduce(
          (sum, holds, bit) => sum | (BigInt(holds) << BigInt(bit)),
          0n,
        ),
    [`(int)${p}`]: (x) => truncated(x, -(2 ** 31), 2 ** 31),
    [`(unsigned)${p}`]: (x) => truncated(x, 0, 2 ** 32),
    [`(int64_t)${p}`]: (x) => truncated(x, -(2 ** 63), 2 ** 63),
    [`(uint64_t)${p}`]: (x) => truncated(x, 0, 2 ** 64),
  };
  return Object.fromEntries(
    Object.entries(host).map(([text, answer]) => [text, (a: bigint, b: bigint) => answer(decode(a), decode(b))]),
  );
}

/** Going through a double would round twice, so the bits that a double cannot hold become one sticky bit. */
function nearestFloat(value: bigint): number {
  if (value < 0n) return -nearestFloat(-value);
  return Math.fround(Number(value >> 53n && value & 0xfffn ? (value & ~0xfffn) | 0x800n : value));
}

const integerPairs = sample(fc.tuple(awkwardBits(64), awkwardBits(64)), 1000);

test("double arithmetic matches the host's, bit for bit", () => {
  expectSame(
    operations('x', 'y', doubleOfBits, (x) => x),
    sample(awkwardPairs(11, 52), 2500),
  );
});

test("float arithmetic matches the host's, bit for bit", () => {
  expectSame(operations('f', 'g', floatOfBits, Math.fround), sample(awkwardPairs(8, 23), 2500));
});

test('integers convert to the nearest float and double', () => {
  expectSame(
    {
      '(double)a': (a) => Number(a),
      '(double)(int64_t)a': (a) => Number(signed(a)),
      '(double)(unsigned)a': (a) => Number(BigInt.asUintN(32, a)),
      '(double)(int)a': (a) => Number(BigInt.asIntN(32, a)),
      '(float)a': (a) => nearestFloat(a),
      '(float)(int64_t)a': (a) => nearestFloat(signed(a)),
      '(float)(unsigned)a': (a) => nearestFloat(BigInt.asUintN(32, a)),
      '(float)(int)a': (a) => nearestFloat(BigInt.asIntN(32, a)),
    },
    integerPairs,
  );
});

test("64-bit integer arithmetic matches the host's", () => {
  const binary = (a: bigint) => a.toString(2).padStart(64, '0');
  expectSame(
    {
      'a * b': (a, b) => a * b,
      '__multiply_high(a, b, &c)': (a, b) => (a * b) >> 64n,
      'b ? a / b : 0': (a, b) => b && a / b,
      'b ? a % b : 0': (a, b) => b && a % b,
      'b ? (int64_t)a / (int64_t)b : 0': (a, b) => b && signed(a) / signed(b),
      'b ? (int64_t)a % (int64_t)b : 0': (a, b) => b && signed(a) % signed(b),
      'a << (b & 63)': (a, b) => a << (b & 63n),
      'a >> (b & 63)': (a, b) => a >> (b & 63n),
      '(int64_t)a >> (b & 63)': (a, b) => signed(a) >> (b & 63n),
      '__builtin_clzll(a)': (a) => (a ? BigInt(binary(a).indexOf('1')) : undefined),
      '__builtin_ctzll(a)': (a) => (a ? BigInt(63 - binary(a).lastIndexOf('1')) : undefined),
      '__builtin_popcountll(a)': (a) => BigInt(binary(a).replaceAll('0', '').length),
      '__builtin_bswap64(a)': (a) => BigInt(`0b${binary(a).match(/.{8}/g)?.reverse().join('')}`),
    },
    integerPairs,
  );
});
