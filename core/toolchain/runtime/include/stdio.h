// Text in and out on the UARTs. Nothing is buffered, and bytes go out as they are.
#pragma once

#include <stddef.h>

// A stream: one of the two UARTs.
typedef struct __stream FILE;
typedef long fpos_t;

extern FILE __stdin, __stdout;

#define stdin (&__stdin) // What arrives on UART0
#define stdout (&__stdout) // What goes out on UART0
#define stderr (&__stdout) // The same as stdout

// The end of the input, which on a UART is a break.
#define EOF (-1)
#define BUFSIZ 256
#define FOPEN_MAX 4
#define FILENAME_MAX 6
#define L_tmpnam 1
#define TMP_MAX 25
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

// Prints on UART0, with each % conversion replaced by the next argument: %d, %u, %x, %c, %s, %f and so on.
int printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
// Like printf, on a stream.
int fprintf(FILE *stream, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Like printf, into a string that must be big enough. snprintf is safer.
int sprintf(char *to, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Like printf, into at most `size` bytes. Returns the length that the whole text has.
int snprintf(char *to, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));
int vprintf(const char *format, __builtin_va_list arguments);
int vfprintf(FILE *stream, const char *format, __builtin_va_list arguments);
int vsprintf(char *to, const char *format, __builtin_va_list arguments);
int vsnprintf(char *to, size_t size, const char *format, __builtin_va_list arguments);

// Reads from UART0 into the variables pointed at. Returns how many it filled.
int scanf(const char *format, ...) __attribute__((format(scanf, 1, 2)));
// Like scanf, from a stream.
int fscanf(FILE *stream, const char *format, ...) __attribute__((format(scanf, 2, 3)));
// Like scanf, from a string.
int sscanf(const char *text, const char *format, ...) __attribute__((format(scanf, 2, 3)));
int vscanf(const char *format, __builtin_va_list arguments);
int vfscanf(FILE *stream, const char *format, __builtin_va_list arguments);
int vsscanf(const char *text, const char *format, __builtin_va_list arguments);

// Sends a character on UART0.
int putchar(int c);
// Sends a string and a new line on UART0.
int puts(const char *text);
int fputc(int c, FILE *stream);
int putc(int c, FILE *stream);
// Sends a string, with no new line added.
int fputs(const char *text, FILE *stream);
size_t fwrite(const void *items, size_t size, size_t count, FILE *stream);
// Prints the text, and then errno in words.
void perror(const char *text);

// Waits for a character on UART0. It is not echoed.
int getchar(void);
int fgetc(FILE *stream);
int getc(FILE *stream);
// Puts one character back, to be read again.
int ungetc(int c, FILE *stream);
// Reads a line of at most size - 1 characters. LF, CR and CR LF all end it, and are stored as '\n'.
char *fgets(char *line, int size, FILE *stream);
size_t fread(void *items, size_t size, size_t count, FILE *stream);

// Opens "uart0" or "uart1" for reading and writing. There are no other files.
FILE *fopen(const char *name, const char *mode);
// Points a stream at "uart0" or "uart1": freopen("uart1", "w", stdout) sends printf there.
FILE *freopen(const char *name, const char *mode, FILE *stream);
int fclose(FILE *stream);
// Waits until the last bit has left the pin, as is needed before stop mode.
int fflush(FILE *stream);
int feof(FILE *stream);
// Whether a character has arrived damaged, or one has been lost.
int ferror(FILE *stream);
void clearerr(FILE *stream);

// These have nothing to do, or fail, on a UART.
void setbuf(FILE *stream, char *buffer);
int setvbuf(FILE *stream, char *buffer, int mode, size_t size);
int fseek(FILE *stream, long offset, int origin);
long ftell(FILE *stream);
int fgetpos(FILE *stream, fpos_t *position);
int fsetpos(FILE *stream, const fpos_t *position);
void rewind(FILE *stream);
int remove(const char *name);
int rename(const char *from, const char *to);
FILE *tmpfile(void);
char *tmpnam(char *name);
