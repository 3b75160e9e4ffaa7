// The drums are made from three things: tones, noise, and dying away.
#include "samples.h"

// A whole cycle is 2^32.
#define STEP_FOR(hz) ((hz) * (0xFFFFFFFFu / SAMPLE_HZ))

signed char samples[DRUMS][SAMPLE_LENGTH];

// Near enough a sine, from -128 to 128: an arch of a parabola for each
// half cycle.
static int tone_at(unsigned phase) {
  int x = phase >> 23 & 255, arch = x * (256 - x) >> 7;
  return phase >> 31 ? -arch : arch;
}

static int noise(void) {
  static unsigned state = 1;
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return (signed char)state;
}

void record_samples(void) {
  unsigned kick_phase = 0;
  for (int i = 0, earlier_hiss = 0; i < SAMPLE_LENGTH; i++) {
    // Each of these falls from 256 to 0, sooner than the one before.
    int slow = (SAMPLE_LENGTH - i) / (SAMPLE_LENGTH / 256),
        quick = slow * slow >> 8;
    int quicker = quick * quick >> 8, sudden = quicker * quicker >> 8;
    int hiss = noise();

    // A thump is a tone that drops.
    kick_phase += STEP_FOR(55 + sudden * 3 / 4);
    samples[KICK][i] = tone_at(kick_phase) * slow / 440;
    samples[SNARE][i] =
        (hiss * quicker + tone_at(i * STEP_FOR(190)) * sudden) >> 10;
    // The difference keeps the treble.
    samples[HAT][i] =
        (hiss - earlier_hiss) * (sudden * sudden >> 8) >> 11;
    samples[BELL][i] =
        (tone_at(i * STEP_FOR(560)) + tone_at(i * STEP_FOR(845))) *
            quick >>
        11;
    earlier_hiss = hiss;
  }
}
