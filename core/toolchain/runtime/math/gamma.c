// The gamma function: Stirling's series for large x, and the recurrence and reflection formulas for the rest.
#include <internal/wide.h>

#define STIRLING_START 12

// B(2n) / (2n (2n - 1)), from Bernoulli's numbers, as fractions
static const int STIRLING[][2] = {
    {1, 12}, {-1, 360}, {1, 1260}, {-1, 1680}, {1, 1188}, {-691, 360360}, {1, 156}, {-3617, 122400}, {43867, 244188},
};

static Wide stirling_log(Wide x) {
  Wide square = times(x, x), sum = wide_of_int(0);
  for (int n = sizeof STIRLING / sizeof *STIRLING - 1; n >= 0; n--)
    sum = plus(over(sum, square), over(wide_of_int(STIRLING[n][0]), wide_of_int(STIRLING[n][1])));
  Wide half_log_tau = scaled(wide_log(scaled(HALF_PI, 2)), -1);
  Wide leading = minus(times(minus(x, scaled(ONE, -1)), wide_log(x)), x);
  return plus(leading, plus(half_log_tau, over(sum, x)));
}

// gamma(x) = e^logarithm / divisor
typedef struct {
  Wide logarithm, divisor;
} Gamma;

static Gamma of_positive(double x) {
  Wide divisor = ONE;
  int steps = 0;
  for (; x + steps < STIRLING_START; steps++) divisor = times(divisor, plus(widen(x), wide_of_int(steps)));
  return (Gamma){stirling_log(plus(widen(x), wide_of_int(steps))), divisor};
}

// gamma(x) gamma(-x) = -pi / (x sin(pi x))
static Gamma gamma_in_parts(double x) {
  if (x > 0) return of_positive(x);
  Gamma mirror = of_positive(-x);
  double quarter_turns = rint(2 * x);
  Wide sine = sine_in_quadrant(times(widen(2 * x - quarter_turns), HALF_PI), (long long)quarter_turns);
  Wide divisor = over(times(widen(-x), sine), times(scaled(HALF_PI, 1), mirror.divisor));
  return (Gamma){with_sign(mirror.logarithm, 1), divisor};
}

double tgamma(double x) {
  if (x == 0) return pole_error(signbit(x));
  if (x < 0 && x == trunc(x)) return domain_error();
  if (!isfinite(x)) return x;
  if (x == trunc(x) && x < 200) {
    Wide factorial = ONE;
    for (int n = x; --n > 1;) factorial = times(factorial, wide_of_int(n));
    return narrow(factorial);
  }
  Gamma parts = gamma_in_parts(x);
  return narrow(over(wide_exp(parts.logarithm), parts.divisor));
}

double lgamma(double x) {
  if (!isfinite(x)) return fabs(x);
  if (x <= 0 && x == trunc(x)) return pole_error(0);
  if (x == 1 || x == 2) return 0;
  Gamma parts = gamma_in_parts(x);
  return narrow(minus(parts.logarithm, wide_log(with_sign(parts.divisor, 0))));
}

float tgammaf(float x) { return tgamma(x); }
float lgammaf(float x) { return lgamma(x); }
