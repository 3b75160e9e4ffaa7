// The rest of libgcc's integer functions.
#include <stdint.h>
#include <strings.h>

int __popcountsi2(uint32_t bits) {
  int count = 0;
  for (; bits; bits &= bits - 1) count++;
  return count;
}

int __popcountdi2(uint64_t bits) { return __popcountsi2(bits >> 32) + __popcountsi2(bits); }
int __paritysi2(uint32_t bits) { return __popcountsi2(bits) & 1; }
int __paritydi2(uint64_t bits) { return __popcountdi2(bits) & 1; }

int __ffssi2(uint32_t bits) { return bits ? __builtin_ctz(bits) + 1 : 0; }
int __ffsdi2(uint64_t bits) { return bits ? __builtin_ctzll(bits) + 1 : 0; }
int ffs(int bits) { return __ffssi2(bits); }
int ffsl(long bits) { return __ffssi2(bits); }
int ffsll(long long bits) { return __ffsdi2(bits); }

// How many bits after the sign are copies of it.
int __clrsbdi2(int64_t value) { return __builtin_clzll((uint64_t)(value ^ value >> 63) << 1 | 1); }
int __clrsbsi2(int32_t value) { return __clrsbdi2(value) - 32; }

uint32_t __bswapsi2(uint32_t word) { return word << 24 | (word & 0xFF00) << 8 | (word >> 8 & 0xFF00) | word >> 24; }
uint64_t __bswapdi2(uint64_t pair) { return (uint64_t)__bswapsi2(pair) << 32 | __bswapsi2(pair >> 32); }

int64_t __negdi2(int64_t value) { return -(uint64_t)value; }
// 0, 1 or 2 for less, equal or greater.
int __cmpdi2(int64_t a, int64_t b) { return (a >= b) + (a > b); }
int __ucmpdi2(uint64_t a, uint64_t b) { return (a >= b) + (a > b); }
