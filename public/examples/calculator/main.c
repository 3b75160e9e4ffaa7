// A scientific calculator. Use the keypad, whose layout it prints, or
// type a sum in the UART0 terminal. The chip has no floating-point
// hardware: all of this is done in software, with doubles.
#include <keypad.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
#include <string.h>
#include <tone.h>

#include "evaluate.h"

enum { KEY_ROWS = 4, LONGEST_SUM = 3 * LCD_COLUMNS - 1, CLEAR = 0x1B };

static const char *const KEYS[KEY_ROWS][8] = {
    {"7", "8", "9", "/", "(", "sin(", "pi", "Clear"},
    {"4", "5", "6", "*", ")", "cos(", "ln(", "Del"},
    {"1", "2", "3", "-", "^", "tan(", "exp(", "ans"},
    {"0", ".", "=", "+", "e", "atan(", "sqrt(", "="},
};

static char sum[LONGEST_SUM + 1], result[LCD_COLUMNS + 1];
static int length, is_finished;

static void finish(void) {
  double value;
  const char *error = evaluate(sum, &value);
  if (error) snprintf(result, sizeof result, "%s", error);
  else snprintf(result, sizeof result, "%.13g", value);
  printf(" = %s\n", result);
  is_finished = 1;
}

static void type(int c) {
  if (c == '=' || c == '\r' || c == '\n') {
    if (length && !is_finished) finish();
    return;
  }
  if (is_finished) {
    length = is_finished = *sum = *result = 0;
    // A sum that starts with an operator carries on from the last answer.
    if (c && strchr("+*/^", c))
      for (const char *text = "ans"; *text; text++) type(*text);
  }
  if (c == CLEAR || c == '\b' || c == 0x7F) {
    for (int count = c == CLEAR ? length : 1; count && length;
         count--, length--)
      printf("\b \b");
  } else if (c >= ' ' && c <= '~' && length < LONGEST_SUM) {
    putchar(sum[length++] = c);
  }
  sum[length] = 0;
}

static void press(int key) {
  if (KEYPAD_ROW(key) >= KEY_ROWS) return;
  const char *label = KEYS[KEYPAD_ROW(key)][KEYPAD_COLUMN(key)];
  if (!strcmp(label, "Clear")) type(CLEAR);
  else if (!strcmp(label, "Del")) type('\b');
  else
    while (*label) type(*label++);
  tone(2000);
}

static void show(void) {
  lcd_goto(0, 0);
  lcd_printf("%s%-*c%20s", sum, LONGEST_SUM + 1 - length,
             is_finished ? '=' : '_', result);
}

static void clear_tick(void) { ITCSR |= ITCSR_ITIF; }

int main(void) {
  keypad_init();
  lcd_init();
  show();
  puts("The keypad's top four rows are:");
  for (int row = 0; row < KEY_ROWS; row++) {
    for (int column = 0; column < 8; column++)
      printf("%-*s", column < 5 ? 3 : 6, KEYS[row][column]);
    putchar('\n');
  }
  puts("Or type a sum here, such as sqrt(2)*sin(pi/4)");

  ITDR = 8192 / 64 - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  attach_interrupt(INT_PIT, clear_tick);
  for (;;) {
    cpu_wait();
    tone_off();
    int key = keypad_pressed(), has_typed = U0SR & USR_RRDY;
    if (key != KEYPAD_NONE) press(key);
    while (U0SR & USR_RRDY) type(getchar());
    if (has_typed || key != KEYPAD_NONE) show();
  }
}
