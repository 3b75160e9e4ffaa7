import fc from 'fast-check';

/** Bit patterns that favour long runs of ones or zeros, which is where carries and ties hide. */
export function awkwardBits(width: number): fc.Arbitrary<bigint> {
  const any = fc.bigInt({ min: 0n, max: (1n << BigInt(width)) - 1n });
  const place = fc.nat(width).map(BigInt);
  return fc.oneof(
    any,
    fc.tuple(any, place).map(([bits, shift]) => bits >> shift),
    fc.tuple(any, place).map(([bits, shift]) => BigInt.asUintN(width, bits << shift)),
    fc.tuple(place, place, place).map(([a, b, c]) => BigInt.asUintN(width, (1n << a) - (1n << b) + (1n << c))),
  );
}

/** Pairs of IEEE numbers whose exponents are often close together, or at the ends of the range. */
export function awkwardPairs(exponentBits: number, fractionBits: number): fc.Arbitrary<bigint[]> {
  const top = 2 ** exponentBits - 1;
  const near = (centre: number, reach: number) =>
    fc.integer({ min: Math.max(centre - reach, 0), max: Math.min(centre + reach, top) });
  const exponent = fc.oneof(fc.nat(top), near(0, 2), near(top, 2), near(top >> 1, 66), near(top >> 1, 160));
  const number = (field: fc.Arbitrary<number>) =>
    fc
      .tuple(
        fc.nat(1),
        field,
        fc.oneof({ weight: 9, arbitrary: awkwardBits(fractionBits) }, { weight: 1, arbitrary: fc.constant(0n) }),
      )
      .map(([sign, field, fraction]) => (BigInt((sign << exponentBits) | field) << BigInt(fractionBits)) | fraction);
  return exponent.chain((first) =>
    fc.tuple(number(fc.constant(first)), number(fc.oneof(exponent, near(first, 1), near(first, fractionBits + 3)))),
  );
}

export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(arbitrary, { seed: 2001, numRuns: count, unbiased: true });
}
