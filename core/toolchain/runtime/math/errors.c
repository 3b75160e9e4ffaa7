#include <internal/wide.h>

double __domain_error(void) {
  errno = EDOM;
  return NAN;
}

double __pole_error(int negative) {
  errno = ERANGE;
  return negative ? -HUGE_VAL : HUGE_VAL;
}
