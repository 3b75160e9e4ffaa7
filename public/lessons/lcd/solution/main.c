#include <mmc2001.h>

#define CONTROL REG8(0x2C000000)
#define DATA REG8(0x2C000001)
#define BUSY 0x80

static void wait_until_ready(void) {
  while (CONTROL & BUSY) {
  }
}

static void command(int code) {
  wait_until_ready();
  CONTROL = code;
}

static void print(const char *text) {
  while (*text) {
    wait_until_ready();
    DATA = *text++;
  }
}

int main(void) {
  // 8 bits wide, 8 clocks (488 ns) long, and on.
  CS3CR = CSCR_DSZ(1) | CSCR_WSC(7) | CSCR_CSEN;

  command(0x38); // two lines
  command(0x0C); // display on
  command(0x01); // clear
  print("Hello from");
  command(0xC0); // to the second row
  print("address 0x2C000001");

  for (;;) {
  }
}
