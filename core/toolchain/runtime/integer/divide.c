// 64-bit division, under the names that compilers call. A zero divisor reaches divu, and raises its exception.
#include <stdint.h>

// Long division with 16-bit digits, each of which divu can do.
static uint64_t divide_by_halfword(uint64_t dividend, uint32_t divisor, uint64_t *remainder) {
  uint32_t high = dividend >> 32, low = dividend;
  uint32_t middle = high % divisor << 16 | low >> 16;
  uint32_t bottom = middle % divisor << 16 | (low & 0xFFFF);
  *remainder = bottom % divisor;
  return (uint64_t)(high / divisor) << 32 | (middle / divisor << 16 | bottom / divisor);
}

uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder) {
  uint64_t unwanted;
  if (!remainder) remainder = &unwanted;
  if ((dividend | divisor) >> 32 == 0) {
    *remainder = (uint32_t)dividend % (uint32_t)divisor;
    return (uint32_t)dividend / (uint32_t)divisor;
  }
  if (divisor <= 0xFFFF) return divide_by_halfword(dividend, divisor, remainder);

  uint64_t quotient = 0;
  if (dividend >= divisor) {
    int shift = __builtin_clzll(divisor) - __builtin_clzll(dividend);
    for (divisor <<= shift; shift >= 0; shift--, divisor >>= 1) {
      quotient <<= 1;
      if (dividend < divisor) continue;
      dividend -= divisor;
      quotient |= 1;
    }
  }
  *remainder = dividend;
  return quotient;
}

static uint64_t negated_if(int negative, uint64_t value) { return negative ? -value : value; }

uint64_t __udivdi3(uint64_t a, uint64_t b) { return __udivmoddi4(a, b, 0); }

uint64_t __umoddi3(uint64_t a, uint64_t b) {
  uint64_t remainder;
  __udivmoddi4(a, b, &remainder);
  return remainder;
}

int64_t __divdi3(int64_t a, int64_t b) {
  return negated_if((a ^ b) < 0, __udivdi3(negated_if(a < 0, a), negated_if(b < 0, b)));
}

int64_t __moddi3(int64_t a, int64_t b) {
  return negated_if(a < 0, __umoddi3(negated_if(a < 0, a), negated_if(b < 0, b)));
}
