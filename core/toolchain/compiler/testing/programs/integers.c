#include "check.h"

/* An operation with a constant is rewritten in many ways. It must agree with the plain instruction. */
#define SAME(x, op, c) CHECK(((x) op (c)) == ((x) op HIDDEN(c)) && ((c) op ((x) | 1)) == (HIDDEN(c) op ((x) | 1)))
#define SAME_ORDER(x, c) CHECK(((x) < (c)) == ((x) < HIDDEN(c)) && ((x) > (c)) == ((x) > HIDDEN(c)) && ((x) == (c)) == ((x) == HIDDEN(c)))
#define WITH(x, c) SAME(x, +, c); SAME(x, -, c); SAME(x, *, c); SAME(x, /, c); SAME(x, %, c); SAME(x, &, c); SAME(x, |, c); SAME(x, ^, c); SAME_ORDER(x, c)
#define SHIFTS(x, c) CHECK((x) << (c) == (x) << HIDDEN(c) && (x) >> (c) == (x) >> HIDDEN(c))

static void with_unsigned(unsigned x) {
  WITH(x, 1u); WITH(x, 10u); WITH(x, 31u); WITH(x, 32u); WITH(x, 33u); WITH(x, 255u);
  WITH(x, 0x80000000u); WITH(x, 0xFFFFFFFFu); WITH(x, 0xFFFFFFDEu);
  SHIFTS(x, 0); SHIFTS(x, 1); SHIFTS(x, 31);
  CHECK((x << 5 | x >> 27) == (x << HIDDEN(5) | x >> HIDDEN(27)));
  CHECK((x >> 20 >> 20) == 0 && (x & 0xFF) < 256 && !(x >> 9 & 4) == !(x & HIDDEN(0x800)));
}

static void with_signed(int x) {
  WITH(x, 2); WITH(x, 7); WITH(x, 16); WITH(x, -1); WITH(x, -8);
  SHIFTS(x, 3);
  CHECK((x % 8 ? 1 : 0) == (x % HIDDEN(8) != 0) && (x & 255) % 4 == (x & 3));
  CHECK(x >> 20 >> 20 == -(x < 0) && (x >> 30 & 8) == (x < 0 ? 8 : 0));
}

static void with_wide(unsigned long long x) {
  WITH(x, 1ull); WITH(x, 0xFFFFFFFFull); WITH(x, 0x100000000ull);
  SHIFTS(x, 1); SHIFTS(x, 31); SHIFTS(x, 32); SHIFTS(x, 33); SHIFTS(x, 63);
  CHECK((long long)x >> 40 == (long long)x >> HIDDEN(40) && -x + x == 0);
}

int main(void) {
  static const unsigned samples[] = {0, 1, 31, 32, 33, 256, 12345, 0x7FFFFFFF, 0x80000000, 0xFFFFFFF8, 0xFFFFFFFF};
  for (unsigned i = 0; i < sizeof samples / sizeof *samples; i++) {
    with_unsigned(samples[i]);
    with_signed((int)samples[i] / 64);
    with_wide(samples[i] * 0x100000001ull - i);
  }

  CHECK(HIDDEN(-7) / 2 == -3 && HIDDEN(-7) % 4 == -3 && HIDDEN(7) / -2 == -3);
  CHECK((signed char)HIDDEN(0x180) == -128 && (short)HIDDEN(0x18000) == -32768 && (char)HIDDEN(-1) == 255);
  CHECK(HIDDEN(0xFFFFFFFFull) + 1 == 0x100000000 && HIDDEN(0x100000000ll) - 1 == 0xFFFFFFFF);
  CHECK(HIDDEN(-1ll) < 0 && HIDDEN(0x80000000ll) > 1 && (long long)HIDDEN(-2) == -2 && (long long)HIDDEN(-2u) > 0);
  CHECK(__builtin_clz(HIDDEN(0x00F00000)) == 8);

  unsigned char byte = 250;
  signed char small = 120;
  _Bool flag = 0;
  for (int i = HIDDEN(0); i < 10; i++) byte++, small++, flag += 2;
  CHECK(byte == 4 && small == -126 && flag == 1);
  CHECK(flag-- == 1 && flag-- == 0 && flag == 1);
}
