// A vector table in ROM cannot change, so the first set_vector copies it to RAM and moves VBR there.
#include <mcore.h>

typedef void (*Handler)(void);

// The chip's interrupts are autovectored, so it never uses a vector above 31.
enum { VECTORS = 32 };

static Handler table[VECTORS] __attribute__((aligned(1024)));

void set_vector(unsigned vector, Handler handler) {
  Handler *present;
  __asm__ volatile("mfcr %0, vbr" : "=r"(present));
  if (present != table) {
    for (int i = 0; i < VECTORS; i++) table[i] = present[i];
    __asm__ volatile("mtcr %0, vbr" : : "r"(table) : "memory");
  }
  if (vector < VECTORS) table[vector] = handler;
}
