// Whole numbers from text.
#include <errno.h>
#include <internal/stream.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

// A size above the limit gives the limit. For a signed type, a negative number may be one bigger.
static uint64_t parse(const char *text, char **end, int base, uint64_t limit, int is_signed) {
  FILE stream = __string_reader(text);
  Scanner scanner = {&stream, UINT_MAX};
  Integer value = {0};
  __skip_spaces(&scanner);
  if (base < 0 || base == 1 || base > 36) errno = EINVAL;
  else value = __scan_integer(&scanner, base);
  if (end) *end = (char *)text + scanner.accepted;

  if (is_signed) limit += value.negative;
  if (value.overflowed || value.size > limit) {
    errno = ERANGE;
    return limit;
  }
  return value.negative ? -value.size : value.size;
}

long strtol(const char *text, char **end, int base) { return parse(text, end, base, LONG_MAX, 1); }
unsigned long strtoul(const char *text, char **end, int base) { return parse(text, end, base, ULONG_MAX, 0); }
long long strtoll(const char *text, char **end, int base) { return parse(text, end, base, LLONG_MAX, 1); }
unsigned long long strtoull(const char *text, char **end, int base) { return parse(text, end, base, ULLONG_MAX, 0); }
intmax_t strtoimax(const char *text, char **end, int base) { return strtoll(text, end, base); }
uintmax_t strtoumax(const char *text, char **end, int base) { return strtoull(text, end, base); }

int atoi(const char *text) { return strtol(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtoll(text, NULL, 10); }
