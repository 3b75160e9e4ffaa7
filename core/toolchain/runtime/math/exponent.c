// Taking a number's exponent out, and putting one in.
#include <internal/wide.h>
#include <limits.h>

double frexp(double x, int *exponent) {
  *exponent = 0;
  if (x == 0 || !isfinite(x)) return x;
  *exponent = order(widen(x));
  return narrow(scaled(widen(x), -*exponent));
}

double ldexp(double x, int exponent) {
  enum { FAR_ENOUGH = 4096 };
  if (!isfinite(x)) return x;
  return narrow(scaled(widen(x), exponent > FAR_ENOUGH ? FAR_ENOUGH : exponent < -FAR_ENOUGH ? -FAR_ENOUGH : exponent));
}

double scalbn(double x, int exponent) { return ldexp(x, exponent); }
double scalbln(double x, long exponent) { return ldexp(x, exponent); }
int ilogb(double x) { return x == 0 ? FP_ILOGB0 : isfinite(x) ? order(widen(x)) - 1 : INT_MAX; }
double logb(double x) { return x == 0 ? pole_error(1) : isfinite(x) ? ilogb(x) : fabs(x); }

float frexpf(float x, int *exponent) { return frexp(x, exponent); }
float ldexpf(float x, int exponent) { return ldexp(x, exponent); }
float scalbnf(float x, int exponent) { return ldexp(x, exponent); }
float scalblnf(float x, long exponent) { return ldexp(x, exponent); }
int ilogbf(float x) { return ilogb(x); }
float logbf(float x) { return logb(x); }
