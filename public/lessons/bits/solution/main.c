#include <mmc2001.h>

#define BUTTON (1 << 0)    // INT0
#define LED (1 << 4)       // INT4
#define POWER_LED (1 << 7) // INT7

int main(void) {
  EPDR = POWER_LED;
  EPDDR = LED | POWER_LED;

  for (;;) {
    if ((EPDR & BUTTON) == 0) {
      EPDR |= LED;
    } else {
      EPDR &= ~LED;
    }
  }
}
