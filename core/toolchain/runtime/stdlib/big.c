// See internal/big.h.
#include <internal/big.h>

void __big_multiply(Big *number, unsigned factor, unsigned addend) {
  uint16_t *limb = number->limbs, *end = limb + number->length;
  for (; limb < end; limb++, addend >>= 16) *limb = addend += *limb * factor;
  if (addend) number->limbs[number->length++] = addend;
}

unsigned __big_divide(Big *number, unsigned divisor) {
  unsigned rest = 0;
  for (uint16_t *limb = number->limbs + number->length; limb > number->limbs;) {
    rest = rest << 16 | *--limb;
    *limb = rest / divisor;
    rest -= *limb * divisor;
  }
  if (number->length && !number->limbs[number->length - 1]) number->length--;
  return rest;
}

int __big_scale(Big *number, unsigned base, int power) {
  unsigned left_over = 0;
  for (int count = power < 0 ? -power : power; count > 0;) {
    unsigned factor = 1;
    for (; count > 0 && factor * base <= 0x10000; count--) factor *= base;
    if (power < 0) left_over |= __big_divide(number, factor);
    else __big_multiply(number, factor, 0);
  }
  return left_over != 0;
}
