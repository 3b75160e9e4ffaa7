// The flash on CS0 counts how often the board has started. Press reset,
// or switch the power off and on. Programming can only clear bits, so
// each start marks a fresh halfword. Erasing sets a whole sector again. A
// busy flash cannot be read, so this code must run from ROM or RAM.
#include <mmc2001.h>
#include <stdio.h>

#define FLASH ((volatile unsigned short *)FLASH_BASE)
// The start of a sector half-way up.
#define TALLY (FLASH + FLASH_BYTES / 4)

enum { ERASED = 0xFFFF, MOST_STARTS = 5 };
enum { PROGRAM = 0xA0, PREPARE_ERASE = 0x80, ERASE_SECTOR = 0x30 };

// Two special writes go before each command, so that a stray one changes
// nothing.
static void command(volatile unsigned short *address, unsigned code) {
  FLASH[0x555] = 0xAA;
  FLASH[0x2AA] = 0x55;
  *address = code;
}

// While the flash is busy, bit 6 flips on every read.
static void wait_until_done(volatile unsigned short *address) {
  while ((*address ^ *address) & 0x40) continue;
}

int main(void) {
  // An access must last 90 ns.
  CS0CR = CSCR_WSC(3) | CSCR_EBC | CSCR_DSZ(2) | CSCR_CSEN;

  int starts = 0;
  while (starts < MOST_STARTS && TALLY[starts] != ERASED) starts++;
  if (starts == MOST_STARTS) {
    puts("Erasing the count...");
    command(FLASH + 0x555, PREPARE_ERASE);
    command(TALLY, ERASE_SECTOR);
    wait_until_done(TALLY);
    starts = 0;
  }

  command(FLASH + 0x555, PROGRAM);
  TALLY[starts] = 0;
  wait_until_done(TALLY + starts);
  printf("This is start number %d. Press reset for another.\n",
         starts + 1);
  for (;;) continue;
}
