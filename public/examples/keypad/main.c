// The keypad port (manual 14) wakes the chip from stop mode when a key
// goes down. Hold three corners of a rectangle (Shift and click latches a
// key), and a ghost appears at the fourth.
#include <delay.h>
#include <keypad.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

// Clears the flag, and turns the request off.
void on_interrupt(void) { KPSR = KPSR_KPKD; }

static void sleep_until_pressed(void) {
  fflush(stdout);
  // A press just before the stop must not be handled and forgotten.
  disable_interrupts();
  KPSR = KPSR_KDIE | KPSR_KDSC | KPSR_KPKD;
  cpu_stop();
  enable_interrupts();
}

static void print_keys(unsigned long long keys) {
  printf(keys ? "down:" : "all up");
  for (int key = 0; key < 64; key++)
    if (keys >> key & 1)
      printf(" %d,%d", KEYPAD_ROW(key), KEYPAD_COLUMN(key));
  putchar('\n');
}

int main(void) {
  // Leaves every column low, so that any key pulls its row down.
  keypad_init();
  NIER = INT_KPP;
  puts("Press some keys.");

  for (unsigned long long shown = 0;;) {
    if (shown) delay_ms(20);
    else sleep_until_pressed();
    unsigned long long keys = keypad_scan();
    if (keys != shown) print_keys(shown = keys);
  }
}
