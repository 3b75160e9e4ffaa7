// The mem functions, other than those in memory.s.
#include <stdint.h>
#include <strings.h>

void *memmove(void *to, const void *from, size_t size) {
  // memcpy works upward, which is safe unless the copy starts inside the original.
  if ((uintptr_t)to - (uintptr_t)from >= size) return memcpy(to, from, size);
  while (size--) ((char *)to)[size] = ((const char *)from)[size];
  return to;
}

void *mempcpy(void *to, const void *from, size_t size) { return (char *)memcpy(to, from, size) + size; }
void bzero(void *to, size_t size) { memset(to, 0, size); }

int memcmp(const void *a, const void *b, size_t size) {
  for (const unsigned char *p = a, *q = b; size--; p++, q++)
    if (*p != *q) return *p - *q;
  return 0;
}

void *memchr(const void *bytes, int byte, size_t size) {
  for (const unsigned char *at = bytes; size--; at++)
    if (*at == (unsigned char)byte) return (void *)at;
  return NULL;
}
