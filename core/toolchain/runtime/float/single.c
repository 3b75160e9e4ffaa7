// float arithmetic, under the names that compilers call.
#include <internal/ieee.h>

typedef uint32_t Bits;
#define WIDTH 32
#define FRACTION_BITS 23
#define QUOTIENT_STEP 7

#include <internal/format.h>

static inline int leading_zeros(Bits digits) { return __builtin_clz(digits); }

static inline Bits shift_sticky(Bits digits, int count) {
  return count > 31 ? digits != 0 : digits >> count | (digits >> count << count != digits);
}

static inline Bits multiply_sticky(Bits a, Bits b) {
  uint64_t product = __umulsidi3(a, b);
  return (Bits)(product >> 32) | ((Bits)product != 0);
}

#include <internal/arithmetic.h>

float __make_float(uint64_t digits, int exponent, int negative) {
  int excess = digits >> 32 ? 32 - leading_zeros(digits >> 32) : 0;
  return float_of_bits(pack(shift_right_sticky(digits, excess), exponent + excess, negative ? SIGN : 0));
}

float __addsf3(float a, float b) { return float_of_bits(add(bits_of_float(a), bits_of_float(b))); }
float __subsf3(float a, float b) { return float_of_bits(add(bits_of_float(a), bits_of_float(b) ^ SIGN)); }
float __mulsf3(float a, float b) { return float_of_bits(multiply(bits_of_float(a), bits_of_float(b))); }
float __divsf3(float a, float b) { return float_of_bits(divide(bits_of_float(a), bits_of_float(b))); }
float __negsf2(float a) { return float_of_bits(bits_of_float(a) ^ SIGN); }

// The caller compares each result with zero, so a NaN must give one that fails that comparison.
int __eqsf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), 1); }
int __nesf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), 1); }
int __ltsf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), 1); }
int __lesf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), 1); }
int __gtsf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), -1); }
int __gesf2(float a, float b) { return compare(bits_of_float(a), bits_of_float(b), -1); }
int __unordsf2(float a, float b) { return is_nan(bits_of_float(a)) || is_nan(bits_of_float(b)); }

float __floatsisf(int32_t value) { return float_of_bits(from_signed(value)); }
float __floatunsisf(uint32_t value) { return float_of_bits(pack(value, 0, 0)); }
float __floatdisf(int64_t value) { return __make_float(value < 0 ? -(uint64_t)value : value, 0, value < 0); }
float __floatundisf(uint64_t value) { return __make_float(value, 0, 0); }

int32_t __fixsfsi(float x) { return to_integer(bits_of_float(x), 31); }
uint32_t __fixunssfsi(float x) { return to_integer(bits_of_float(x), 32); }
int64_t __fixsfdi(float x) { return to_integer(bits_of_float(x), 63); }
uint64_t __fixunssfdi(float x) { return to_integer(bits_of_float(x), 64); }

double __extendsfdf2(float x) {
  Bits bits = bits_of_float(x);
  if (is_finite(bits)) return __make_double(digits_of(bits), exponent_of(bits), is_negative(bits));
  uint64_t fraction = (uint64_t)((is_nan(bits) ? bits | QUIET : bits) & (HIDDEN_BIT - 1)) << (52 - FRACTION_BITS);
  return double_of_bits((uint64_t)((bits & SIGN) | 0x7FF00000) << 32 | fraction);
}
