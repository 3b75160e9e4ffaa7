// The only files are the two UARTs.
#include <errno.h>
#include <internal/stream.h>
#include <mmc2001.h>
#include <string.h>

static FILE uarts[] = {
    {.read = __uart_read, .write = __uart_write},
    {.read = __uart_read, .write = __uart_write},
};

static int fail(int error) {
  errno = error;
  return -1;
}

// A UART that is off gets the same settings as the start-up code gives UART0.
FILE *fopen(const char *name, const char *mode) {
  int port = !strcasecmp(name, "uart0") ? 0 : !strcasecmp(name, "uart1") ? 1 : fail(ENOENT);
  if (port < 0) return NULL;
  if (!(UCR1(port) & UCR1_UARTEN)) {
    UPCR(port) = UPCR_PC0 | UPCR_PC1;
    UCR2(port) = UCR2_IRTS | UCR2_WS;
    UBRGR(port) = 8;
    UCR1(port) = UCR1_TXEN | UCR1_RXEN | UCR1_UARTEN;
  }
  uarts[port].port = port; // freopen may have moved it
  return &uarts[port];
}

FILE *freopen(const char *name, const char *mode, FILE *stream) {
  FILE *opened = name ? fopen(name, mode) : stream;
  if (!opened) return NULL;
  *stream = (FILE){.read = opened->read, .write = opened->write, .port = opened->port};
  return stream;
}

int fclose(FILE *stream) { return fflush(stream); }

void setbuf(FILE *stream, char *buffer) {}
int setvbuf(FILE *stream, char *buffer, int mode, size_t size) { return 0; }
int fseek(FILE *stream, long offset, int origin) { return fail(ESPIPE); }
long ftell(FILE *stream) { return fail(ESPIPE); }
int fgetpos(FILE *stream, fpos_t *position) { return fail(ESPIPE); }
int fsetpos(FILE *stream, const fpos_t *position) { return fail(ESPIPE); }
void rewind(FILE *stream) { clearerr(stream); }
int remove(const char *name) { return fail(ENOENT); }
int rename(const char *from, const char *to) { return fail(ENOENT); }
char *tmpnam(char *name) { return NULL; }

FILE *tmpfile(void) {
  errno = ENOSPC;
  return NULL;
}

void perror(const char *text) {
  if (text && *text) {
    fputs(text, stderr);
    fputs(": ", stderr);
  }
  puts(strerror(errno));
}
