// qsort is a heapsort: it needs no stack or memory, and no order of the input makes it slow.
#include <stdlib.h>

typedef int (*Compare)(const void *, const void *);

static void swap(char *a, char *b, size_t size) {
  for (char *end = a + size; a < end; a++, b++) {
    char held = *a;
    *a = *b;
    *b = held;
  }
}

// Moves an element down the heap until neither child is greater. Places are in bytes.
static void sink(char *heap, size_t parent, size_t end, size_t size, Compare compare) {
  for (size_t child; (child = 2 * parent + size) < end; parent = child) {
    if (child + size < end && compare(heap + child, heap + child + size) < 0) child += size;
    if (compare(heap + parent, heap + child) >= 0) return;
    swap(heap + parent, heap + child, size);
  }
}

void qsort(void *array, size_t count, size_t size, Compare compare) {
  char *heap = array;
  for (size_t i = count / 2; i > 0; i--) sink(heap, (i - 1) * size, count * size, size, compare);
  while (count-- > 1) {
    swap(heap, heap + count * size, size);
    sink(heap, 0, count * size, size, compare);
  }
}

void *bsearch(const void *key, const void *array, size_t count, size_t size, Compare compare) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = low + (high - low) / 2;
    char *element = (char *)array + middle * size;
    int order = compare(key, element);
    if (order == 0) return element;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return NULL;
}
