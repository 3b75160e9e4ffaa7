#include <setjmp.h>
#include <stdarg.h>
#include "check.h"

static NOINLINE int sum(int count, ...) {
  va_list list;
  int total = 0;
  va_start(list, count);
  while (count--) total += va_arg(list, int);
  va_end(list);
  return total;
}

static NOINLINE int trace(int n, int square[n][n]) {
  int total = 0;
  for (int i = 0; i < n; i++) total += square[i][i];
  return total;
}

/* The arrays must be freed, or together they would not fit in RAM. */
static NOINLINE int arrays(int n) {
  int total = 0, turn = 0;
again:;
  int square[n][n];
  for (int i = 0; i < n; i++) {
    char scratch[100 * n];
    scratch[0] = i;
    square[i][i] = sum(8, 1, 1, 1, 1, 1, 1, 1, scratch[0]);
    if (i % 2) continue;
    total += sizeof scratch == 100 * n;
  }
  if (++turn < 100) goto again;
  return total + trace(n, square);
}

static NOINLINE int with_alloca(int n, int b, int c, int d, int e, int f, int seventh) {
  int *cells[3];
  for (int i = 0; i < 3; i++) *(cells[i] = __builtin_alloca(n)) = i + seventh;
  CHECK(((unsigned)cells[1] & 7) == 0);
  return sum(7, b, c, d, e + f, *cells[0], *cells[1], *cells[2]);
}

/* A load or store reaches 60 bytes at most, and only 15 for a byte. */
static NOINLINE int far_slots(int seed) {
  volatile char bytes[5003];
  volatile short halves[300];
  bytes[5002] = seed, bytes[17] = seed + 1, halves[299] = seed + 2;
  return bytes[5002] + bytes[17] + halves[299];
}

#define TWENTY(f) f(0) f(1) f(2) f(3) f(4) f(5) f(6) f(7) f(8) f(9) f(10) f(11) f(12) f(13) f(14) f(15) f(16) f(17) f(18) f(19)
#define DECLARE(n) unsigned a##n = HIDDEN(n), b##n = a##n * 3;
#define STIR(n) a##n += b##n / divisor + carry, carry = b##n ^ turn, b##n = a##n - 1000003;
#define TOTAL(n) + a##n * (n + 1)

/* Far more values than registers. */
static NOINLINE unsigned crowded(unsigned divisor) {
  unsigned carry = 0;
  TWENTY(DECLARE)
  for (int turn = 0; turn < 4; turn++) {
    TWENTY(STIR)
    if (turn == 2) carry += sum(1, a3);
  }
  return TWENTY(TOTAL);
}

static NOINLINE unsigned roomy(unsigned divisor) {
  unsigned a[20], b[20], carry = 0, total = 0;
  for (int n = 0; n < 20; n++) a[n] = n, b[n] = 3 * n;
  for (int turn = 0; turn < 4; turn++) {
    for (int n = 0; n < 20; n++) a[n] += b[n] / divisor + carry, carry = b[n] ^ turn, b[n] = a[n] - 1000003;
    if (turn == 2) carry += a[3];
  }
  for (int n = 0; n < 20; n++) total += a[n] * (n + 1);
  return total;
}

typedef struct {
  _Alignas(32) int cells[3];
} Line;

static NOINLINE int on_boundary(volatile void *address, unsigned boundary) { return (unsigned)address % boundary == 0; }

/* Each level has the stack at another multiple of 8. */
static NOINLINE int aligned(int n, int b, int c, int d, int e, int f, Line passed) {
  char before = 1, buffer[5] __attribute__((aligned(16))) = "four", after = 2;
  _Alignas(64) char varying[n + 1];
  Line line = passed;
  for (int i = 0; i <= n; i++) varying[i] = 9;
  CHECK(on_boundary(buffer, 16) && on_boundary(varying, 64) && on_boundary(&line, 32) && on_boundary(&passed, 32));
  return before + after + buffer[3] + line.cells[2] + (n ? aligned(n - 1, b, c, d, e, f, line) : 0);
}

static jmp_buf back;

static NOINLINE int retry(int unchanged) {
  volatile int tries = 0;
  int tripled = unchanged * 3;
  if (setjmp(back) < 3) {
    crowded(++tries);
    longjmp(back, tries);
  }
  return tries + tripled;
}

int main(void) {
  CHECK(sum(0) == 0 && sum(9, 1, 2, 3, 4, 5, 6, 7, 8, 9) == 45);
  CHECK(arrays(10) == 500 + 115);
  CHECK(with_alloca(5, 1, 2, 3, 4, 5, 100) == 318);
  CHECK(far_slots(10) == 33);
  CHECK(crowded(7) == roomy(7));
  CHECK(aligned(19, 0, 0, 0, 0, 0, (Line){{1, 2, 3}}) == 20 * (6 + 'r'));
  CHECK(retry(5) == 18);
}
