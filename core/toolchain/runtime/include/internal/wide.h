// The maths functions work in 64 significant bits, eleven more than a double has, and round once at the end.
// That lets them use textbook formulas and still give the nearest double nearly every time.
#pragma once

#include <errno.h>
#include <internal/double.h>
#include <math.h>

// digits * 2^exponent. The top bit of digits is set, unless the number is zero.
typedef struct {
  uint64_t digits;
  int exponent;
  int negative;
} Wide;

// These have short names here, and reserved ones in the image.
#define make_wide __make_wide
#define widen __widen
#define wide_of_int __wide_of_int
#define narrow __narrow
#define nearest_int __nearest_int
#define plus __wide_plus
#define minus __wide_minus
#define times __wide_times
#define over __wide_over
#define scaled __wide_scaled
#define with_sign __wide_with_sign
#define series __wide_series
#define wide_sqrt __wide_sqrt
#define wide_exp __wide_exp
#define wide_expm1 __wide_expm1
#define wide_exp2 __wide_exp2
#define wide_log __wide_log
#define wide_log1p __wide_log1p
#define split_log __split_log
#define sine_in_quadrant __sine_in_quadrant
#define domain_error __domain_error
#define pole_error __pole_error

Wide make_wide(uint64_t digits, int exponent, int negative);
Wide widen(double finite);
Wide wide_of_int(int value);
// Sets errno if the number overflows, or underflows to zero.
double narrow(Wide x);
// Stops at plus or minus 2^20, which is far enough to overflow anything.
int nearest_int(Wide x);

Wide plus(Wide a, Wide b);
Wide minus(Wide a, Wide b);
Wide times(Wide a, Wide b);
Wide over(Wide a, Wide b);
Wide scaled(Wide x, int power_of_two);
Wide with_sign(Wide x, int negative);

// The size of x is below 2^order(x), and at least half that. Zero's order is below any other.
#define order(x) ((x).exponent + 64)

// A series' coefficients are fixed-point numbers in which this is 1.
#define FIXED_ONE (1ULL << 63)
// c[0] + c[stride] x + c[2 * stride] x^2 ..., for x between -1 and 1 and terms that shrink.
Wide series(Wide x, const uint64_t *c, int stride, int terms);
extern const uint64_t __inverse_factorials[]; // 1 / n!
extern const uint64_t __inverse_odds[]; // 1 / (2n + 1)

extern const Wide __wide_one, __wide_half_pi, __wide_ln2, __wide_log2e;
#define ONE __wide_one
#define HALF_PI __wide_half_pi
#define LN2 __wide_ln2
#define LOG2E __wide_log2e

Wide wide_sqrt(Wide x);
Wide wide_exp(Wide x);
Wide wide_expm1(Wide x);
Wide wide_exp2(Wide x);
Wide wide_log(Wide x);
Wide wide_log1p(Wide x);
// Splits x into 2^*twos times a number near 1, and returns the natural logarithm of that number.
Wide split_log(Wide x, int *twos);
// sin(x + quadrant * pi / 2), for x within pi / 4 of zero.
Wide sine_in_quadrant(Wide x, unsigned quadrant);

// These set errno, and return a NaN or an infinity.
double domain_error(void);
double pole_error(int negative);
