// The parts of a double.
#pragma once

#include <internal/ieee.h>

typedef uint64_t Bits;
#define WIDTH 64
#define FRACTION_BITS 52

#include <internal/format.h>
