#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

void on_interrupt(void) {
  EPDR ^= EPDR_EPD4;
}

int main(void) {
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;

  ITDR = 8192 / 4 - 1;
  ITCSR = ITCSR_RLD | ITCSR_EN;

  puts("Type something.");
  for (;;) putchar(getchar());
}
