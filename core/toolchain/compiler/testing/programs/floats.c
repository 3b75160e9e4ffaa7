#include "check.h"

int main(void) {
  double zero = HIDDEN(0.0), nan = zero / zero;
  float third = HIDDEN(1.0f) / 3;
  CHECK(third != 1.0 / 3 && third == (float)HIDDEN(1.0 / 3) && third * 3 == 1);
  CHECK(!-zero && 1 / -zero < 0 && nan && !HIDDEN(-0.0f));
  CHECK(!(nan < 1) && !(nan <= 1) && !(nan > 1) && !(nan >= 1) && !(nan == nan) && nan != nan);
  CHECK((int)HIDDEN(-2.9) == -2 && (unsigned)HIDDEN(4e9) == 4000000000u && (unsigned char)HIDDEN(200.5f) == 200);
  CHECK((long long)HIDDEN(-1e15) == -1000000000000000 && (unsigned long long)HIDDEN(1e19) == 10000000000000000000u);
  CHECK((double)HIDDEN(0xFFFFFFFFu) == 4294967295.0 && (float)HIDDEN((signed char)-3) == -3 && (double)HIDDEN(-1ull) == 0x1p64);
  CHECK((_Bool)HIDDEN(0.25) == 1);

  int whole = 7;
  whole *= 1.5;
  third++;
  CHECK(whole == 10 && third > 1.33f && third < 1.34f);
}
