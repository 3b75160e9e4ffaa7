#include <internal/wide.h>

// One step of Newton's method, from the double's square root.
Wide __wide_sqrt(Wide x) {
  if (!x.digits) return x;
  int twos = order(x) / 2;
  Wide guess = scaled(widen(sqrt(narrow(scaled(x, -2 * twos)))), twos);
  return scaled(plus(guess, over(x, guess)), -1);
}

double hypot(double x, double y) {
  if (isinf(x) || isinf(y)) return HUGE_VAL;
  if (isnan(x) || isnan(y)) return x + y;
  Wide a = widen(x), b = widen(y);
  return narrow(wide_sqrt(plus(times(a, a), times(b, b))));
}

float hypotf(float x, float y) { return hypot(x, y); }
