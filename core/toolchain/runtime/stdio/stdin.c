// Receiving from a UART. When this file is linked, the start-up code turns on UART0's flow control.
#include <internal/stream.h>
#include <mmc2001.h>

int __uart_read(FILE *stream) {
  unsigned received;
  while (!((received = URX(stream->port)) & URX_CHARRDY)) continue;
  if (received & URX_BRK) return EOF;
  if (received & URX_ERR) stream->flags |= STREAM_FAILED;
  return received & URX_DATA_MASK;
}

FILE __stdin = {.read = __uart_read};

int getchar(void) { return fgetc(stdin); }
