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

  for (;;) {
    delay_ms(250);
    EPDR ^= EPDR_EPD4;
    work();
  }
}
