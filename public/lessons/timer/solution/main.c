#include <delay.h>
#include <mmc2001.h>
#include <stdlib.h>

// Stands for a real job, whose length varies.
static void work(void) {
  delay_ms(20 + rand() % 100);
}

int main(void) {
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;

  ITDR = 8192 / 4 - 1; // four changes a second
  ITCSR = ITCSR_RLD | ITCSR_EN;

  for (;;) {
    while ((ITCSR & ITCSR_ITIF) == 0) {
    }
    ITCSR |= ITCSR_ITIF; // a 1 clears it
    EPDR ^= EPDR_EPD4;
    work();
  }
}
