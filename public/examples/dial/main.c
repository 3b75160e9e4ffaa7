// Turn potentiometer 0. The LCD shows its reading, and once it has
// settled the EEPROM keeps it. Now switch the power off and on: the saved
// value is still there.
#include <adc.h>
#include <eeprom.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

enum { SAVED_AT = 0, NEVER_WRITTEN = 0xFFFF };
enum { TICKS_PER_SECOND = 32, TICKS_TO_SETTLE = 8 };

static void clear_tick(void) { ITCSR |= ITCSR_ITIF; }

// Characters 1 to 5 have that many columns of dots lit, so the bar has
// 100 steps.
static void define_bar(void) {
  for (int lit = 1; lit <= 5; lit++) {
    unsigned char row = 0x1F << (5 - lit) & 0x1F;
    lcd_define(lit,
               (unsigned char[8]){0, row, row, row, row, row, row, 0});
  }
}

static void show_reading(unsigned reading) {
  lcd_goto(0, 0);
  lcd_printf("Dial:  %-4u     %3u%%", reading, reading * 100 / ADC_MAX);
  for (int column = 0, dots = reading * 100 / ADC_MAX;
       column < LCD_COLUMNS; column++, dots -= 5)
    lcd_put(dots <= 0 ? ' ' : dots < 5 ? dots : 5);
}

static void show_saved(unsigned saved, const char *note) {
  char text[8] = "nothing";
  if (saved != NEVER_WRITTEN) sprintf(text, "%u", saved);
  lcd_goto(2, 0);
  lcd_printf("Saved: %s\n%s\n", text, note);
  printf("Saved: %s\n", text);
}

int main(void) {
  lcd_init();
  define_bar();
  unsigned short saved;
  eeprom_read(SAVED_AT, &saved, sizeof saved);
  show_saved(saved, saved == NEVER_WRITTEN ? "Turn dial 0"
                                           : "Kept by the EEPROM");

  ITDR = 8192 / TICKS_PER_SECOND - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  attach_interrupt(INT_PIT, clear_tick);

  // An EEPROM wears out, so write it only when the dial has been turned
  // and left.
  unsigned shown = adc_read(0), ticks_until_save = 0;
  show_reading(shown);
  for (;;) {
    cpu_wait();
    unsigned reading = adc_read(0);
    if (reading != shown) {
      show_reading(shown = reading);
      ticks_until_save = TICKS_TO_SETTLE;
    } else if (ticks_until_save && --ticks_until_save == 0 &&
               reading != saved) {
      saved = reading;
      eeprom_write(SAVED_AT, &saved, sizeof saved);
      show_saved(saved, "Try power off and on");
    }
  }
}
