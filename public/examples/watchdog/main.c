// The watchdog (manual 9.5) resets the chip unless the program keeps
// showing that it is well. Hold the button on INT0 for two seconds: the
// program gets stuck waiting for you to let go.
#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

static const char *cause_of_reset(void) {
  unsigned status = RSCR;
  RSCR = 0; // any write clears the causes
  if (status & RSCR_POR) return "power coming on";
  if (status & RSCR_WDR) return "the watchdog";
  return status & RSCR_LVRSTIN ? "low voltage" : "the reset button";
}

static void service_watchdog(void) {
  WSR = 0x5555;
  WSR = 0xAAAA;
}

int main(void) {
  printf("Reset by %s.\n", cause_of_reset());
  EPDR = 0;
  EPDDR = EPDDR_EPDD4;

  // Four half seconds; nothing but a reset can turn it off.
  WCR = WCR_WT(3) | WCR_WDE;
  for (;;) {
    while (!(EPDR & EPDR_EPD0)) continue;
    service_watchdog();
    EPDR ^= EPDR_EPD4;
    delay_ms(125);
  }
}
