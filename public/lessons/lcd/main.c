#include <mmc2001.h>

#define CONTROL REG8(0x2C000000)
#define DATA REG8(0x2C000001)
#define BUSY 0x80

static void wait_until_ready(void) {
  // Your code goes here.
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
  CS3CR = CSCR_DSZ(1) | CSCR_WSC(0); // 8 bits wide

  command(0x38); // two lines
  command(0x0C); // display on
  command(0x01); // clear
  print("Hello from");
  command(0xC0); // to the second row
  print("address 0x2C000001");

  for (;;) {
  }
}
