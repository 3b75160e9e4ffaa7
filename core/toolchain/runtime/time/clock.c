#include <mmc2001.h>
#include <time.h>

clock_t clock(void) {
  unsigned seconds = TODSR; // reading this latches TODFR
  return seconds << 8 | TODFR >> TODFR_FRACTION_SHIFT;
}

time_t time(time_t *now) {
  time_t seconds = TODSR;
  if (now) *now = seconds;
  return seconds;
}

double difftime(time_t end, time_t start) { return end - start; }
