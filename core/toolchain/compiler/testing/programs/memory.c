#include "check.h"

struct fields {
  unsigned flag : 1;
  signed small : 5;
  unsigned char byte;
  signed long long wide : 40;
  unsigned rest : 20;
};

struct __attribute__((packed)) tight {
  char first;
  int word;
  unsigned skip : 5;
  unsigned long long across : 62;
  short last;
};

struct point { short x, y; };
struct line { struct point from, to; char name[70]; };

static int table[40] = {[1] = 1, [39] = 39};
static struct { const char *text; int *item; char tail[50]; } links = {"a\"\\\n\377" "1" + 1, &table[39], {[48] = 7}};
static int shared;
/* Names that mean something else to the assembler. */
int r1 = 1, sp = 2, psr = 3;
NOINLINE int r15(void) { return r1 + sp + psr; }

static NOINLINE int store_both(int *a, int *b) {
  *a = 1;
  *b = 2;
  return *a;
}

static NOINLINE int through_bytes(int *word, int index) {
  *word = 0;
  ((char *)word)[index] = 1;
  int before = *word;
  *word = 5;
  return before;
}

static NOINLINE void bump(void) { shared++; }

int main(void) {
  struct fields f = {1, -3, 200, -5, 0xFFFFF};
  CHECK(f.flag == 1 && f.small == -3 && f.byte == 200 && f.wide == -5 && f.rest == 0xFFFFF);
  CHECK((f.small = HIDDEN(17)) == -15 && ++f.rest == 0 && (f.wide = HIDDEN(0x8000000000)) == -0x8000000000);
  CHECK(f.flag == 1 && f.byte == 200);

  static struct tight tights[2];
  struct tight *t = HIDDEN(&tights[1]);
  *t = (struct tight){1, 0x12345678, 31, 0x2123456789ABCDEF, -2};
  t->word++;
  t->across ^= 0xFF;
  CHECK(t->first == 1 && t->word == 0x12345679 && t->skip == 31 && t->across == 0x2123456789ABCD10 && t->last == -2);

  union { unsigned word; unsigned char bytes[4]; float number; } pun = {0x3F800000};
  CHECK(pun.number == 1 && pun.bytes[1] == 0x80);
  pun.bytes[3] = 1;
  CHECK(pun.word == 0x3F800001);

  struct line a = {{1, 2}, {3, 4}, "first"}, b, c;
  c = b = a;
  b.from = HIDDEN(1) ? a.to : a.from;
  CHECK(b.from.y == 4 && c.from.y == 2 && c.name[4] == 't' && c.name[69] == 0);

  CHECK(links.text[0] == '"' && links.text[3] == 255 && links.text[4] == '1' && *links.item == 39 && table[20] == 0);
  CHECK(links.tail[48] == 7 && links.tail[49] == 0);

  int x, *pointer = &x;
  CHECK(store_both(&x, &x) == 2 && through_bytes(&x, 2) == 0x100 && *pointer == 5);
  CHECK(r15() == 6 && HIDDEN(r15 + 0)() == 6);
  shared = 1;
  bump();
  CHECK(shared == 2);
  table[HIDDEN(1)] = 9;
  CHECK(table[1] == 9);
}
