// A first program in C. UART0 is ready for printf and getchar when main
// starts. Click in the UART0 terminal, type a number and press Enter.
#include <mmc2001.h>
#include <stdio.h>

// A terminal shows only what the chip sends, so send each character back
// as it is typed.
static void read_line(char *line, int size) {
  int length = 0;
  for (int c = getchar(); c != '\n' && c != '\r'; c = getchar())
    if (length < size - 1) line[length++] = putchar(c);
  line[length] = 0;
  putchar('\n');
}

int main(void) {
  EPDR = 0;
  EPDDR = 0xF0; // INT4 to INT7, which have LEDs, are outputs

  for (;;) {
    printf("Type a number from 0 to 15: ");
    char line[20];
    read_line(line, sizeof line);

    int number;
    if (sscanf(line, "%d", &number) == 1 && number >= 0 && number <= 15) {
      EPDR = number << 4;
      printf("%d is 0x%X, and the LEDs show it in binary.\n", number,
             number);
    } else {
      printf("That is not one.\n");
    }
  }
}
