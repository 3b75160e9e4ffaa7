#include <internal/wide.h>

// The schoolbook method in base 2: each pair of the number's bits gives one bit of the root.
double sqrt(double x) {
  if (x < 0) return domain_error();
  if (x == 0 || !isfinite(x)) return x;
  Bits bits = bits_of_double(x);
  int shift = __builtin_clzll(digits_of(bits)), exponent = exponent_of(bits) - shift;
  if (exponent & 1) shift--, exponent++;

  enum { ROOT_BITS = 55 };
  uint64_t unread = digits_of(bits) << shift, rest = 0, root = 0;
  for (int i = 0; i < ROOT_BITS; i++, unread <<= 2) {
    rest = rest << 2 | unread >> 62;
    uint64_t trial = root << 2 | 1;
    root <<= 1;
    if (rest < trial) continue;
    rest -= trial;
    root |= 1;
  }
  return __make_double(root | (rest != 0), exponent / 2 + 32 - ROOT_BITS, 0);
}

// A double has enough spare bits that rounding twice does no harm.
float sqrtf(float x) { return sqrt(x); }
