#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

#define COLUMNS 0xFF00
#define NO_KEY -1

// Gives 8 * row + column for a key that is down.
static int scan(void) {
  int column = 0;
  KPDR = 0; // every column low
  for (int row = 0; row < 8; row++)
    if ((KPDR & (1 << row)) == 0)
      return 8 * row + column;
  return NO_KEY;
}

int main(void) {
  KPDR = COLUMNS;
  KPCR = COLUMNS; // the columns are open drain,
  KDDR = COLUMNS; // and outputs

  int last = NO_KEY;
  for (;;) {
    int key = scan();
    if (key != last && key != NO_KEY)
      printf("row %d, column %d\n", key / 8, key % 8);
    last = key;
    delay_ms(10); // longer than a bounce
  }
}
