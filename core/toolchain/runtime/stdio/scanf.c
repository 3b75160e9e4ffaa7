#include <stdarg.h>
#include <stdio.h>

int vscanf(const char *format, va_list arguments) { return vfscanf(stdin, format, arguments); }

int scanf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int filled = vscanf(format, arguments);
  va_end(arguments);
  return filled;
}
