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

  WCR = WCR_WT(3) | WCR_WDE; // two seconds

  for (int lap = 0;; lap++) {
    read_sensor();
    if (lap % 10 == 0) EPDR ^= EPDR_EPD4;
    delay_ms(20);

    WSR = 0x5555; // a whole lap has gone well
    WSR = 0xAAAA;
  }
}
