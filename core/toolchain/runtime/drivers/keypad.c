// The keypad is a grid of switches. Pull one column low, and the rows of
// its pressed keys go low too (manual 14.4).
#include <delay.h>
#include <keypad.h>
#include <mmc2001.h>

#define COLUMNS 0xFF00 // their bits in KPCR, KDDR and KPDR
#define ROWS 0x00FF

void keypad_init(void) {
  KPDR = 0;
  // Open-drain columns, so two keys cannot short them; any row may set
  // KPKD.
  KPCR = COLUMNS | ROWS;
  KDDR = COLUMNS; // the rows stay inputs, with pull-ups
}

unsigned long long keypad_scan(void) {
  // Between scans every column is low, so one read tells whether there is
  // anything to find.
  if ((KPDR & ROWS) == ROWS) return 0;
  unsigned long long keys = 0;
  for (int column = 0; column < 8; column++) {
    KPDR = COLUMNS & ~(0x100 << column);
    unsigned pressed = ~KPDR & ROWS;
    for (int row = 0; pressed; row++, pressed >>= 1)
      if (pressed & 1) keys |= 1ULL << KEYPAD_KEY(row, column);
  }
  KPDR = 0;
  return keys;
}

static int lowest(unsigned long long keys) {
  return keys ? __builtin_ctzll(keys) : KEYPAD_NONE;
}

int keypad_read(void) { return lowest(keypad_scan()); }

int keypad_pressed(void) {
  static unsigned long long reported;
  unsigned long long keys = keypad_scan();
  int key = lowest(keys & ~reported);
  reported &= keys;
  if (key != KEYPAD_NONE) reported |= 1ULL << key;
  return key;
}

int keypad_wait(void) {
  int key;
  do {
    delay_ms(10); // longer than a contact bounces
    key = keypad_pressed();
  } while (key == KEYPAD_NONE);
  return key;
}
