#include <mmc2001.h>

int main(void) {
  PWMPR0 = 1000;
  PWMWR0 = 500;
  PWMCR0 = PWMCR_MODE | PWMCR_COUNTEN |
           PWMCR_CLKSEL(6);

  for (;;) {
  }
}
