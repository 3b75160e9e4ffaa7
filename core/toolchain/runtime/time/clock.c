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

int timespec_get(struct timespec *now, int base) {
  if (base != TIME_UTC) return 0;
  now->tv_sec = TODSR;
  now->tv_nsec = (TODFR >> TODFR_FRACTION_SHIFT) * (1000000000 / CLOCKS_PER_SEC);
  return base;
}

double difftime(time_t end, time_t start) { return end - start; }
