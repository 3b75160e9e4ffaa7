// The edge port (manual 13): eight pins that are inputs, outputs or
// interrupts. Each button, on INT0 to INT3, switches one of the LEDs on
// INT4 to INT7.
#include <mcore.h>
#include <mmc2001.h>

enum { FALLING = 2, BUTTONS = 0x0F, LEDS = 0xF0 };

void on_interrupt(void) {
  // A flag stays set, however short the press was.
  unsigned pressed = EPFR & BUTTONS;
  EPFR = pressed; // writing ones clears just those
  EPDR ^= pressed << 4;
}

int main(void) {
  EPDR = 0;
  EPDDR = LEDS;
  // A button pulls its pin to ground.
  EPPAR = EPPAR_EPPA0(FALLING) | EPPAR_EPPA1(FALLING) |
          EPPAR_EPPA2(FALLING) | EPPAR_EPPA3(FALLING);
  NIER = INT_INT0 | INT_INT1 | INT_INT2 | INT_INT3;
  enable_interrupts();
  for (;;) cpu_wait();
}
