// double arithmetic, under the names that compilers call.
#include <internal/double.h>

#define QUOTIENT_STEP 11
#define shift_sticky shift_right_sticky

static inline int leading_zeros(Bits digits) {
  return digits >> 32 ? __builtin_clz(digits >> 32) : 32 + __builtin_clz(digits);
}

static inline Bits multiply_sticky(Bits a, Bits b) {
  uint64_t low, high = __multiply_high(a, b, &low);
  return high | (low != 0);
}

#include <internal/arithmetic.h>

double __make_double(uint64_t digits, int exponent, int negative) {
  return double_of_bits(pack(digits, exponent, negative ? SIGN : 0));
}

double __adddf3(double a, double b) { return double_of_bits(add(bits_of_double(a), bits_of_double(b))); }
double __subdf3(double a, double b) { return double_of_bits(add(bits_of_double(a), bits_of_double(b) ^ SIGN)); }
double __muldf3(double a, double b) { return double_of_bits(multiply(bits_of_double(a), bits_of_double(b))); }
double __divdf3(double a, double b) { return double_of_bits(divide(bits_of_double(a), bits_of_double(b))); }
double __negdf2(double a) { return double_of_bits(bits_of_double(a) ^ SIGN); }

// The caller compares each result with zero, so a NaN must give one that fails that comparison.
int __eqdf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), 1); }
int __nedf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), 1); }
int __ltdf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), 1); }
int __ledf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), 1); }
int __gtdf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), -1); }
int __gedf2(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), -1); }
int __unorddf2(double a, double b) { return is_nan(bits_of_double(a)) || is_nan(bits_of_double(b)); }
int __compare_doubles(double a, double b) { return compare(bits_of_double(a), bits_of_double(b), 2); }

double __floatsidf(int32_t value) { return double_of_bits(from_signed(value)); }
double __floatunsidf(uint32_t value) { return double_of_bits(pack(value, 0, 0)); }
double __floatdidf(int64_t value) { return __make_double(value < 0 ? -(uint64_t)value : value, 0, value < 0); }
double __floatundidf(uint64_t value) { return __make_double(value, 0, 0); }

int32_t __fixdfsi(double x) { return to_integer(bits_of_double(x), 31); }
uint32_t __fixunsdfsi(double x) { return to_integer(bits_of_double(x), 32); }
int64_t __fixdfdi(double x) { return to_integer(bits_of_double(x), 63); }
uint64_t __fixunsdfdi(double x) { return to_integer(bits_of_double(x), 64); }

float __truncdfsf2(double x) {
  Bits bits = bits_of_double(x);
  if (!is_nan(bits)) return __make_float(digits_of(bits), exponent_of(bits), is_negative(bits));
  uint32_t fraction = (bits & (HIDDEN_BIT - 1)) >> (FRACTION_BITS - 23);
  return float_of_bits((uint32_t)is_negative(bits) << 31 | 0x7FC00000 | fraction);
}
