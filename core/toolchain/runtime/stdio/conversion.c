// The parts of a % conversion that printf and scanf have in common.
#include <internal/stream.h>

unsigned __parse_count(const char **format) {
  unsigned count = 0;
  while (**format >= '0' && **format <= '9') count = 10 * count + *(*format)++ - '0';
  return count;
}

Length __parse_length(const char **format) {
  char letter = *(*format)++;
  int doubled = (letter == 'h' || letter == 'l') && **format == letter;
  *format += doubled;
  switch (letter) {
  case 'h': return doubled ? LENGTH_CHAR : LENGTH_SHORT;
  case 'l': return doubled ? LENGTH_LONG_LONG : LENGTH_LONG;
  case 'j': case 'L': return LENGTH_LONG_LONG;
  case 'z': case 't': return LENGTH_PLAIN;
  }
  --*format;
  return LENGTH_PLAIN;
}

void __store_integer(void *to, Length length, uint64_t value) {
  if (length == LENGTH_CHAR) *(char *)to = value;
  else if (length == LENGTH_SHORT) *(short *)to = value;
  else if (length == LENGTH_LONG_LONG) *(long long *)to = value;
  else *(int *)to = value;
}
