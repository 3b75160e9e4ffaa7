#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

static int is_pressed(void) {
  return (EPDR & EPDR_EPD0) == 0;
}

int main(void) {
  int presses = 0;
  for (;;) {
    while (!is_pressed()) {
    }
    presses++;
    printf("%d\n", presses);

    while (is_pressed()) {
    }
  }
}
