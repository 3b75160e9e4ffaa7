// IEEE 754 arithmetic, rounding to nearest with ties to even. float/single.c and float/double.c each include
// it, after format.h and their own leading_zeros, multiply_sticky, shift_sticky and QUOTIENT_STEP.
#pragma once

#define NOT_A_NUMBER (INFINITE | QUIET)

static Bits pack(Bits digits, int exponent, Bits sign) {
  if (!digits) return sign;
  int zeros = leading_zeros(digits);
  if (zeros) digits <<= zeros;
  int field = exponent - zeros + WIDTH - 1 + BIAS;
  if (field > 2 * BIAS) return sign | INFINITE;
  if (field < 1) {
    digits = shift_sticky(digits, 1 - field);
    field = 1;
  }
  // The hidden bit adds the last 1 to the exponent field, and so does a carry out of the rounding.
  Bits result = ((Bits)(field - 1) << FRACTION_BITS) + (digits >> SPARE_BITS);
  unsigned dropped = (unsigned)digits & ((1 << SPARE_BITS) - 1);
  if (dropped + ((unsigned)result & 1) > 1 << (SPARE_BITS - 1)) result++;
  return sign | result;
}

static Bits add(Bits a, Bits b) {
  if (magnitude(a) < magnitude(b)) {
    Bits larger = b;
    b = a;
    a = larger;
  }
  if (!is_finite(a)) return is_nan(a) ? a | QUIET : (a ^ b) == SIGN ? NOT_A_NUMBER : a;

  // One spare bit is left at the top, for a carry.
  enum { GUARD_BITS = SPARE_BITS - 1 };
  int exponent = exponent_of(a);
  Bits lesser = shift_sticky(digits_of(b) << GUARD_BITS, exponent - exponent_of(b));
  Bits sum = digits_of(a) << GUARD_BITS;
  sum = is_negative(a ^ b) ? sum - lesser : sum + lesser;
  return sum ? pack(sum, exponent - GUARD_BITS, a & SIGN) : a & b & SIGN;
}

// The digits of a nonzero number, moved up if it is subnormal so that the hidden bit's place is filled.
static inline Bits normalised(Bits x, int *exponent) {
  Bits digits = digits_of(x);
  *exponent = exponent_of(x);
  if (x & INFINITE) return digits;
  int shift = leading_zeros(digits) - SPARE_BITS;
  *exponent -= shift;
  return digits << shift;
}

static inline int is_ordinary(Bits x) { return magnitude(x) - 1 < INFINITE - 1; }

// For when a or b is zero, infinite or not a number.
static Bits special_product(Bits a, Bits b) {
  if (is_nan(a) || is_nan(b)) return (is_nan(a) ? a : b) | QUIET;
  if (is_finite(a) && is_finite(b)) return (a ^ b) & SIGN;
  return magnitude(a) && magnitude(b) ? ((a ^ b) & SIGN) | INFINITE : NOT_A_NUMBER;
}

static Bits multiply(Bits a, Bits b) {
  if (!is_ordinary(a) || !is_ordinary(b)) return special_product(a, b);
  int a_exponent, b_exponent;
  Bits product = multiply_sticky(normalised(a, &a_exponent) << SPARE_BITS, normalised(b, &b_exponent) << SPARE_BITS);
  return pack(product, a_exponent + b_exponent + WIDTH - 2 * SPARE_BITS, (a ^ b) & SIGN);
}

static Bits divide(Bits a, Bits b) {
  // Flipping the exponent bits takes the reciprocal of zero or infinity.
  if (!is_ordinary(b)) return special_product(a, is_nan(b) ? b : b ^ INFINITE);
  if (!is_ordinary(a)) return special_product(a, b);
  int a_exponent, b_exponent;
  Bits rest = normalised(a, &a_exponent), divisor = normalised(b, &b_exponent);

  // Long division, several bits at a time. divu sees only the top words, so its digit may be one too small.
  uint32_t divisor_top = (uint32_t)(divisor >> (WIDTH - 32)) + (WIDTH > 32);
  Bits quotient = rest >= divisor;
  if (quotient) rest -= divisor;
  int places = 0;
  for (; places < FRACTION_BITS + 2; places += QUOTIENT_STEP) {
    rest <<= QUOTIENT_STEP;
    uint32_t digit = (uint32_t)(rest >> (WIDTH - 32)) / divisor_top;
    rest -= divisor * digit;
    if (rest >= divisor) {
      rest -= divisor;
      digit++;
    }
    quotient = quotient << QUOTIENT_STEP | digit;
  }
  return pack(quotient << 1 | (rest != 0), a_exponent - b_exponent - places - 1, (a ^ b) & SIGN);
}

// -1, 0 or 1 as a is below, at or above b.
static int compare(Bits a, Bits b, int if_unordered) {
  if (is_nan(a) || is_nan(b)) return if_unordered;
  if (a == b || !magnitude(a | b)) return 0;
  return (is_negative(a | b) ? a > b : a < b) ? -1 : 1;
}

static Bits from_signed(int32_t value) { return value < 0 ? pack(-(uint32_t)value, 0, SIGN) : pack(value, 0, 0); }

// Rounds toward zero. A size too big for an integer of `bits` bits gives the greatest one, or the least if negative.
static uint64_t to_integer(Bits x, int bits) {
  int exponent = exponent_of(x);
  if (exponent < -FRACTION_BITS || is_nan(x)) return 0;
  uint64_t size;
  if (exponent + FRACTION_BITS >= bits) size = (UINT64_MAX >> (64 - bits)) + is_negative(x);
  else size = exponent < 0 ? digits_of(x) >> -exponent : (uint64_t)digits_of(x) << exponent;
  return is_negative(x) ? -size : size;
}
