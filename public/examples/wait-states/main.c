// The external interface (manual 7). A chip select's register says how
// wide its memory is and how slow. This times the same loop in each of
// the board's RAMs.
#include <mmc2001.h>
#include <stdio.h>

enum { WORDS = 1024, ROUNDS = 16 };

static unsigned on_chip[WORDS];

static void measure(const char *name, volatile unsigned *memory) {
  unsigned start = ITADR, errors = 0;
  for (unsigned round = 0; round < ROUNDS; round++) {
    for (unsigned i = 0; i < WORDS; i++) memory[i] = i ^ ~round;
    for (unsigned i = 0; i < WORDS; i++)
      errors += memory[i] != (i ^ ~round);
  }
  // The timer counts down, at 8,192 Hz.
  unsigned ticks = (start - ITADR) & 0xFFFF;
  printf("%-29s %3u ms, %u errors\n", name, ticks * 1000 / 8192, errors);
}

int main(void) {
  ITCSR = ITCSR_EN;
  measure("On chip, 32 bits:", on_chip);

  // The upper half, which is free even if this program's own variables
  // are in this RAM.
  unsigned *external =
      (unsigned *)(EXTERNAL_RAM_BASE + EXTERNAL_RAM_BYTES / 2);
  CS1CR = CSCR_DSZ(2) | CSCR_CSEN;
  measure("CS1, 16 bits:", external);
  CS1CR = CSCR_WSC(7) | CSCR_DSZ(2) | CSCR_CSEN;
  measure("CS1, 16 bits, 7 wait states:", external);

  // A word here is four transfers.
  CS2CR = CSCR_DSZ(1) | CSCR_CSEN;
  measure("CS2, 8 bits:", (unsigned *)BYTE_RAM_BASE);
  CS2CR = CSCR_WSC(7) | CSCR_DSZ(1) | CSCR_CSEN;
  measure("CS2, 8 bits, 7 wait states:", (unsigned *)BYTE_RAM_BASE);
  return 0;
}
