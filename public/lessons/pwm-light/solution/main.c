#include <mmc2001.h>

int main(void) {
  PWMPR0 = 1000; // 16,384,000 / 16 / 1,000 = 1,024
  PWMWR0 = 100;
  PWMCR0 = PWMCR_MODE | PWMCR_COUNTEN |
           PWMCR_CLKSEL(2);

  for (;;) {
    int pressed = (EPDR & EPDR_EPD0) == 0;
    PWMWR0 = pressed ? 750 : 100;
  }
}
