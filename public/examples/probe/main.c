// Something for the debug probe to work on (manual 16). The probe reaches
// the chip only through the JTAG pins. Open the probe's panel, halt the
// CPU, and read and write the words whose addresses this prints.
#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

volatile unsigned laps;
volatile unsigned pattern = 0x3; // try 0x1, 0x5 or 0x7
volatile unsigned step_ms = 250;

int main(void) {
  printf("laps    is at %p\npattern is at %p\nstep_ms is at %p\n",
         (void *)&laps, (void *)&pattern, (void *)&step_ms);
  EPDR = 0;
  EPDDR = 0xF0;
  for (;; laps++) {
    for (int turn = 0; turn < 4; turn++) {
      // Two copies side by side, so that shifting rotates.
      unsigned twice = (pattern & 15) * 0x11;
      EPDR = twice << turn & 0xF0;
      delay_ms(step_ms);
    }
  }
}
