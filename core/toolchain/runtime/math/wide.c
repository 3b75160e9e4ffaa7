// Arithmetic on Wide numbers: see internal/wide.h.
#include <internal/wide.h>

enum { EXPONENT_OF_ZERO = -(1 << 28) };

const Wide __wide_one = {FIXED_ONE, -63, 0};
const Wide __wide_half_pi = {0xC90FDAA22168C235, -63, 0};
const Wide __wide_ln2 = {0xB17217F7D1CF79AC, -64, 0};
const Wide __wide_log2e = {0xB8AA3B295C17F0BC, -63, 0};

const uint64_t __inverse_factorials[] = {
    FIXED_ONE / 1, FIXED_ONE / 1, FIXED_ONE / 2,
    FIXED_ONE / 6, FIXED_ONE / 24, FIXED_ONE / 120,
    FIXED_ONE / 720, FIXED_ONE / 5040, FIXED_ONE / 40320,
    FIXED_ONE / 362880, FIXED_ONE / 3628800, FIXED_ONE / 39916800,
    FIXED_ONE / 479001600, FIXED_ONE / 6227020800, FIXED_ONE / 87178291200,
    FIXED_ONE / 1307674368000, FIXED_ONE / 20922789888000, FIXED_ONE / 355687428096000,
    FIXED_ONE / 6402373705728000,
};

const uint64_t __inverse_odds[] = {
    FIXED_ONE,      FIXED_ONE / 3,  FIXED_ONE / 5,  FIXED_ONE / 7,  FIXED_ONE / 9,  FIXED_ONE / 11, FIXED_ONE / 13,
    FIXED_ONE / 15, FIXED_ONE / 17, FIXED_ONE / 19, FIXED_ONE / 21, FIXED_ONE / 23, FIXED_ONE / 25,
};

Wide __make_wide(uint64_t digits, int exponent, int negative) {
  if (!digits) return (Wide){0, EXPONENT_OF_ZERO, negative};
  if (digits >> 63) return (Wide){digits, exponent, negative};
  int zeros = __builtin_clzll(digits);
  return (Wide){digits << zeros, exponent - zeros, negative};
}

Wide __widen(double finite) {
  Bits bits = bits_of_double(finite);
  return make_wide(digits_of(bits), exponent_of(bits), is_negative(bits));
}

Wide __wide_of_int(int value) { return make_wide(value < 0 ? -(unsigned)value : value, 0, value < 0); }

double __narrow(Wide x) {
  double result = __make_double(x.digits, x.exponent, x.negative);
  Bits size = magnitude(bits_of_double(result));
  if (size == INFINITE || (!size && x.digits)) errno = ERANGE;
  return result;
}

static uint64_t shift_right_rounding(uint64_t digits, int count) {
  if (count > 64) return 0;
  if (!count) return digits;
  uint64_t halves = digits >> (count - 1);
  return (halves >> 1) + (halves & 1);
}

int __nearest_int(Wide x) {
  int size = order(x) > 20 ? 1 << 20 : shift_right_rounding(x.digits, -x.exponent);
  return x.negative ? -size : size;
}

Wide __wide_plus(Wide a, Wide b) {
  if (a.exponent < b.exponent || (a.exponent == b.exponent && a.digits < b.digits)) return plus(b, a);
  uint64_t lesser = shift_right_rounding(b.digits, a.exponent - b.exponent);
  if (a.negative != b.negative) return make_wide(a.digits - lesser, a.exponent, a.negative && a.digits != lesser);
  uint64_t sum = a.digits + lesser;
  return sum < lesser ? (Wide){FIXED_ONE | sum >> 1, a.exponent + 1, a.negative} : (Wide){sum, a.exponent, a.negative};
}

Wide __wide_minus(Wide a, Wide b) {
  b.negative = !b.negative;
  return plus(a, b);
}

// Takes the next bit into account, unless it would carry out of the top.
static uint64_t rounded(uint64_t digits, int next_bit) { return digits == UINT64_MAX ? digits : digits + next_bit; }

Wide __wide_times(Wide a, Wide b) {
  uint64_t low, high = __multiply_high(a.digits, b.digits, &low);
  int exponent = a.exponent + b.exponent + 64;
  if (!(high >> 63)) {
    high = high << 1 | low >> 63;
    low <<= 1;
    exponent--;
  }
  return make_wide(rounded(high, low >> 63), exponent, a.negative != b.negative);
}

// Long division, a bit at a time. `carry` is the 65th bit of the remainder.
Wide __wide_over(Wide a, Wide b) {
  if (!a.digits) return with_sign(a, a.negative != b.negative);
  uint64_t rest = a.digits, divisor = b.digits, quotient = 0;
  int exponent = a.exponent - b.exponent + 1, carry = 0;
  for (; !(quotient >> 63); exponent--) {
    quotient <<= 1;
    if (carry || rest >= divisor) {
      rest -= divisor;
      quotient |= 1;
    }
    carry = rest >> 63;
    rest <<= 1;
  }
  return (Wide){rounded(quotient, carry || rest >= divisor), exponent, a.negative != b.negative};
}

Wide __wide_scaled(Wide x, int power_of_two) {
  if (x.digits) x.exponent += power_of_two;
  return x;
}

Wide __wide_with_sign(Wide x, int negative) {
  x.negative = negative;
  return x;
}

// Horner's rule, in fixed point.
Wide __wide_series(Wide x, const uint64_t *c, int stride, int terms) {
  uint64_t fraction = shift_right_rounding(x.digits, -order(x));
  uint64_t sum = c[--terms * stride];
  while (terms--) {
    uint64_t low, product = __multiply_high(sum, fraction, &low);
    product += low >> 63;
    sum = x.negative ? c[terms * stride] - product : c[terms * stride] + product;
  }
  return make_wide(sum, -63, 0);
}
