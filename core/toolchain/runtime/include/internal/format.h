// The parts of an IEEE 754 number. Define Bits, WIDTH and FRACTION_BITS first.
#pragma once

#define SIGN ((Bits)1 << (WIDTH - 1))
#define HIDDEN_BIT ((Bits)1 << FRACTION_BITS)
#define INFINITE (SIGN - HIDDEN_BIT)
#define QUIET (HIDDEN_BIT >> 1)

enum { SPARE_BITS = WIDTH - 1 - FRACTION_BITS, BIAS = (1 << (SPARE_BITS - 1)) - 1 };

static inline int is_negative(Bits x) { return x >> (WIDTH - 1); }
static inline Bits magnitude(Bits x) { return x & ~SIGN; }
static inline int is_nan(Bits x) { return magnitude(x) > INFINITE; }
static inline int is_finite(Bits x) { return (x & INFINITE) != INFINITE; }

// A finite number's size is digits_of(x) * 2^exponent_of(x).
static inline Bits digits_of(Bits x) { return (x & (HIDDEN_BIT - 1)) | (x & INFINITE ? HIDDEN_BIT : 0); }
static inline int exponent_of(Bits x) {
  int field = magnitude(x) >> FRACTION_BITS;
  return (field ? field : 1) - BIAS - FRACTION_BITS;
}
