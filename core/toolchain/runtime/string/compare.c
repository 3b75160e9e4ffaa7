// Comparing strings. A char is unsigned here, as these need it to be.
#include <ctype.h>
#include <string.h>

int strcmp(const char *a, const char *b) {
  while (*a && *a == *b) a++, b++;
  return *a - *b;
}

int strncmp(const char *a, const char *b, size_t most) {
  for (; most--; a++, b++)
    if (!*a || *a != *b) return *a - *b;
  return 0;
}

int strncasecmp(const char *a, const char *b, size_t most) {
  for (; most--; a++, b++) {
    int difference = tolower(*a) - tolower(*b);
    if (!*a || difference) return difference;
  }
  return 0;
}

int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, (size_t)-1); }
int strcoll(const char *a, const char *b) { return strcmp(a, b); }
