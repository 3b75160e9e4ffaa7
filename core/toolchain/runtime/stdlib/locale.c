// The "C" locale, which is the only one. Its multibyte characters are single bytes.
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

char *setlocale(int category, const char *name) {
  int is_known = !name || !*name || !strcmp(name, "C") || !strcmp(name, "POSIX");
  return is_known && category >= LC_ALL && category <= LC_TIME ? "C" : NULL;
}

struct lconv *localeconv(void) {
  enum { NONE = CHAR_MAX };
  static const struct lconv conventions = {
      ".",  "",   "",   "",   "",   "",   "",   "",   "",   "",   NONE, NONE,
      NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE,
  };
  return (struct lconv *)&conventions;
}

int mbtowc(wchar_t *to, const char *bytes, size_t size) {
  if (!bytes) return 0;
  if (!size) return -1;
  if (to) *to = *bytes;
  return *bytes != 0;
}

int mblen(const char *bytes, size_t size) { return mbtowc(NULL, bytes, size); }

int wctomb(char *to, wchar_t wide) {
  if (!to) return 0;
  if (wide < 0 || wide > UCHAR_MAX) {
    errno = EILSEQ;
    return -1;
  }
  *to = wide;
  return 1;
}

size_t mbstowcs(wchar_t *to, const char *from, size_t size) {
  if (!to) return strlen(from);
  size_t count = 0;
  while (count < size && (to[count] = from[count])) count++;
  return count;
}

size_t wcstombs(char *to, const wchar_t *from, size_t size) {
  size_t count = 0;
  for (char unwanted; !to || count < size; count++) {
    if (wctomb(to ? to + count : &unwanted, from[count]) < 0) return -1;
    if (!from[count]) break;
  }
  return count;
}
