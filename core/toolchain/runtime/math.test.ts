import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitsOfDouble, doubleOfBits, evaluate, expectChecks, expectSame } from './testing/evaluate';
import { awkwardPairs, sample } from './testing/operands';

const SPECIAL = [0, -0, 1, -1, 0.5, 2, -3, 5e-324, Number.MAX_VALUE, Infinity, -Infinity, Number.NaN];
const everyday = fc.tuple(fc.integer(), fc.integer({ min: -40, max: -22 })).map(([digits, twos]) => digits * 2 ** twos);

const rows = [
  ...SPECIAL.flatMap((x) => SPECIAL.map((y) => [x, y].map(bitsOfDouble))),
  ...sample(fc.tuple(everyday, everyday), 150).map((pair) => pair.map(bitsOfDouble)),
  ...sample(awkwardPairs(11, 52), 100),
];

// The host's own functions are not correctly rounded, so neighbouring doubles count as agreeing.
test.each([
  ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2'],
  ['exp', 'expm1', 'log', 'log2', 'log10', 'log1p', 'pow', 'cbrt', 'hypot'],
  ['sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
] as const)("%s and its relatives are within two units in the last place of the host's", (...names) => {
  const calls = names.map((name) => `${name}(${Math[name].length === 2 ? 'x, y' : 'x'})`);
  const results = evaluate(calls, rows);
  const wrong = names.flatMap((name, column) =>
    rows.flatMap((row, index) => {
      const [x, y] = row.map(doubleOfBits);
      // C, unlike JavaScript, says that these powers are 1.
      const isOne = name === 'pow' && (x === 1 || (x === -1 && Math.abs(y) === Infinity));
      const wanted = isOne ? 1 : Math[name](x, y);
      const actual = doubleOfBits(results[column][index]);
      const distance = Math.abs(Number(results[column][index] - bitsOfDouble(wanted)));
      return Object.is(actual, wanted) || distance <= 2 ? [] : [`${name}(${x}, ${y}) gave ${actual}, not ${wanted}`];
    }),
  );
  expect(wrong.slice(0, 10)).toEqual([]);
});

test("the exact functions match the host's, bit for bit", () => {
  const host = (answer: (x: number, y: number) => number) => (a: bigint, b: bigint) =>
    answer(doubleOfBits(a), doubleOfBits(b));
  expectSame(
    {
      'sqrt(x)': host(Math.sqrt),
      'sqrtf(x)': host((x) => Math.fround(Math.sqrt(Math.fround(x)))),
      'floor(x)': host(Math.floor),
      'ceil(x)': host(Math.ceil),
      'trunc(x)': host(Math.trunc),
      'round(x)': host((x) => Math.sign(x) * Math.round(Math.abs(x))),
      'fabs(x)': host(Math.abs),
      'fmod(x, y)': host((x, y) => x % y),
      'fma(x, y, -0.0)': host((x, y) => x * y),
      'fma(x, 1, y)': host((x, y) => x + y),
    },
    rows,
  );
});

test('results that a double can hold come out exactly', () => {
  expectChecks(`
    double power = 1;
    for (int n = 0; n <= 22; n++, power *= 10) CHECK(pow(10, n) == power && log10(power) == n);
    for (int n = -1074; n < 1024; n += 37) CHECK(pow(2, n) == ldexp(1, n) && log2(exp2(n)) == n && ilogb(exp2(n)) == n);
    for (int n = -20; n <= 20; n++) CHECK(cbrt(n * n * n) == n && pow(n, 3) == n * n * n && hypot(3 * n, 4 * n) == 5 * abs(n));
    CHECK(4 * atan(1) == M_PI && acos(-1) == M_PI && exp(1) == M_E && log(2) == M_LN2 && sqrt(2) == M_SQRT2);
    CHECK(tgamma(11) == 3628800 && lgamma(2) == 0 && sinf(M_PI_2) == 1 && powf(2, 10) == 1024);
    CHECK(fma(1 + 0x1p-30, 1 - 0x1p-30, -1) == -0x1p-60 && fmaf(1 + 0x1p-20f, 1 - 0x1p-20f, -1) == -0x1p-40);
    CHECK(rint(2.5) == 2 && rint(-3.5) == -4 && lround(-2.5) == -3 && round(0.49999999999999994) == 0);
    int n;
    double whole;
    CHECK(frexp(48, &n) == 0.75 && n == 6 && modf(-2.25, &whole) == -0.25 && whole == -2);
    CHECK(remquo(-7, 2, &n) == 1 && n == -4 && remainder(5, 2) == 1 && nextafter(1, 0) == 1 - 0x1p-53);
    CHECK(fmin(NAN, 2) == 2 && fmax(1, NAN) == 1 && fdim(5, 3) == 2 && copysignf(3, -0.0f) == -3);
    CHECK(fpclassify(1e-40f) == FP_SUBNORMAL && isnormal(1e-40) && isunordered(1, NAN) && !islessgreater(1, NAN));`);
});

// The expected values are glibc's.
test('the error and gamma functions have their known values', () => {
  expectChecks(
    `CHECK(near(erf(0.5), 0.5204998778130465) && near(erf(-2), -0.9953222650189527) && erf(INFINITY) == 1);
    CHECK(near(erfc(1), 0.15729920705028513) && near(erfc(10), 2.088487583762545e-45) && erfc(-30) == 2);
    CHECK(near(tgamma(0.5), 1.772453850905516) && near(tgamma(-1.5), 2.363271801207355));
    CHECK(near(lgamma(100), 359.1342053695754) && near(lgamma(-0.5), 1.2655121234846454));`,
    'static int near(double x, double wanted) { return fabs(x / wanted - 1) < 5e-16; }',
  );
});

test('errors set errno', () => {
  expectChecks(`
    CHECK(sin(1) < 1 && exp(-1) < 1 && errno == 0);
    CHECK(isnan(sqrt(-1)) && errno == EDOM);
    CHECK(exp(1000) == HUGE_VAL && errno == ERANGE);
    CHECK(isnan(pow(-8, 0.5)) && errno == EDOM);
    CHECK(log(0) == -HUGE_VAL && errno == ERANGE);`);
});
