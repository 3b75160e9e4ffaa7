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
    delay_ms(10); // they bounce as they close,

    while (is_pressed()) {
    }
    delay_ms(10); // and again as they open
  }
}
