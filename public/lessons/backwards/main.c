#include <delay.h>
#include <stdio.h>

#define KEPT 8

struct {
  int readings[KEPT];
  int limit;
  int next;
} thermostat = {.limit = 30};

// Stands for a sensor in a room that is warming up.
static int measure(int time) {
  return time < 24 ? 18 + time / 4 : 24;
}

static void remember(int degrees) {
  thermostat.readings[thermostat.next] = degrees;
  thermostat.next++;
  if (thermostat.next > KEPT) thermostat.next = 0;
}

static int average(void) {
  int sum = 0;
  for (int i = 0; i < KEPT; i++)
    sum += thermostat.readings[i];
  return sum / KEPT;
}

int main(void) {
  for (int time = 0;; time++) {
    int degrees = measure(time);
    remember(degrees);
    printf("%d degrees\n", degrees);
    if (average() >= thermostat.limit) break;
    delay_ms(50);
  }
  puts("ALARM: too hot!");
  for (;;) {
  }
}
