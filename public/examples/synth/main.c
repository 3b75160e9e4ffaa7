// A four-voice synthesiser. Each row of the keypad is a scale: hold
// several keys for a chord (Shift and click latches one). The buttons
// choose the waveform, and potentiometer 0 how long a note rings on. It
// plays by itself until you press a key.
#include <adc.h>
#include <keypad.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

#include "voices.h"

enum { TICKS_PER_SECOND = 128, TICKS_PER_STEP = 24 };

static const char *const WAVEFORM_NAMES[] = {"Sine", "Organ", "Sawtooth",
                                             "Square"};
static const char *const NOTE_NAMES[] = {
    "C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};

// MIDI notes: the top four rows are C major in falling octaves, and the
// bottom four A minor.
static int note_of_key(int key) {
  static const unsigned char SCALES[2][8] = {
      {84, 86, 88, 89, 91, 93, 95, 96}, {81, 83, 84, 86, 88, 89, 91, 93}};
  return SCALES[KEYPAD_ROW(key) / 4][KEYPAD_COLUMN(key)] -
         12 * (KEYPAD_ROW(key) % 4);
}

static void play_demo(unsigned tick) {
  static const unsigned char CHORDS[4][4] = {{60, 64, 67, 72},
                                             {57, 60, 64, 69},
                                             {53, 57, 60, 65},
                                             {55, 59, 62, 67}};
  static const unsigned char ORDER[8] = {0, 1, 2, 3, 2, 3, 2, 1};
  unsigned step = tick / TICKS_PER_STEP;
  int note = CHORDS[step / 8 % 4][ORDER[step % 8]];
  if (tick % TICKS_PER_STEP == 0) note_on(note);
  if (tick % TICKS_PER_STEP == TICKS_PER_STEP / 2) note_off(note);
}

static void follow_keys(unsigned long long before,
                        unsigned long long now) {
  for (unsigned long long changed = before ^ now; changed;
       changed &= changed - 1) {
    int key = __builtin_ctzll(changed), note = note_of_key(key);
    if (now >> key & 1) {
      note_on(note);
      printf("%s%d\n", NOTE_NAMES[note % 12], note / 12 - 1);
    } else {
      note_off(note);
    }
  }
}

static void choose_waveform(int waveform) {
  set_waveform(waveform);
  EPDR = 0x10 << waveform;
  lcd_goto(0, 0);
  lcd_printf("Synth: %s\n", WAVEFORM_NAMES[waveform]);
}

// A voice's LED and its name on the LCD. One voice a tick is quick
// enough.
static void show_voice(int index) {
  int note = voices[index].note, level = voices[index].level;
  PWMWR(index) = level * level / 256;
  char name[5] = "-";
  if (level)
    snprintf(name, sizeof name, "%s%d", NOTE_NAMES[note % 12],
             note / 12 - 1);
  lcd_goto(2, 1 + 5 * index);
  lcd_printf("%-4s", name);
}

int main(void) {
  keypad_init();
  lcd_init();
  for (int led = 0; led < VOICES; led++) {
    PWMPR(led) = 256;
    PWMCR(led) = PWMCR_MODE | PWMCR_COUNTEN | PWMCR_CLKSEL(4);
  }
  start_voices();
  choose_waveform(ORGAN);
  EPDDR = 0xF0;
  puts("Hold keys to play. The buttons change the sound.");

  ITDR = 8192 / TICKS_PER_SECOND - 1;
  ITCSR = ITCSR_RLD | ITCSR_EN;
  unsigned long long keys = 0;
  for (unsigned tick = 0, is_demo = 1;; tick++) {
    // Each sample's interrupt ends a wait.
    while (!(ITCSR & ITCSR_ITIF)) cpu_wait();
    ITCSR |= ITCSR_ITIF;

    unsigned long long now = keypad_scan();
    if (now && is_demo) {
      is_demo = 0;
      for (int i = 0; i < VOICES; i++) note_off(voices[i].note);
    }
    if (is_demo) play_demo(tick);
    follow_keys(keys, now);
    keys = now;

    unsigned buttons = ~EPDR & 0x0F;
    if (buttons) choose_waveform(__builtin_ctz(buttons));
    shape_notes(1 + (ADC_MAX - adc_read(0)) / 200);
    show_voice(tick % VOICES);
  }
}
