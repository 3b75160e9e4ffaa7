// x * y + z with a single rounding. The sum is made in 128 bits, which hold the whole product.
#include <internal/wide.h>

// (high * 2^64 + low) * 2^exponent
typedef struct {
  uint64_t high, low;
  int exponent, negative;
} Term;

// Shifts right until the exponent is the one given. The lowest bit remembers any that fell off.
static void align(Term *term, int exponent) {
  if (exponent - term->exponent > 128) term->exponent = exponent - 128;
  for (; term->exponent < exponent; term->exponent++) {
    term->low = term->high << 63 | term->low >> 1 | (term->low & 1);
    term->high >>= 1;
  }
}

// For finite numbers that are not zero. The result's lowest bit stands for all those below it.
static Wide fused(double x, double y, double z) {
  Wide a = widen(x), b = widen(y), c = widen(z);
  Term large = {0, 0, a.exponent + b.exponent, a.negative != b.negative};
  large.high = __multiply_high(a.digits, b.digits, &large.low);
  Term small = {c.digits, 0, c.exponent - 64, c.negative};
  int exponent = 1 + (large.exponent > small.exponent ? large.exponent : small.exponent);
  align(&large, exponent);
  align(&small, exponent);
  if (large.high < small.high || (large.high == small.high && large.low < small.low)) {
    Term lesser = large;
    large = small;
    small = lesser;
  }

  int adding = large.negative == small.negative;
  uint64_t low = adding ? large.low + small.low : large.low - small.low;
  uint64_t high = adding ? large.high + small.high + (low < large.low) : large.high - small.high - (low > large.low);
  if (!high && !low) return wide_of_int(0);
  for (; !(high >> 63); exponent--, low <<= 1) high = high << 1 | low >> 63;
  return (Wide){high | (low != 0), exponent + 64, large.negative};
}

static int is_ordinary(double x) { return x != 0 && isfinite(x); }

double fma(double x, double y, double z) {
  if (!is_ordinary(x) || !is_ordinary(y)) return x * y + z;
  return is_ordinary(z) ? narrow(fused(x, y, z)) : z == 0 ? x * y : z;
}

float fmaf(float x, float y, float z) {
  if (!is_ordinary(x) || !is_ordinary(y) || !is_ordinary(z)) return fma(x, y, z);
  Wide sum = fused(x, y, z);
  return __make_float(sum.digits, sum.exponent, sum.negative);
}
