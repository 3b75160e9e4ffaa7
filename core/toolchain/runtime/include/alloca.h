#pragma once

// Memory on the stack that lasts until the calling function returns.
#define alloca(size) __builtin_alloca(size)
