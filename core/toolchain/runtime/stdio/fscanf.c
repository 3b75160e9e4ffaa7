// The engine of the scanf family.
#include <ctype.h>
#include <internal/stream.h>
#include <limits.h>
#include <stdarg.h>
#include <string.h>

// Whether c is in the set of a %[ conversion, which runs from `set` up to `end`.
static int is_in_set(int c, const char *set, const char *end) {
  int inverted = *set == '^';
  for (set += inverted; set < end; set++) {
    int is_range = set[1] == '-' && set + 2 < end;
    if (is_range ? c >= set[0] && c <= set[2] : c == *set) return !inverted;
    if (is_range) set += 2;
  }
  return inverted;
}

// A ] straight after the [ or [^ is a member.
static const char *end_of_set(const char *set) {
  set += *set == '^';
  if (*set) set++;
  while (*set && *set != ']') set++;
  return set;
}

static void store_character(void *to, Length length, int index, int c) {
  if (to && length == LENGTH_LONG) ((wchar_t *)to)[index] = c;
  else if (to) ((char *)to)[index] = c;
}

// %c, %s and %[. *format is just after the letter.
static int scan_text(Scanner *scanner, char letter, const char **format, void *to, Length length) {
  const char *set = *format;
  if (letter == '[') *format = end_of_set(set);
  int count = 0;
  for (int c; (c = __peek(scanner)) != EOF; __take(scanner)) {
    if (letter == 's' ? isspace(c) : letter == '[' && !is_in_set(c, set, *format)) break;
    store_character(to, length, count++, c);
  }
  if (letter == '[' && **format) ++*format;
  if (letter != 'c' && count) store_character(to, length, count, 0);
  return count > 0;
}

// Carries out one conversion, into `to` unless that is null. False if the input does not match.
static int convert(Scanner *scanner, char letter, const char **format, void *to, Length length) {
  if (strchr("cs[", letter)) return scan_text(scanner, letter, format, to, length);
  scanner->accepted = 0;
  if (strchr("aefgAEFG", letter)) {
    int single = length < LENGTH_LONG;
    double value = __scan_real(scanner, single);
    if (scanner->accepted && to && single) *(float *)to = value;
    else if (scanner->accepted && to) *(double *)to = value;
  } else if (strchr("diuoxXp", letter)) {
    int base = letter == 'i' ? 0 : letter == 'o' ? 8 : letter == 'd' || letter == 'u' ? 10 : 16;
    Integer value = __scan_integer(scanner, base);
    if (scanner->accepted && to) __store_integer(to, length, value.negative ? -value.size : value.size);
  }
  return scanner->accepted > 0;
}

int vfscanf(FILE *stream, const char *format, va_list arguments) {
  Scanner scanner = {stream};
  int filled = 0;
  stream->flags &= ~STREAM_ENDED; // a UART carries on after a break
  while (*format) {
    scanner.room = UINT_MAX;
    char c = *format++;
    if (isspace(c)) {
      __skip_spaces(&scanner);
      continue;
    }
    if (c != '%' || *format == '%') {
      if (c == '%') format++, __skip_spaces(&scanner);
      if (__peek(&scanner) != c) return !filled && feof(stream) ? EOF : filled;
      __take(&scanner);
      continue;
    }

    int discards = *format == '*';
    format += discards;
    unsigned width = __parse_count(&format);
    Length length = __parse_length(&format);
    char letter = *format++;
    if (!letter) break;
    void *to = discards ? NULL : va_arg(arguments, void *);
    if (letter == 'n') {
      if (to) __store_integer(to, length, scanner.taken);
      continue;
    }
    if (letter != 'c' && letter != '[') __skip_spaces(&scanner);
    if (__peek(&scanner) == EOF) return filled ? filled : EOF;
    scanner.room = width ? width : letter == 'c' ? 1 : UINT_MAX;
    if (!convert(&scanner, letter, &format, to, length)) break;
    filled += !discards;
  }
  return filled;
}

int vsscanf(const char *text, const char *format, va_list arguments) {
  FILE stream = __string_reader(text);
  return vfscanf(&stream, format, arguments);
}

int fscanf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int filled = vfscanf(stream, format, arguments);
  va_end(arguments);
  return filled;
}

int sscanf(const char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int filled = vsscanf(text, format, arguments);
  va_end(arguments);
  return filled;
}
