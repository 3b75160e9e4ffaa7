// The four power modes (manual 8), two seconds in each. Watch the supply
// meter, and the LED on PWM0: it blinks while the CPU runs or waits, but
// its channel is told to sleep in doze, and has no clock in stop.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

static volatile int time_is_up;

// The interval timer runs from the 32 kHz crystal, which never stops.
void on_interrupt(void) {
  ITCSR |= ITCSR_ITIF;
  time_is_up = 1;
}

static void announce(const char *mode) {
  puts(mode);
  // Stop would freeze the UART in the middle of a character.
  fflush(stdout);
  time_is_up = 0;
}

int main(void) {
  PWMPR0 = 250; // 1,000 counts a second, so four blinks
  PWMWR0 = 125;
  ITDR = 2 * 8192 - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  NIER = INT_PIT;
  enable_interrupts();

  for (;;) {
    PWMCR0 = PWMCR_DOZE | PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(6);
    announce("run:  the CPU is busy doing nothing");
    while (!time_is_up) continue;

    announce("wait: the CPU's clock is off");
    cpu_wait();

    announce("doze: so is that of each peripheral with its DOZE bit set");
    cpu_doze();

    PWMCR0 = PWMCR_DIR; // a plain output, low
    announce("stop: only the crystal is running");
    cpu_stop();
  }
}
