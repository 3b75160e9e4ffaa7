// What a FILE is, and what printf, scanf and the strto functions share.
#pragma once

#include <stdint.h>
#include <stdio.h>

struct __stream {
  // Either is null for a stream that does not go that way.
  int (*read)(FILE *stream);
  void (*write)(FILE *stream, int byte);
  int port; // which UART
  unsigned short flags;
  unsigned char put_back, has_put_back;
  char *at; // where in a string,
  size_t room; // and how much more may be written there
};

// The flags' place, and the last two values, are where code compiled with newlib's headers looks for them.
enum { STREAM_AFTER_RETURN = 0x01, STREAM_ENDED = 0x20, STREAM_FAILED = 0x40 };

int __uart_read(FILE *stream);
void __uart_write(FILE *stream, int byte);
// A stream that reads the text.
FILE __string_reader(const char *text);

// Reads at most `room` characters from a stream, and looks ahead by one.
typedef struct {
  FILE *stream;
  unsigned room;
  int taken;
  int accepted; // how many of those taken made a whole number
} Scanner;

// The next character, left in the stream. EOF once the room is used up.
int __peek(Scanner *scanner);
void __take(Scanner *scanner);
// Takes the next character if it is this one, in either case.
int __take_letter(Scanner *scanner, int small);
// Takes a sign if there is one, and says whether it was a minus.
int __take_sign(Scanner *scanner);
// Takes a digit of this base and returns its value, or returns -1.
int __take_digit(Scanner *scanner, int base);
void __skip_spaces(Scanner *scanner);

typedef struct {
  uint64_t size;
  int negative, overflowed;
} Integer;

Integer __scan_integer(Scanner *scanner, int base);
// With `single` set, the result is rounded as a float.
double __scan_real(Scanner *scanner, int single);

// The length modifiers of printf and scanf. All the others mean 32 bits here.
typedef enum { LENGTH_CHAR, LENGTH_SHORT, LENGTH_PLAIN, LENGTH_LONG, LENGTH_LONG_LONG } Length;

Length __parse_length(const char **format);
unsigned __parse_count(const char **format);
void __store_integer(void *to, Length length, uint64_t value);
