// Floating-point numbers from text.
#include <internal/stream.h>
#include <limits.h>
#include <stdlib.h>

static double parse(const char *text, char **end, int single) {
  FILE stream = __string_reader(text);
  Scanner scanner = {&stream, UINT_MAX};
  __skip_spaces(&scanner);
  double value = __scan_real(&scanner, single);
  if (end) *end = (char *)text + scanner.accepted;
  return scanner.accepted ? value : 0;
}

double strtod(const char *text, char **end) { return parse(text, end, 0); }
float strtof(const char *text, char **end) { return parse(text, end, 1); }
long double strtold(const char *text, char **end) { return parse(text, end, 0); }
double atof(const char *text) { return parse(text, NULL, 0); }
