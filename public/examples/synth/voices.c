// Making the sound. PWM5 runs too fast to hear, and the speaker's filter
// turns its pulse width into a level. At the start of each period a fast
// interrupt adds up the voices and sets the next width.
#include "voices.h"

#include <math.h>
#include <mcore.h>
#include <mmc2001.h>

enum {
  PERIOD = 200,
  SAMPLE_HZ = 16384000 / 4 / PERIOD,
  WAVE_POINTS = 256
};

volatile Voice voices[VOICES];

static signed char waves[WAVEFORMS][WAVE_POINTS];
static const signed char *volatile wave = waves[SINE];
static unsigned top_octave_steps[12];

__attribute__((fast_interrupt)) static void next_sample(void) {
  (void)PWMCR5; // reading clears the request
  const signed char *points = wave;
  int sum = 0;
  for (volatile Voice *voice = voices; voice < voices + VOICES; voice++)
    sum += points[(voice->phase += voice->step) >> 24] * voice->level;
  // Four voices at their loudest just fit.
  PWMWR5 = PERIOD / 2 + (sum * 3 >> 12);
}

static void make_tables(void) {
  for (int i = 0; i < WAVE_POINTS; i++)
    waves[SINE][i] = lround(127 * sin(2 * M_PI / WAVE_POINTS * i));
  for (int i = 0; i < WAVE_POINTS; i++) {
    const signed char *sine = waves[SINE];
    waves[ORGAN][i] = (4 * sine[i] + 2 * sine[2 * i % WAVE_POINTS] +
                       sine[4 * i % WAVE_POINTS]) /
                      6;
    waves[SAWTOOTH][i] = (i - WAVE_POINTS / 2) * 3 / 4;
    waves[SQUARE][i] = i < WAVE_POINTS / 2 ? 70 : -70;
  }
  // MIDI notes 96 to 107. Note 69 is 440 Hz, and twelve notes double the
  // pitch.
  for (int i = 0; i < 12; i++)
    top_octave_steps[i] =
        440 * exp2((96 + i - 69) / 12.0) * (0x1p32 / SAMPLE_HZ);
}

void start_voices(void) {
  make_tables();
  set_vector(VECTOR_FAST_INTERRUPT, next_sample);
  PWMPR5 = PERIOD;
  PWMWR5 = PERIOD / 2;
  PWMCR5 = PWMCR_IRQEN | PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(0);
  FIER = INT_PWM5;
  enable_fast_interrupts();
}

void set_waveform(int waveform) { wave = waves[waveform]; }

static int importance(volatile Voice *voice, int note) {
  return voice->note == note ? -1 : voice->level + 256 * voice->held;
}

// Takes the voice that already has this note, or else the one that will
// be missed least.
void note_on(int note) {
  volatile Voice *chosen = voices;
  for (volatile Voice *voice = voices; voice < voices + VOICES; voice++)
    if (importance(voice, note) < importance(chosen, note))
      chosen = voice;
  chosen->step = top_octave_steps[note % 12] >> (8 - note / 12);
  chosen->note = note;
  chosen->held = 1;
}

void note_off(int note) {
  for (volatile Voice *voice = voices; voice < voices + VOICES; voice++)
    if (voice->note == note) voice->held = 0;
}

void shape_notes(int fade) {
  for (volatile Voice *voice = voices; voice < voices + VOICES; voice++) {
    int level = voice->level + (voice->held ? 64 : -fade);
    voice->level = level < 0 ? 0 : level > 255 ? 255 : level;
  }
}
