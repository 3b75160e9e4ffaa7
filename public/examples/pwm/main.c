// Pulse-width modulation (manual 15). A channel counts up to its period,
// and its pin is high until the count reaches its width. Potentiometer 0
// sets the width, and 1 the period: see the LEDs, and hold INT0 to hear
// it.
#include <adc.h>
#include <delay.h>
#include <mmc2001.h>

enum { DIVIDE_BY_64 = 3, DIVIDE_BY_16384 = 6 };

static void set_wave(int channel, unsigned period, unsigned share) {
  PWMPR(channel) = period; // both wait for the present period to end
  PWMWR(channel) = period * share / ADC_MAX;
}

int main(void) {
  for (int channel = 0; channel < 6; channel++) set_wave(channel, 100, 0);
  unsigned running = PWMCR_MODE | PWMCR_COUNTEN;
  // Too fast to see, so it looks dimmed.
  PWMCR0 = running | PWMCR_CLKSEL(DIVIDE_BY_64);
  // The same, upside down.
  PWMCR1 = running | PWMCR_CLKSEL(DIVIDE_BY_64) | PWMCR_POL;
  // The same, slow enough to watch.
  PWMCR2 = running | PWMCR_CLKSEL(DIVIDE_BY_16384);
  PWMCR5 = running | PWMCR_CLKSEL(DIVIDE_BY_64); // the speaker

  for (;;) {
    unsigned share = adc_read(0),
             period = 200 + 800 * adc_read(1) / ADC_MAX;
    for (int channel = 0; channel < 3; channel++)
      set_wave(channel, period, share);
    set_wave(5, period, EPDR & EPDR_EPD0 ? 0 : share);
    delay_ms(10);
  }
}
