// A tone is PWM5 running at the note's pitch, high for half of each
// period (manual 15).
#include <delay.h>
#include <mmc2001.h>
#include <tone.h>

enum { LONGEST_PERIOD = 1023, SLOWEST_CLOCK = 7 };

// What each value of CLKSEL divides the system clock by.
static const unsigned DIVIDERS[] = {4,   8,    16,    64,
                                    256, 2048, 16384, 65536};

void tone_off(void) { PWMWR5 = 0; }

void tone(unsigned hz) {
  if (hz == 0) {
    tone_off();
    return;
  }
  // The fastest clock whose count fits in ten bits comes nearest to the
  // pitch.
  unsigned clocks = cpu_hz / hz, select = 0;
  while (select < SLOWEST_CLOCK &&
         clocks > LONGEST_PERIOD * DIVIDERS[select])
    select++;
  unsigned period = (clocks + DIVIDERS[select] / 2) / DIVIDERS[select];
  PWMPR5 = period;
  PWMWR5 = period / 2;
  PWMCR5 = PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(select);
}

unsigned tone_of_note(unsigned note) {
  // Notes 120 to 131. Each octave down halves the pitch.
  static const unsigned short TOP_OCTAVE[] = {8372,  8870,  9397,  9956,
                                              10548, 11175, 11840, 12544,
                                              13290, 14080, 14917, 15804};
  if (note > 127) return 0;
  unsigned half_hertz = 2 * TOP_OCTAVE[note % 12] >> (10 - note / 12);
  return (half_hertz + 1) / 2;
}
