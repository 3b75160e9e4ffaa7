// An alarm clock that is in stop mode for over 99% of the time: see what
// the supply meter makes of it. It keeps time on the battery with the
// power off. The alarm is set for a few seconds from now. Keys 0,0 and
// 0,1 move the hour and minute on; 1,0 and 1,1 do that for the alarm; 1,2
// switches the alarm.
#include <keypad.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
#include <tone.h>

#include "digits.h"

enum {
  MINUTE = 60,
  HOUR = 60 * MINUTE,
  DAY = 24 * HOUR,
  RING_SECONDS = 20
};

// A reset clears other variables, but leaves these as the battery kept
// them.
static unsigned alarm_time __attribute__((section(".noinit")));
static int alarm_is_on __attribute__((section(".noinit")));

static volatile int key_is_new;

static void next_second(void) {
  TODSAR = TODSR + 1;
  TODFAR = 0; // arms the timer's alarm, and clears its flag
}

static void key_went_down(void) {
  KPSR = KPSR_KDIE | KPSR_KPKD;
  key_is_new = 1;
}

static void timer_ticked(void) { ITCSR |= ITCSR_ITIF; }

static void show(unsigned now) {
  static unsigned minute_shown = -1;
  if (now / MINUTE != minute_shown) {
    minute_shown = now / MINUTE;
    draw_number(0, now / HOUR);
    draw_number(9, now / MINUTE % 60);
  }
  lcd_goto(1, 18);
  lcd_put('0' + now % 60 / 10);
  lcd_put('0' + now % 10);
}

static void show_alarm(void) {
  lcd_goto(3, 0);
  lcd_printf("Alarm %02u:%02u %s\n", alarm_time / HOUR,
             alarm_time / MINUTE % 60, alarm_is_on ? "on" : "off");
}

// Moves the hour or the minute on, without carrying into the other.
static unsigned advanced(unsigned time, int column) {
  if (column == 0) return (time + HOUR) % DAY;
  return time / HOUR * HOUR + (time / MINUTE + 1) % 60 * MINUTE;
}

static void take_key(int key) {
  if (key == KEYPAD_NONE) return;
  int column = KEYPAD_COLUMN(key);
  if (KEYPAD_ROW(key) == 0 && column < 2) {
    TODSR = advanced(TODSR % DAY, column);
    next_second();
  }
  if (KEYPAD_ROW(key) == 1 && column < 2)
    alarm_time = advanced(alarm_time, column);
  if (key == KEYPAD_KEY(1, 2)) alarm_is_on = !alarm_is_on;
  show_alarm();
}

// The PWM has no clock in stop mode, so while it rings the CPU only
// waits.
static void ring(void) {
  puts("Wake up! Press any key.");
  ITDR = 8192 / 16 - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  for (unsigned tick = 0, end = TODSR + RING_SECONDS;
       TODSR < end && keypad_read() == KEYPAD_NONE; tick++) {
    int beeps = tick % 16 < 8 && tick % 2 == 0;
    tone(beeps ? 2000 : 0);
    EPDR = beeps ? 0xF0 : 0;
    show(TODSR % DAY);
    cpu_wait();
  }
  ITCSR = ITCSR_ITIF;
  PWMCR5 = PWMCR_DIR; // a plain output, low
  EPDR = 0;
  puts("Back to sleep.");
}

int main(void) {
  if (RSCR & RSCR_POR) { // the battery has not kept anything
    TODSR = 7 * HOUR - 8;
    alarm_time = 7 * HOUR;
    alarm_is_on = 1;
  }
  RSCR = 0;
  lcd_init();
  set_up_digits();
  show_alarm();
  EPDR = 0;
  EPDDR = 0xF0;

  keypad_init();
  KPSR = KPSR_KDIE | KPSR_KPKD;
  next_second();
  TODCSR = TODCSR_AE | TODCSR_AIE;
  attach_interrupt(INT_KPP, key_went_down);
  attach_interrupt(INT_TOD, next_second);
  attach_interrupt(INT_PIT, timer_ticked);
  puts("Keys 0,0 and 0,1 set the time, and 1,0 and 1,1 the alarm.\n"
       "Key 1,2 switches the alarm on and off.");

  for (unsigned before = TODSR % DAY;;) {
    unsigned now = TODSR % DAY;
    show(now);
    int is_new_minute = now / MINUTE != before / MINUTE;
    if (alarm_is_on && is_new_minute && now - alarm_time < MINUTE) ring();
    before = now;
    fflush(stdout); // stop mode would freeze the UART in mid-character
    cpu_stop();
    if (key_is_new) take_key(keypad_read());
    key_is_new = 0;
  }
}
