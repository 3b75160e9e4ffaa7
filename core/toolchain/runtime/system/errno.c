#include <errno.h>

static int error_number;

int *__errno(void) { return &error_number; }
