// The time-of-day timer (manual 9.4) counts seconds through resets, and
// on the battery with the power off. Its alarm wakes this program once a
// second. Switch the power off for a while, and see that no time is lost.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

static void set_alarm_for_next_second(void) {
  TODSAR = TODSR + 1;
  TODFAR = 0; // this arms the alarm, and clears its flag
}

int main(void) {
  set_alarm_for_next_second();
  TODCSR = TODCSR_AE | TODCSR_AIE;
  attach_interrupt(INT_TOD, set_alarm_for_next_second);

  for (;;) {
    unsigned seconds = TODSR;
    printf("%02u:%02u:%02u\n", seconds / 3600, seconds / 60 % 60,
           seconds % 60);
    cpu_wait();
  }
}
