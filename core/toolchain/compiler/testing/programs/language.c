// What the type checker spells out for the later stages.
#include "check.h"

struct pair { short a, b; };
struct fields { int plain : 3; signed minus : 3; _Bool flag : 1; unsigned long long wide : 40; };
struct __attribute__((packed)) frame { char tag; int values[2]; struct pair inner; };

static int calls, shared;
static int next(void) { return ++calls; }
static int change_shared(void) { shared |= 4; return 1; }
static struct pair swapped(struct pair p) { return (struct pair){p.b, p.a}; }
static int corner(int rows, int columns, int grid[rows][columns]) { return grid[rows - 1][columns - 1] + sizeof *grid; }
static int old_style(c, f) char c; float f; { return c + f; }

static int sum(int count, ...) {
  __builtin_va_list list, copy;
  __builtin_va_start(list, count);
  __builtin_va_copy(copy, list);
  int total = __builtin_va_arg(copy, int);
  while (count--) total += __builtin_va_arg(list, int);
  __builtin_va_end(list);
  return total;
}

int main(void) {
  struct fields f = {7, 7, 2, HIDDEN(1)};
  CHECK(f.plain == 7 && f.minus == -1 && f.flag == 1 && f.plain - 8 < 0);
  CHECK(f.wide - 2 == 0xffffffffff && (f.wide << 39) * 2 == 0);
  CHECK((f.plain = 9) == 1 && f.flag++ == 1 && f.flag == 1);

  int list[12] = {[2] = next(), 5, [8 ... 9] = 3};
  CHECK(list[2] == 1 && list[3] == 5 && list[9] == 3 && list[HIDDEN(11)] == 0);
  list[next()] += 2;
  CHECK(calls == 2 && list[2] == 3 && 3[list] == 5);
  shared |= change_shared();
  CHECK(shared == 5 && (next() ?: 9) == 3 && calls == 3);

  for (int pass = 0; pass < 2; pass++) {
    char table[] = {1, 2, 3, 4, 5, 6, 7, 8, 9}, name[8] = "ab";
    int *fresh = (int[]){pass, 0};
    CHECK(table[HIDDEN(8)]++ == 9 && name[HIDDEN(7)]++ == 0 && fresh[1]++ == 0 && *fresh == pass);
  }
  struct { struct pair p[2]; } nested = {.p[0].b = 1, .p[0] = {2}, swapped((struct pair){3, 4})};
  CHECK(nested.p[0].a == 2 && nested.p[0].b == 0 && nested.p[1].a == 4);

  struct frame frames[2] = {[1] = {1, {2, 3}, {4, 5}}};
  frames[1].values[HIDDEN(1)] <<= 8;
  CHECK(frames[1].values[1] == 768 && swapped(frames[HIDDEN(1)].inner).a == 5);

  int n = HIDDEN(3);
  typedef int row[n++];
  row grid[n], *cursor = grid;
  grid[3][2] = 30;
  CHECK(sizeof grid == 48 && corner(4, 3, grid) == 42 && &grid[3] - ++cursor == 2);
  CHECK(({ char text[n]; text[3] = 6; text[3] + sizeof text; }) == 10);

  unsigned char byte = HIDDEN(200);
  byte /= -2;
  _Bool truth = 0.5 * byte;
  CHECK(byte == 156 && truth == 1 && (long long)(void *)HIDDEN(-8) == -8);
  CHECK(old_style(HIDDEN(258), 1.5f) == 3 && sum(2, 10, 20) == 40 && __func__[3] == 'n');
  CHECK(__builtin_bswap16(HIDDEN(0x1234)) == 0x3412 && __builtin_ctz(8) == 3 && __builtin_strlen("abc") == 3);
  switch (n) {
    case 1 ... 3: CHECK(0);
    case 4 ... 6: return 0;
  }
  CHECK(0);
}
