// What printf's conversions share.
#pragma once

#include <internal/stream.h>

// One conversion, such as %-8.3f, and the output so far.
typedef struct {
  FILE *stream;
  int count;
  char left, zeros, alternate;
  char plus; // what goes before a positive number: '+', ' ' or nothing
  int width;
  int precision; // -1 if none was given
  char letter;
} Conversion;

void __print_text(Conversion *conversion, const char *text, int length);
void __print_repeated(Conversion *conversion, char c, int count);
// Begins a field that holds a prefix and then `length` characters. Returns how many spaces must end it.
int __begin_field(Conversion *conversion, const char *prefix, int length);
void __print_real(Conversion *conversion, double value);

static inline int wants_capitals(const Conversion *conversion) { return conversion->letter < 'a'; }

static inline const char *digit_set(const Conversion *conversion) {
  return wants_capitals(conversion) ? "0123456789ABCDEF" : "0123456789abcdef";
}
