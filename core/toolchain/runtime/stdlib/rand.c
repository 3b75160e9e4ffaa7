// A 64-bit linear congruential generator with Knuth's multiplier. Its high bits are the random ones.
#include <stdlib.h>

static unsigned long long state = 1;

void srand(unsigned seed) { state = seed; }

int rand(void) {
  state = state * 6364136223846793005ULL + 1;
  return state >> 33;
}
