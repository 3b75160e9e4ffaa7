// The interval timer (manual 9.6) counts down at 8,192 Hz, and interrupts
// each time that it reaches zero. Here it drives a binary counter on the
// LEDs of INT4 to INT7.
#include <mcore.h>
#include <mmc2001.h>

enum { TICKS_PER_SECOND = 8 };

// Volatile, because it changes behind main's back.
static volatile unsigned ticks;

void on_interrupt(void) {
  // Writing a one clears the flag; without this the interrupt would come
  // straight back.
  ITCSR |= ITCSR_ITIF;
  ticks++;
}

int main(void) {
  EPDR = 0;
  EPDDR = 0xF0;

  ITDR = 8192 / TICKS_PER_SECOND - 1; // zero lasts a count too
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN; // the timer may ask,
  NIER = INT_PIT; // the interrupt controller passes it on,
  enable_interrupts(); // and the CPU listens

  for (;;) {
    cpu_wait();
    EPDR = ticks % 16 << 4;
  }
}
