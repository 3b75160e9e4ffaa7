// Five tasks share one CPU, each written as if it had the chip to itself.
// Two of them never stop computing, and yet the others keep time, because
// the timer's interrupt takes the CPU away. See kernel.c and switch.s.
// Hold the button on INT0 for a tune.
#include <lcd.h>
#include <mmc2001.h>
#include <stdio.h>
#include <tone.h>

#include "kernel.h"

static Mutex terminal;
static volatile unsigned largest_prime, longest_chain;

static void report(const char *what, unsigned number) {
  // Without this, another task's line could land in the middle of this
  // one.
  lock(&terminal);
  printf("%s %u\n", what, number);
  unlock(&terminal);
}

static void find_primes(void) {
  for (unsigned n = 3, count = 1;; n += 2) {
    unsigned divisor = 3;
    while (divisor * divisor <= n && n % divisor) divisor += 2;
    if (divisor * divisor <= n) continue;
    largest_prime = n;
    if (++count % 2000 == 0) report("Another 2000 primes, up to", n);
  }
}

// Halve an even number, and make an odd one 3n + 1. Which start takes
// longest to reach 1?
static void follow_chains(void) {
  for (unsigned start = 1;; start++) {
    unsigned steps = 0;
    for (unsigned long long n = start; n != 1;
         n = n & 1 ? n + n + n + 1 : n >> 1)
      steps++;
    if (steps <= longest_chain) continue;
    longest_chain = steps;
    if (steps > 100) report("A longer 3n+1 chain starts at", start);
  }
}

static void blink(void) {
  EPDR = 0;
  EPDDR = 0xF0;
  for (unsigned step = 0;; step++) {
    EPDR = 0x10 << step % 4;
    sleep_ticks(TICKS_PER_SECOND / 8);
  }
}

static void play_tune(void) {
  static const unsigned char NOTES[] = {64, 64, 65, 67, 67, 65, 64, 62,
                                        60, 60, 62, 64, 64, 62, 62, 0};
  for (unsigned next = 0;; sleep_ticks(TICKS_PER_SECOND / 32)) {
    if (EPDR & EPDR_EPD0) continue;
    unsigned note = NOTES[next++ % sizeof NOTES];
    tone(note ? tone_of_note(note) : 0);
    sleep_ticks(TICKS_PER_SECOND / 4);
    tone_off();
  }
}

// Shows each computing task's progress, and its share of the time.
static void monitor(void) {
  lcd_init();
  for (;; sleep_ticks(TICKS_PER_SECOND / 4)) {
    unsigned now = ticks_so_far();
    lcd_goto(0, 0);
    lcd_printf("5 tasks, up %u s\n\n", now / TICKS_PER_SECOND);
    lcd_printf("Prime %-10u%3u%%", largest_prime,
               ticks_used(0) / (now / 100 + 1));
    lcd_printf("Chain %-10u%3u%%", longest_chain,
               ticks_used(1) / (now / 100 + 1));
  }
}

int main(void) {
  add_task(find_primes, LOW);
  add_task(follow_chains, LOW);
  add_task(blink, HIGH);
  add_task(play_tune, HIGH);
  add_task(monitor, HIGH);
  puts("Starting five tasks. Hold the button on INT0 for a tune.");
  run_tasks();
}
