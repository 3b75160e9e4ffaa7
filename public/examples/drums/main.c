// A drum machine that plays samples through PWM. The keypad's top four
// rows are the drums, and its columns the eight steps of a bar: press a
// key to put a beat in or take it out. The bottom four rows play the
// drums at once. Potentiometer 0 is the tempo, and potentiometer 1 the
// speed at which the samples are played.
#include <adc.h>
#include <keypad.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

#include "samples.h"

enum {
  PERIOD = 16384000 / 4 / SAMPLE_HZ,
  STEPS = 8,
  SILENT = SAMPLE_LENGTH << 8
};
enum { REST = 1, BEAT, REST_NOW, BEAT_NOW };

static const char *const NAMES[DRUMS] = {"Bell", "Hat", "Snr", "Kick"};
// Bit 0 is the first step.
static unsigned char patterns[DRUMS] = {0b10000000, 0b01111111,
                                        0b01000100, 0b00110001};

// How far each drum is through its sample, and how far it moves each
// period, in 256ths of a point.
static volatile unsigned places[DRUMS] = {SILENT, SILENT, SILENT, SILENT};
static volatile unsigned speed = 256;
static volatile unsigned periods;

// The speaker's filter turns the width of each pulse into a level, so the
// PWM is a digital-to-analogue converter.
__attribute__((fast_interrupt)) static void next_sample(void) {
  (void)PWMCR5; // reading clears the request
  int width = PERIOD / 2;
  for (int drum = 0; drum < DRUMS; drum++) {
    unsigned place = places[drum];
    if (place >= SILENT) continue;
    width += samples[drum][place >> 8];
    places[drum] = place + speed;
  }
  PWMWR5 = width < 0 ? 0 : width > PERIOD ? PERIOD : width;
  periods++;
}

static void draw(int now) {
  for (int drum = 0; drum < DRUMS; drum++) {
    lcd_goto(drum, 4);
    for (int step = 0; step < STEPS; step++) {
      lcd_put(' ');
      lcd_put((step == now ? REST_NOW : REST) +
              (patterns[drum] >> step & 1));
    }
  }
}

static void set_up_display(void) {
  lcd_init();
  lcd_define(REST, (unsigned char[8]){0, 0, 0, 4, 0, 0, 0, 0});
  lcd_define(BEAT, (unsigned char[8]){0, 0, 14, 14, 14, 0, 0, 0});
  lcd_define(REST_NOW, (unsigned char[8]){4, 4, 4, 4, 4, 4, 4, 4});
  lcd_define(BEAT_NOW, (unsigned char[8]){4, 31, 31, 31, 31, 31, 4, 4});
  for (int drum = 0; drum < DRUMS; drum++)
    lcd_printf("%s\n", NAMES[drum]);
}

static void take_key(int key) {
  int drum = KEYPAD_ROW(key) % DRUMS, step = KEYPAD_COLUMN(key);
  if (KEYPAD_ROW(key) >= DRUMS) {
    places[drum] = 0;
    return;
  }
  patterns[drum] ^= 1 << step;
  printf("%s %s step %d\n", NAMES[drum],
         patterns[drum] >> step & 1 ? "on" : "off", step + 1);
}

int main(void) {
  keypad_init();
  set_up_display();
  record_samples();
  EPDR = 0;
  EPDDR = 0xF0;
  set_vector(VECTOR_FAST_INTERRUPT, next_sample);
  PWMPR5 = PERIOD;
  PWMWR5 = PERIOD / 2;
  PWMCR5 = PWMCR_IRQEN | PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(0);
  FIER = INT_PWM5;
  enable_fast_interrupts();
  puts("Press keys in the top four rows to change the beat.");

  // The samples are the clock, too. A step is 16 slices, and the keys are
  // read in each.
  unsigned due = periods;
  for (unsigned slice = 0;; slice++) {
    int step = slice / 16 % STEPS, leds = 0;
    for (int drum = 0; drum < DRUMS; drum++) {
      if (slice % 16 == 0 && patterns[drum] >> step & 1) places[drum] = 0;
      if (places[drum] < SILENT / 2) leds |= 0x10 << drum;
    }
    EPDR = leds;

    int key = keypad_pressed();
    if (key != KEYPAD_NONE) take_key(key);
    if (slice % 16 == 0 || key != KEYPAD_NONE) draw(step);

    // A beat is two steps.
    unsigned beats_a_minute = 60 + 120 * adc_read(0) / ADC_MAX;
    speed = 128 + adc_read(1) / 4;
    due += SAMPLE_HZ * 60 / (beats_a_minute * 2 * 16);
    while ((int)(due - periods) > 0) cpu_wait();
  }
}
