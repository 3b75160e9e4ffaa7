// Two UARTs (manual 11) at different speeds, joined by interrupts: what
// you type in one terminal comes out of both. Queues hold what the slower
// one has not yet sent, and CTS asks the faster to pause.
#include <mcore.h>
#include <mmc2001.h>

enum { QUEUE_BYTES = 256 };

typedef struct {
  unsigned char bytes[QUEUE_BYTES];
  unsigned added, sent;
} Queue;

static Queue queues[2];

static int has_room(void) {
  return queues[0].added - queues[0].sent < QUEUE_BYTES &&
         queues[1].added - queues[1].sent < QUEUE_BYTES;
}

static void add_to_both(unsigned char byte) {
  for (Queue *queue = queues; queue < queues + 2; queue++)
    queue->bytes[queue->added++ % QUEUE_BYTES] = byte;
}

// A UART asks for as long as it has data or room, so each request is on
// only while it can be met.
static void choose_interrupts(void) {
  for (int port = 0; port < 2; port++) {
    unsigned sending =
        queues[port].sent != queues[port].added ? UCR1_TRDYEN : 0;
    UCR1(port) = UCR1_UARTEN | UCR1_TXEN | UCR1_RXEN | sending |
                 (has_room() ? UCR1_RRDYEN : 0);
  }
}

void on_interrupt(void) {
  for (int port = 0; port < 2; port++) {
    Queue *queue = &queues[port];
    while (queue->sent != queue->added && USR(port) & USR_TRDY)
      UTX(port) = queue->bytes[queue->sent++ % QUEUE_BYTES];
    while (has_room() && USR(port) & USR_RRDY) add_to_both(URX(port));
  }
  choose_interrupts();
}

int main(void) {
  // RXD, TXD and CTS belong to the UART.
  U0PCR = UPCR_PC0 | UPCR_PC1 | UPCR_PC3;
  U0CR2 = UCR2_IRTS | UCR2_CTSC | UCR2_WS;

  U1PCR = UPCR_PC0 | UPCR_PC1;
  U1CR2 = UCR2_IRTS | UCR2_WS; // 8 bits, no parity, one stop bit
  U1BRGR = 16384000 / 16 / 9600; // divides by 107, for 9,570 baud

  for (const char *text = "Type in either terminal.\r\n"; *text; text++)
    add_to_both(*text);
  choose_interrupts();
  NIER = INT_UART0_RX | INT_UART0_TX | INT_UART1_RX | INT_UART1_TX;
  enable_interrupts();
  for (;;) cpu_wait();
}
