#include "check.h"

static NOINLINE int dense(int n) {
  int steps = 0;
  switch (n) {
    case -1: steps++;
    case 0: steps++;
    case 1: return steps;
    case 3 ... 5: steps = 35; break;
    default: steps = 100;
    case 6: steps++; break;
  }
  return steps;
}

static NOINLINE int sparse(unsigned n) {
  switch (n) {
    case 1: return 1;
    case 100: return 2;
    case 1000 ... 2000: return 3;
    case 0x80000000: return 4;
    case 0xFFFFFFFF: return 5;
  }
  return 0;
}

static NOINLINE int wide(long long n) {
  switch (n) {
    case -0x100000000: return 1;
    case 0: return 2;
    case 1: return 3;
    case 0x100000000: return 4;
    default: return 0;
  }
}

/* The switch jumps into the middle of the loop, which so has two ways in. */
static NOINLINE int count_in_pairs(int n) {
  int count = 0;
  switch (n % 2) {
    do {
      case 0: count++, n--;
      case 1: count++, n--;
    } while (n > 0);
  }
  return count;
}

/* All three change at once on each turn. */
static NOINLINE int rotate(int turns) {
  int a = 1, b = 2, c = 3;
  while (turns--) {
    int first = a;
    a = b, b = c, c = first;
  }
  return 100 * a + 10 * b + c;
}

/* What is wanted after the loop is the value from the turn before. */
static NOINLINE int last_before(int limit) {
  int i = 0, before;
  do before = i++;
  while (i < limit);
  return before;
}

static NOINLINE int divide_unless_zero(int turns, int divisor) {
  int sum = 0;
  for (int i = 0; i < turns; i++)
    if (divisor) sum += 100 / divisor;
  return sum;
}

static int calls;
static int called(int value) { return calls++, value; }
static int factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
static int is_odd(unsigned n);
static int is_even(unsigned n) { return n == 0 || is_odd(n - 1); }
static int is_odd(unsigned n) { return n != 0 && is_even(n - 1); }

int main(void) {
  static const int expected[] = {101, 2, 1, 0, 101, 35, 35, 35, 1, 101};
  for (int n = -2; n <= 7; n++) CHECK(dense(n) == expected[n + 2]);
  CHECK(sparse(1) == 1 && sparse(999) == 0 && sparse(2000) == 3 && sparse(2001) == 0 && sparse(1u << 31) == 4 && sparse(-1) == 5);
  CHECK(wide(-0x100000000) == 1 && wide(0) == 2 && wide(0x100000000) == 4 && wide(0x100000001) == 0);
  CHECK(count_in_pairs(5) == 5 && count_in_pairs(6) == 6);
  CHECK(rotate(0) == 123 && rotate(1) == 231 && rotate(5) == 312);
  CHECK(last_before(5) == 4 && divide_unless_zero(3, 0) == 0 && divide_unless_zero(3, 10) == 30);
  CHECK(!(called(0) && called(1)) && (called(1) || called(1)) && (called(0) ? called(1) : called(2)) == 2 && calls == 4);
  CHECK(factorial(HIDDEN(6)) == 720 && is_odd(HIDDEN(7)));

  calls = 10;
  calls += called(5);
  CHECK(calls == 16);

  int sum = 0;
  for (int i = 0;; i++) {
    sum += ({ if (i == 2) continue; if (i == 5) goto done; i; });
  }
done:
  CHECK(sum == 8);
}
