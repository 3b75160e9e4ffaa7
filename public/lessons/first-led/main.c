#include <mmc2001.h> // names the chip's registers

int main(void) {
  // Your code goes here.

  for (;;) {
  }
}
