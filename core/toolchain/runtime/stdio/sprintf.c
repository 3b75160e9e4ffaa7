// printf into a string.
#include <internal/stream.h>
#include <stdarg.h>

static void write_to_string(FILE *stream, int byte) {
  if (!stream->room) return;
  stream->room--;
  *stream->at++ = byte;
}

int vsnprintf(char *to, size_t size, const char *format, va_list arguments) {
  FILE stream = {.write = write_to_string, .at = to, .room = size ? size - 1 : 0};
  int count = vfprintf(&stream, format, arguments);
  if (size) *stream.at = 0;
  return count;
}

int vsprintf(char *to, const char *format, va_list arguments) { return vsnprintf(to, SIZE_MAX, format, arguments); }

int snprintf(char *to, size_t size, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int count = vsnprintf(to, size, format, arguments);
  va_end(arguments);
  return count;
}

int sprintf(char *to, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int count = vsprintf(to, format, arguments);
  va_end(arguments);
  return count;
}
