#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

void on_interrupt(void) {
  ITCSR |= ITCSR_ITIF; // ends the request
  EPDR ^= EPDR_EPD4;
}

int main(void) {
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;

  ITDR = 8192 / 4 - 1;
  // The timer may ask,
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  NIER = INT_PIT;      // the request is passed on,
  enable_interrupts(); // and the CPU listens

  puts("Type something.");
  for (;;) putchar(getchar());
}
