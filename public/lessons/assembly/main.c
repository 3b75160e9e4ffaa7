#include <stdio.h>

unsigned count_ones(unsigned n); // in count.s

int main(void) {
  const unsigned numbers[] = {
    0xB, 0, 0x90, 0x80000001, 0xFFFFFFFF,
  };
  for (int i = 0; i < 5; i++)
    printf("0x%X has %u ones\n",
           numbers[i], count_ones(numbers[i]));
  return 0;
}
