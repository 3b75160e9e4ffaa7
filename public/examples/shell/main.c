// A shell on UART0, for poking at the board by hand. Click in the
// terminal and type help. This file reads and edits the line; add your
// own commands in commands.c.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"

enum { LINE_BYTES = 80, ESCAPE = 0x1B, DELETE = 0x7F };

// The interrupt is only there to end the wait. getchar takes the
// character.
void on_interrupt(void) { U0CR1 &= ~UCR1_RRDYEN; }

static int sleep_for_character(void) {
  disable_interrupts();
  U0CR1 |= UCR1_RRDYEN;
  cpu_wait();
  enable_interrupts();
  return getchar();
}

// Echoes what is typed. Backspace rubs out, and the up arrow brings back
// the last line.
static void read_line(char *line) {
  static char earlier[LINE_BYTES];
  static int after_return;
  int length = 0;
  for (;;) {
    // Of a CR LF.
    int c = sleep_for_character(),
        is_second_half = c == '\n' && after_return;
    after_return = c == '\r';
    if (c == '\r' || (c == '\n' && !is_second_half)) break;
    if (c == ESCAPE && sleep_for_character() == '[' &&
        sleep_for_character() == 'A') {
      for (; length > 0; length--) printf("\b \b");
      length = printf("%s", strcpy(line, earlier));
    } else if ((c == '\b' || c == DELETE) && length > 0) {
      length--;
      printf("\b \b");
    } else if (c >= ' ' && c < DELETE && length < LINE_BYTES - 1) {
      putchar(line[length++] = c);
    }
  }
  line[length] = 0;
  putchar('\n');
  if (length > 0) strcpy(earlier, line);
}

int main(void) {
  set_up_commands();
  NIER = INT_UART0_RX;
  puts("MMC2001 shell. Type help.");
  for (;;) {
    char line[LINE_BYTES];
    printf("> ");
    read_line(line);
    run_command(line);
  }
}
