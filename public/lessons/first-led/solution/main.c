#include <mmc2001.h> // names the chip's registers

int main(void) {
  EPDR = 0x90;  // INT7 and INT4 are to be high,
  EPDDR = 0x90; // and they are outputs

  for (;;) {
  }
}
