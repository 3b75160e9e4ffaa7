#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

static void read_sensor(void) {
  if (EPDR & EPDR_EPD0) return;
  puts("Waiting for the sensor...");
  for (;;) {
  }
}

int main(void) {
  puts(RSCR & RSCR_WDR ? "Rescued by the watchdog."
                       : "Started.");
  RSCR = 0; // forgets the cause
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;

  for (int lap = 0;; lap++) {
    read_sensor();
    if (lap % 10 == 0) EPDR ^= EPDR_EPD4;
    delay_ms(20);
  }
}
