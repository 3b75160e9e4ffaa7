#include <ctype.h>
#include <mmc2001.h>

static void send(char c) {
  U1TX = c;
}

static char receive(void) {
  for (;;) {
    // Your code goes here.
  }
}

int main(void) {
  U1BRGR = 26;
  U1CR2 = UCR2_IRTS | UCR2_WS; // 8 data bits
  U1CR1 = UCR1_UARTEN | UCR1_TXEN | UCR1_RXEN;
  U1PCR = UPCR_PC0 | UPCR_PC1; // the UART's pins

  const char *text = "Type here, and I will shout.\n";
  while (*text) send(*text++);

  for (;;) send(toupper(receive()));
}
