#include <mcore.h>
#include <mmc2001.h>

static volatile unsigned ticks; // 32 a second

void on_interrupt(void) {
  ITCSR |= ITCSR_ITIF;
  ticks++;
}

static void sleep_ticks(unsigned count) {
  unsigned start = ticks;
  while (ticks - start < count) cpu_stop();
}

int main(void) {
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;
  ITDR = 8192 / 32 - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  NIER = INT_PIT;
  enable_interrupts();

  for (;;) {
    EPDR |= EPDR_EPD4;
    sleep_ticks(1); // pins keep their levels
    EPDR &= ~EPDR_EPD4;
    sleep_ticks(31);
  }
}
