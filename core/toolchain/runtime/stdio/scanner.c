// Reading whole numbers, from a UART or a string alike. See internal/stream.h.
#include <ctype.h>
#include <internal/stream.h>

static int read_from_string(FILE *stream) { return *stream->at ? *stream->at++ : EOF; }

FILE __string_reader(const char *text) { return (FILE){.read = read_from_string, .at = (char *)text}; }

int __peek(Scanner *scanner) {
  FILE *stream = scanner->stream;
  if (!scanner->room || feof(stream)) return EOF;
  return stream->has_put_back ? stream->put_back : ungetc(fgetc(stream), stream);
}

void __take(Scanner *scanner) {
  scanner->stream->has_put_back = 0;
  scanner->room--;
  scanner->taken++;
}

int __take_letter(Scanner *scanner, int small) {
  if (tolower(__peek(scanner)) != small) return 0;
  __take(scanner);
  return 1;
}

int __take_sign(Scanner *scanner) { return !__take_letter(scanner, '+') && __take_letter(scanner, '-'); }

int __take_digit(Scanner *scanner, int base) {
  int c = __peek(scanner);
  int value = isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : base;
  if (value >= base) return -1;
  __take(scanner);
  return value;
}

void __skip_spaces(Scanner *scanner) {
  while (isspace(__peek(scanner))) __take(scanner);
}

Integer __scan_integer(Scanner *scanner, int base) {
  Integer result = {.negative = __take_sign(scanner)};
  if ((base == 0 || base == 16) && __take_letter(scanner, '0')) {
    scanner->accepted = scanner->taken;
    if (__take_letter(scanner, 'x')) base = 16;
    else if (base == 0) base = 8;
  }
  if (base == 0) base = 10;
  for (int digit; (digit = __take_digit(scanner, base)) >= 0; scanner->accepted = scanner->taken) {
    // No base can overflow a number below 2^56, which spares the division.
    if (result.size >> 56 && result.size > (UINT64_MAX - digit) / base) result.overflowed = 1;
    result.size = result.size * base + digit;
  }
  return result;
}
