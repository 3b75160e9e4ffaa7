// Rounding to whole numbers.
#include <internal/double.h>
#include <math.h>

double trunc(double x) {
  Bits bits = bits_of_double(x);
  int fraction_bits = -exponent_of(bits);
  if (fraction_bits <= 0) return x;
  return double_of_bits(fraction_bits > FRACTION_BITS ? bits & SIGN : bits >> fraction_bits << fraction_bits);
}

double floor(double x) { return trunc(x) > x ? trunc(x) - 1 : trunc(x); }
double ceil(double x) { return trunc(x) < x ? trunc(x) + 1 : trunc(x); }
double round(double x) { return fabs(x - trunc(x)) >= 0.5 ? trunc(x) + copysign(1, x) : trunc(x); }

// A double of 2^52 or more has no room for a fraction, so adding that much rounds it away.
double rint(double x) { return fabs(x) < 0x1p52 ? copysign(fabs(x) + 0x1p52 - 0x1p52, x) : x; }
double nearbyint(double x) { return rint(x); }

double modf(double x, double *whole) {
  *whole = trunc(x);
  return copysign(isinf(x) ? 0 : x - *whole, x);
}

long lround(double x) { return round(x); }
long long llround(double x) { return round(x); }
long lrint(double x) { return rint(x); }
long long llrint(double x) { return rint(x); }

float truncf(float x) { return trunc(x); }
float floorf(float x) { return floor(x); }
float ceilf(float x) { return ceil(x); }
float roundf(float x) { return round(x); }
float rintf(float x) { return rint(x); }
float nearbyintf(float x) { return rint(x); }
long lroundf(float x) { return round(x); }
long long llroundf(float x) { return round(x); }
long lrintf(float x) { return rint(x); }
long long llrintf(float x) { return rint(x); }

float modff(float x, float *whole) {
  double unwanted;
  *whole = trunc(x);
  return modf(x, &unwanted);
}
