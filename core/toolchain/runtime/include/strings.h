#pragma once

#include <string.h>

// Fills memory with zeros.
void bzero(void *to, size_t size);
// One more than the number of the lowest set bit, or 0 if none is set.
int ffs(int bits);
int ffsl(long bits);
int ffsll(long long bits);
