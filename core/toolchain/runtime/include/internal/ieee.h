// What the library's floating-point code shares.
#pragma once

#include <stdint.h>

static inline uint64_t bits_of_double(double x) { return (union { double x; uint64_t bits; }){x}.bits; }
static inline double double_of_bits(uint64_t bits) { return (union { uint64_t bits; double x; }){bits}.x; }
static inline uint32_t bits_of_float(float x) { return (union { float x; uint32_t bits; }){x}.bits; }
static inline float float_of_bits(uint32_t bits) { return (union { uint32_t bits; float x; }){bits}.x; }

// The nearest number to digits * 2^exponent, with ties to even. Where digits have been dropped, at least
// two more than the format holds must be given, with the lowest set to stand for the rest.
double __make_double(uint64_t digits, int exponent, int negative);
float __make_float(uint64_t digits, int exponent, int negative);

uint64_t __umulsidi3(uint32_t a, uint32_t b);
// The high half of a 128-bit product. The other half goes in *low.
uint64_t __multiply_high(uint64_t a, uint64_t b, uint64_t *low);

// Shifts right by any count, and sets the lowest bit if a one fell off the end.
static inline uint64_t shift_right_sticky(uint64_t digits, int count) {
  if (count > 63) return digits != 0;
  uint64_t kept = digits >> count;
  return kept | (kept << count != digits);
}
