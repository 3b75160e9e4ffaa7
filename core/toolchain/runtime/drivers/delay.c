// Waiting by counting instructions.
#include <delay.h>

unsigned cpu_hz = 16384000;

// In assembly, so that the time does not depend on the compiler: decne
// takes one clock and a taken branch two.
static void spin(unsigned clocks) {
  unsigned laps = clocks / 3 + 1;
  __asm__ volatile("1: decne %0\n bt 1b" : "+r"(laps) : : "cc");
}

void delay_ms(unsigned milliseconds) {
  unsigned clocks = cpu_hz / 1000;
  while (milliseconds--) spin(clocks);
}

void delay_us(unsigned microseconds) {
  if (microseconds >= 1000) delay_ms(microseconds / 1000);
  spin(microseconds % 1000 * (cpu_hz / 1000) / 1000);
}
