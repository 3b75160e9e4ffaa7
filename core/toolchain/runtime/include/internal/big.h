// Whole numbers of any size that a double can need, for converting exactly between binary and decimal.
#pragma once

#include <stdint.h>

// 16-bit limbs, lowest first, so that mult and divu can work on two at once. The user provides room for them.
typedef struct {
  int length;
  uint16_t *limbs;
} Big;

// number = number * factor + addend, each at most 2^16.
void __big_multiply(Big *number, unsigned factor, unsigned addend);
// Divides by at most 2^16, and returns the remainder.
unsigned __big_divide(Big *number, unsigned divisor);
// Multiplies by base^power. A negative power divides, and the result says whether anything was left over.
int __big_scale(Big *number, unsigned base, int power);
