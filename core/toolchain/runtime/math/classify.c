// The functions that only look at a number's sign and exponent.
#include <internal/double.h>
#include <math.h>

int __fpclassifyd(double x) {
  Bits size = magnitude(bits_of_double(x));
  if (size >= INFINITE) return size == INFINITE ? FP_INFINITE : FP_NAN;
  return size >= HIDDEN_BIT ? FP_NORMAL : size ? FP_SUBNORMAL : FP_ZERO;
}

int __fpclassifyf(float x) {
  uint32_t size = bits_of_float(x) << 1;
  if (size >= 0xFF000000) return size == 0xFF000000 ? FP_INFINITE : FP_NAN;
  return size >> 24 ? FP_NORMAL : size ? FP_SUBNORMAL : FP_ZERO;
}

int __signbitd(double x) { return is_negative(bits_of_double(x)); }

double fabs(double x) { return double_of_bits(magnitude(bits_of_double(x))); }
double copysign(double x, double y) { return double_of_bits(bits_of_double(fabs(x)) | (bits_of_double(y) & SIGN)); }
double nan(const char *tag) { return NAN; }

float fabsf(float x) { return float_of_bits(bits_of_float(x) << 1 >> 1); }
float copysignf(float x, float y) { return float_of_bits(bits_of_float(fabsf(x)) | bits_of_float(y) >> 31 << 31); }
float nanf(const char *tag) { return NAN; }
