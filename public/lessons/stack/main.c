#include <stdio.h>

void stars(int n); // in stars.s

int main(void) {
  for (int row = 1; row <= 4; row++) stars(row);
  puts("done");
  return 0;
}
