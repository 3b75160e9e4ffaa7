// Prints without printf, so that an assert does not bring all of that into the image.
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

static void print_number(unsigned number) {
  if (number >= 10) print_number(number / 10);
  fputc('0' + number % 10, stderr);
}

void __assert_func(const char *file, int line, const char *function, const char *condition) {
  fputs(file, stderr);
  fputc(':', stderr);
  print_number(line);
  fputs(": ", stderr);
  fputs(function ? function : "?", stderr);
  fputs(": assertion failed: ", stderr);
  fputs(condition, stderr);
  fputc('\n', stderr);
  abort();
}
