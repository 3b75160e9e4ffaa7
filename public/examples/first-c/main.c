// A first program in C. UART0 is ready for printf and scanf when main starts.
// Click in the UART0 terminal, type a number and press Enter.
#include <mmc2001.h>
#include <stdio.h>

int main(void) {
  EPDR = 0;
  EPDDR = 0xF0; // INT4 to INT7, which have LEDs, are outputs

  for (;;) {
    printf("Type a number from 0 to 15: ");
    int number;
    if (scanf("%d", &number) == 1 && number >= 0 && number <= 15) {
      EPDR = number << 4;
      printf("%d is 0x%X, and the LEDs show it in binary.\n", number, number);
    } else {
      scanf("%*[^\r\n]"); // throw away the rest of the line
      printf("that is not one.\n");
    }
  }
}
