// The error function: a series near zero, and a continued fraction for the tail.
#include <internal/wide.h>

#define TAIL_START 1.5

// e^(-x^2) / sqrt(pi)
static Wide bell(Wide x) { return over(wide_exp(with_sign(times(x, x), 1)), wide_sqrt(scaled(HALF_PI, 1))); }

// erf x = 2 bell(x) (x + 2 x^3 / 3 + 4 x^5 / (3 * 5) ...)
static Wide near_zero(Wide x) {
  Wide step = scaled(times(x, x), 1), term = x, sum = x;
  for (int odd = 3; term.digits && order(term) > order(sum) - 64; odd += 2) {
    term = over(times(term, step), wide_of_int(odd));
    sum = plus(sum, term);
  }
  return scaled(times(bell(x), sum), 1);
}

// erfc x = bell(x) / (x + (1/2) / (x + (2/2) / (x + (3/2) / ...)))
static Wide tail(double size) {
  Wide x = widen(fmin(size, 30)), below = x;
  for (int n = size < 3 ? 130 : 45; n > 0; n--) below = plus(x, over(scaled(wide_of_int(n), -1), below));
  return over(bell(x), below);
}

double erf(double x) {
  if (isnan(x)) return x;
  return narrow(fabs(x) < TAIL_START ? near_zero(widen(x)) : with_sign(minus(ONE, tail(fabs(x))), x < 0));
}

double erfc(double x) {
  if (isnan(x)) return x;
  if (fabs(x) < TAIL_START) return narrow(minus(ONE, near_zero(widen(x))));
  return narrow(x > 0 ? tail(x) : minus(scaled(ONE, 1), tail(-x)));
}

float erff(float x) { return erf(x); }
float erfcf(float x) { return erfc(x); }
