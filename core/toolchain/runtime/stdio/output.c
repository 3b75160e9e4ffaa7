// Sending characters.
#include <internal/stream.h>
#include <mcore.h>
#include <mmc2001.h>

// UART0 goes through put_byte, so a program that defines its own redirects stdout.
void __uart_write(FILE *stream, int byte) {
  if (stream->port == 0) {
    put_byte(byte);
    return;
  }
  while (!(U1SR & USR_TRDY)) continue;
  U1TX = byte;
}

FILE __stdout = {.write = __uart_write};

int fputc(int c, FILE *stream) {
  if (!stream->write) return EOF;
  stream->write(stream, (unsigned char)c);
  return (unsigned char)c;
}

int putc(int c, FILE *stream) { return fputc(c, stream); }
int putchar(int c) { return fputc(c, stdout); }

int fputs(const char *text, FILE *stream) {
  while (*text)
    if (fputc(*text++, stream) == EOF) return EOF;
  return 0;
}

int puts(const char *text) {
  fputs(text, stdout);
  return fputc('\n', stdout);
}

size_t fwrite(const void *items, size_t size, size_t count, FILE *stream) {
  if (!stream->write || !size) return 0;
  const unsigned char *bytes = items;
  for (size_t i = 0; i < size * count; i++) stream->write(stream, bytes[i]);
  return count;
}

int fflush(FILE *stream) {
  if (!stream) while (!(U0SR & U1SR & USR_TXMPTY)) continue;
  else while (!(USR(stream->port) & USR_TXMPTY)) continue;
  return 0;
}
