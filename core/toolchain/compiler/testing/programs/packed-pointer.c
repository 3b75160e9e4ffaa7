#include "check.h"

#pragma pack(1)
static struct { char first; int word; volatile short half; long long wide; } tight = {1, 0x11223344, 5, -6};
#pragma pack()

static int *word = &tight.word;

static NOINLINE int bump(int *number) { return ++*number; }

int main(void) {
  int aligned = 7;
  volatile short *half = &tight.half;
  long long *wide = &tight.wide;
  CHECK(*word == 0x11223344 && bump(word) == 0x11223345 && tight.word == 0x11223345);
  CHECK(bump(&aligned) == 8 && aligned == 8);
  *half -= 10;
  *wide *= *half;
  CHECK(tight.first == 1 && tight.half == -5 && tight.wide == 30);
}
