// Logarithms: log x = n log 2 + log m, with m between the square roots of 1/2 and 2.
#include <internal/wide.h>

#define ROOT_TWO_DIGITS 0xB504F333F9DE6484

static const Wide LOG10E = {0xDE5BD8A937287195, -65, 0};

// log(1 + f) = 2 (s + s^3/3 + s^5/5 ...), where s = f / (2 + f).
static Wide small_log1p(Wide f) {
  Wide s = over(f, plus(scaled(ONE, 1), f));
  return scaled(times(s, series(times(s, s), __inverse_odds, 1, 13)), 1);
}

Wide __split_log(Wide x, int *twos) {
  *twos = order(x) - (x.digits < ROOT_TWO_DIGITS);
  return small_log1p(minus(scaled(x, -*twos), ONE));
}

Wide __wide_log(Wide x) {
  int twos;
  Wide rest = split_log(x, &twos);
  return plus(times(wide_of_int(twos), LN2), rest);
}

Wide __wide_log1p(Wide x) { return order(x) < -1 ? small_log1p(x) : wide_log(plus(ONE, x)); }

static int has_finite_log(double x) { return x > 0 && isfinite(x); }
static double special_log(double x) { return x == 0 ? pole_error(1) : x < 0 ? domain_error() : x; }

double log(double x) { return has_finite_log(x) ? narrow(wide_log(widen(x))) : special_log(x); }
double log2(double x) { return has_finite_log(x) ? narrow(times(wide_log(widen(x)), LOG2E)) : special_log(x); }
double log10(double x) { return has_finite_log(x) ? narrow(times(wide_log(widen(x)), LOG10E)) : special_log(x); }
double log1p(double x) { return has_finite_log(1 + x) ? narrow(wide_log1p(widen(x))) : special_log(1 + x); }

float logf(float x) { return log(x); }
float log2f(float x) { return log2(x); }
float log10f(float x) { return log10(x); }
float log1pf(float x) { return log1p(x); }
