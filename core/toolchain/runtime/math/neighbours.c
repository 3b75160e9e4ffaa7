// Choosing between two numbers, and stepping from one toward another.
#include <internal/ieee.h>
#include <math.h>

double fmin(double x, double y) { return isnan(y) || x < y || (x == y && signbit(x)) ? x : y; }
double fmax(double x, double y) { return isnan(y) || x > y || (x == y && signbit(y)) ? x : y; }
double fdim(double x, double y) { return x <= y ? 0 : x - y; }

// Numbers of one sign are in the same order as their bits.
double nextafter(double x, double y) {
  if (!islessgreater(x, y)) return x == y ? y : x + y;
  return x == 0 ? copysign(double_of_bits(1), y) : double_of_bits(bits_of_double(x) + ((x < y) == (x > 0) ? 1 : -1));
}

double nexttoward(double x, long double y) { return nextafter(x, y); }

float nexttowardf(float x, long double y) {
  if (!islessgreater(x, y)) return x == y ? y : x + y;
  return x == 0 ? copysign(float_of_bits(1), y) : float_of_bits(bits_of_float(x) + ((x < y) == (x > 0) ? 1 : -1));
}

float nextafterf(float x, float y) { return nexttowardf(x, y); }
float fminf(float x, float y) { return fmin(x, y); }
float fmaxf(float x, float y) { return fmax(x, y); }
float fdimf(float x, float y) { return x <= y ? 0 : x - y; }
