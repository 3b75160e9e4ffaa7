// Exponentials: e^x = 2^n * e^r, with r small enough for Taylor's series.
#include <internal/wide.h>

// ln 2 in two parts. The first is short, so that its product with n is exact.
static const Wide LN2_HEAD = {0xB17217F7D1C00000, -64, 0};
static const Wide LN2_TAIL = {0xF79ABC9E3B39803F, -108, 0};

// e^r - 1 = r (1/1! + r/2! + r^2/3! ...), for r up to 1/2 in size.
static Wide small_expm1(Wide r) { return times(r, series(r, __inverse_factorials + 1, 1, 16)); }

static Wide exp_in_parts(Wide r, int twos) {
  // r is only large if `twos` stopped at its limit, and then the result is out of range anyway.
  return scaled(order(r) < 0 ? plus(ONE, small_expm1(r)) : ONE, twos);
}

Wide __wide_exp(Wide x) {
  int twos = nearest_int(times(x, LOG2E));
  Wide n = wide_of_int(twos);
  return exp_in_parts(minus(minus(x, times(n, LN2_HEAD)), times(n, LN2_TAIL)), twos);
}

Wide __wide_exp2(Wide x) {
  int twos = nearest_int(x);
  return exp_in_parts(times(minus(x, wide_of_int(twos)), LN2), twos);
}

Wide __wide_expm1(Wide x) { return order(x) < 0 ? small_expm1(x) : minus(wide_exp(x), ONE); }

double exp(double x) { return isfinite(x) ? narrow(wide_exp(widen(x))) : x < 0 ? 0 : x; }
double exp2(double x) { return isfinite(x) ? narrow(wide_exp2(widen(x))) : x < 0 ? 0 : x; }
double expm1(double x) { return isfinite(x) ? narrow(wide_expm1(widen(x))) : x < 0 ? -1 : x; }

float expf(float x) { return exp(x); }
float exp2f(float x) { return exp2(x); }
float expm1f(float x) { return expm1(x); }
