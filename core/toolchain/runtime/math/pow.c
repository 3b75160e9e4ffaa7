#include <internal/wide.h>

// For a finite x above zero. With x = 2^n * m, the product y * n is exact, so the two powers are taken apart.
static Wide wide_pow(Wide x, Wide y) {
  int twos;
  Wide from_rest = times(y, times(split_log(x, &twos), LOG2E));
  Wide from_twos = times(y, wide_of_int(twos));
  if (order(from_twos) > 12) return wide_exp2(from_twos);
  int whole = nearest_int(from_twos);
  return scaled(wide_exp2(plus(minus(from_twos, wide_of_int(whole)), from_rest)), whole);
}

double pow(double x, double y) {
  if (y == 0 || x == 1) return 1;
  if (isnan(x) || isnan(y)) return x + y;
  if (isinf(y)) return x == -1 ? 1 : (fabs(x) > 1) == (y > 0) ? HUGE_VAL : 0;

  int whole_power = trunc(y) == y;
  int negative = signbit(x) && whole_power && trunc(y / 2) != y / 2;
  if (x == 0 && y < 0) return pole_error(negative);
  if (x == 0 || isinf(x)) return copysign(x != 0 && y > 0 ? HUGE_VAL : 0, negative ? -1 : 1);
  if (x < 0 && !whole_power) return domain_error();
  return narrow(with_sign(wide_pow(widen(fabs(x)), widen(y)), negative));
}

double cbrt(double x) {
  if (x == 0 || !isfinite(x)) return x;
  Wide size = widen(fabs(x));
  int twos = order(size) / 3;
  Wide root = wide_exp(over(wide_log(scaled(size, -3 * twos)), wide_of_int(3)));
  return narrow(with_sign(scaled(root, twos), x < 0));
}

float powf(float x, float y) { return pow(x, y); }
float cbrtf(float x) { return cbrt(x); }
