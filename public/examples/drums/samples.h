#pragma once

enum { BELL, HAT, SNARE, KICK, DRUMS };
enum { SAMPLE_HZ = 20480, SAMPLE_LENGTH = 4096 };

// A fifth of a second of each drum. A recording, as a const array, would
// do just as well.
extern signed char samples[DRUMS][SAMPLE_LENGTH];

void record_samples(void);
