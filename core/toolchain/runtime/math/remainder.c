// Remainders, which are always exact.
#include <internal/wide.h>

// Long division of the sizes, keeping the quotient's low bits.
static double divide_whole(double x, double y, unsigned *quotient) {
  *quotient = 0;
  if (isnan(x) || isnan(y)) return x + y;
  if (isinf(x) || y == 0) return domain_error();
  if (fabs(x) < fabs(y)) return x;
  Bits a = bits_of_double(x), b = bits_of_double(y);
  uint64_t divisor = digits_of(b), rest = digits_of(a) % divisor;
  unsigned low_bits = digits_of(a) / divisor;
  for (int places = exponent_of(a) - exponent_of(b); places > 0; places--) {
    rest <<= 1;
    low_bits <<= 1;
    if (rest < divisor) continue;
    rest -= divisor;
    low_bits |= 1;
  }
  *quotient = low_bits;
  return __make_double(rest, exponent_of(b), is_negative(a));
}

double fmod(double x, double y) {
  unsigned unwanted;
  return divide_whole(x, y, &unwanted);
}

double remquo(double x, double y, int *quotient) {
  unsigned low_bits;
  double rest = divide_whole(x, y, &low_bits), short_by = fabs(y) - fabs(rest);
  if (short_by < fabs(rest) || (short_by == fabs(rest) && low_bits & 1)) {
    rest = copysign(short_by, -rest);
    low_bits++;
  }
  low_bits &= 0x7FFFFFFF;
  *quotient = signbit(x) == signbit(y) ? low_bits : -low_bits;
  return rest;
}

double remainder(double x, double y) {
  int unwanted;
  return remquo(x, y, &unwanted);
}

float fmodf(float x, float y) { return fmod(x, y); }
float remquof(float x, float y, int *quotient) { return remquo(x, y, quotient); }
float remainderf(float x, float y) { return remainder(x, y); }
