#pragma once

enum { VOICES = 4 };
enum { SINE, ORGAN, SAWTOOTH, SQUARE, WAVEFORMS };

typedef struct {
  unsigned phase; // how far through the waveform, as a fraction of 2^32
  unsigned step; // what a sample adds to that
  int level; // loudness, 0 to 255
  int note, held;
} Voice;

extern volatile Voice voices[VOICES];

// Starts sending samples to the speaker.
void start_voices(void);
void set_waveform(int waveform);
void note_on(int note);
void note_off(int note);
// Call this steadily: it swells the notes that are held, and fades the
// others by `fade`.
void shape_notes(int fade);
