// The hyperbolic functions, written with expm1 and log1p so that small arguments keep their digits.
#include <internal/wide.h>

double sinh(double x) {
  if (!isfinite(x)) return x;
  Wide grown = wide_expm1(widen(fabs(x)));
  return narrow(with_sign(scaled(plus(grown, over(grown, plus(grown, ONE))), -1), signbit(x)));
}

double cosh(double x) {
  if (!isfinite(x)) return fabs(x);
  Wide power = wide_exp(widen(x));
  return narrow(scaled(plus(power, over(ONE, power)), -1));
}

double tanh(double x) {
  if (!isfinite(x)) return isnan(x) ? x : copysign(1, x);
  Wide grown = wide_expm1(scaled(widen(fabs(x)), 1));
  return narrow(with_sign(over(grown, plus(grown, scaled(ONE, 1))), signbit(x)));
}

double asinh(double x) {
  if (!isfinite(x)) return x;
  Wide size = widen(fabs(x)), square = times(size, size);
  Wide excess = over(square, plus(ONE, wide_sqrt(plus(ONE, square))));
  return narrow(with_sign(wide_log1p(plus(size, excess)), signbit(x)));
}

double acosh(double x) {
  if (x < 1) return domain_error();
  if (!isfinite(x)) return x;
  Wide above_one = minus(widen(x), ONE);
  return narrow(wide_log1p(plus(above_one, wide_sqrt(times(above_one, plus(widen(x), ONE))))));
}

double atanh(double x) {
  if (isnan(x)) return x;
  if (fabs(x) >= 1) return fabs(x) == 1 ? pole_error(x < 0) : domain_error();
  Wide size = widen(fabs(x));
  return narrow(with_sign(scaled(wide_log1p(over(scaled(size, 1), minus(ONE, size))), -1), signbit(x)));
}

float sinhf(float x) { return sinh(x); }
float coshf(float x) { return cosh(x); }
float tanhf(float x) { return tanh(x); }
float asinhf(float x) { return asinh(x); }
float acoshf(float x) { return acosh(x); }
float atanhf(float x) { return atanh(x); }
