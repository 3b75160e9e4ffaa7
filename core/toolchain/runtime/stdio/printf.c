// printf and its relatives. Floating-point conversions are in print-real.c.
#include <internal/print.h>
#include <stdarg.h>

void __print_text(Conversion *conversion, const char *text, int length) {
  FILE *stream = conversion->stream;
  for (; length > 0; length--, conversion->count++) stream->write(stream, *text++);
}

void __print_repeated(Conversion *conversion, char c, int count) {
  for (; count > 0; count--) __print_text(conversion, &c, 1);
}

int __begin_field(Conversion *conversion, const char *prefix, int length) {
  int prefix_length = 0;
  while (prefix[prefix_length]) prefix_length++;
  int padding = conversion->width - prefix_length - length;
  int before = conversion->left ? 0 : padding;
  if (!conversion->zeros) __print_repeated(conversion, ' ', before);
  __print_text(conversion, prefix, prefix_length);
  if (conversion->zeros) __print_repeated(conversion, '0', before);
  return padding - before;
}

static void print_integer(Conversion *conversion, uint64_t size, int negative) {
  char letter = conversion->letter, prefix[3] = "", buffer[22];
  unsigned base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' || letter == 'p' ? 16 : 10;
  if (letter == 'd' || letter == 'i') prefix[0] = negative ? '-' : conversion->plus;
  if (letter == 'p' || (base == 16 && conversion->alternate && size)) {
    prefix[0] = '0';
    prefix[1] = letter == 'X' ? 'X' : 'x';
  }

  const char *digits = digit_set(conversion);
  char *end = buffer + sizeof buffer, *first = end;
  for (; size >> 32; size /= base) *--first = digits[size % base];
  for (uint32_t low = size; low; low /= base) *--first = digits[low % base];

  int length = end - first;
  int zeros = (conversion->precision < 0 ? 1 : conversion->precision) - length;
  if (zeros <= 0) zeros = base == 8 && conversion->alternate;
  if (conversion->precision >= 0) conversion->zeros = 0;
  int after = __begin_field(conversion, prefix, zeros + length);
  __print_repeated(conversion, '0', zeros);
  __print_text(conversion, first, length);
  __print_repeated(conversion, ' ', after);
}

static uint64_t next_integer(va_list *arguments, Length length, int is_signed) {
  if (length == LENGTH_LONG_LONG) return va_arg(*arguments, uint64_t);
  int unused_bits = length == LENGTH_CHAR ? 24 : length == LENGTH_SHORT ? 16 : 0;
  unsigned value = va_arg(*arguments, unsigned) << unused_bits;
  return is_signed ? (int64_t)((int)value >> unused_bits) : (int64_t)(value >> unused_bits);
}

// A wide string is printed by the low byte of each character, which is its last.
static void print_string(Conversion *conversion, const char *text, int character_size) {
  if (!text) text = "(null)", character_size = 1;
  int length = 0;
  while (length != conversion->precision && (character_size == 1 ? text[length] : ((const wchar_t *)text)[length]))
    length++;
  int after = __begin_field(conversion, "", length);
  for (int i = 1; i <= length; i++) __print_text(conversion, text + i * character_size - 1, 1);
  __print_repeated(conversion, ' ', after);
}

// Reads the flags, width and precision.
static const char *parse_layout(Conversion *conversion, const char *format, va_list *arguments) {
  conversion->left = conversion->zeros = conversion->alternate = conversion->plus = 0;
  for (;; format++) {
    if (*format == '-') conversion->left = 1;
    else if (*format == '0') conversion->zeros = 1;
    else if (*format == '#') conversion->alternate = 1;
    else if (*format == '+' || *format == ' ') conversion->plus = conversion->plus == '+' ? '+' : *format;
    else break;
  }
  conversion->width = *format == '*' ? (format++, va_arg(*arguments, int)) : (int)__parse_count(&format);
  if (conversion->width < 0) {
    conversion->left = 1;
    conversion->width = -conversion->width;
  }
  conversion->precision = -1;
  if (*format != '.') return format;
  conversion->precision = *++format == '*' ? (format++, va_arg(*arguments, int)) : (int)__parse_count(&format);
  if (conversion->precision < 0) conversion->precision = -1;
  return format;
}

// False if the letter is not a conversion.
static int convert(Conversion *conversion, Length length, va_list *arguments) {
  switch (conversion->letter) {
  case 'd': case 'i': {
    uint64_t value = next_integer(arguments, length, 1);
    print_integer(conversion, value >> 63 ? -value : value, value >> 63);
    return 1;
  }
  case 'u': case 'o': case 'x': case 'X': case 'p':
    print_integer(conversion, next_integer(arguments, length, 0), 0);
    return 1;
  case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
    __print_real(conversion, va_arg(*arguments, double));
    return 1;
  case 'c': {
    int after = __begin_field(conversion, "", 1);
    __print_repeated(conversion, va_arg(*arguments, int), 1);
    __print_repeated(conversion, ' ', after);
    return 1;
  }
  case 's':
    print_string(conversion, va_arg(*arguments, const char *), length == LENGTH_LONG ? sizeof(wchar_t) : 1);
    return 1;
  case 'n':
    __store_integer(va_arg(*arguments, void *), length, conversion->count);
    return 1;
  case '%':
    __print_text(conversion, "%", 1);
    return 1;
  }
  return 0;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  if (!stream->write) return EOF;
  Conversion conversion = {.stream = stream};
  while (*format) {
    const char *start = format;
    if (*format == '%') {
      format = parse_layout(&conversion, format + 1, &arguments);
      Length length = __parse_length(&format);
      conversion.letter = *format;
      if (*format) format++;
      if (convert(&conversion, length, &arguments)) continue;
    }
    while (*format && *format != '%') format++;
    __print_text(&conversion, start, format - start);
  }
  return conversion.count;
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }

int printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int count = vfprintf(stdout, format, arguments);
  va_end(arguments);
  return count;
}

int fprintf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int count = vfprintf(stream, format, arguments);
  va_end(arguments);
  return count;
}
