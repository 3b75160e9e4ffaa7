// Digits three characters wide and two high, made from a block and three
// kinds of bar.
#include "digits.h"

#include <lcd.h>

enum { BLOCK = 1, TOP, BOTTOM, BOTH, DOT, GAP = ' ' };

static const unsigned char PIECES[10][2][3] = {
    {{BLOCK, TOP, BLOCK}, {BLOCK, BOTTOM, BLOCK}},
    {{TOP, BLOCK, GAP}, {BOTTOM, BLOCK, BOTTOM}},
    {{BOTH, BOTH, BLOCK}, {BLOCK, BOTTOM, BOTTOM}},
    {{TOP, BOTH, BLOCK}, {BOTTOM, BOTTOM, BLOCK}},
    {{BLOCK, BOTTOM, BLOCK}, {GAP, GAP, BLOCK}},
    {{BLOCK, BOTH, BOTH}, {BOTTOM, BOTTOM, BLOCK}},
    {{BLOCK, BOTH, BOTH}, {BLOCK, BOTTOM, BLOCK}},
    {{TOP, TOP, BLOCK}, {GAP, GAP, BLOCK}},
    {{BLOCK, BOTH, BLOCK}, {BLOCK, BOTTOM, BLOCK}},
    {{BLOCK, BOTH, BLOCK}, {BOTTOM, BOTTOM, BLOCK}},
};

void set_up_digits(void) {
  lcd_define(BLOCK, (unsigned char[8]){31, 31, 31, 31, 31, 31, 31, 31});
  lcd_define(TOP, (unsigned char[8]){31, 31, 0, 0, 0, 0, 0, 0});
  lcd_define(BOTTOM, (unsigned char[8]){0, 0, 0, 0, 0, 0, 31, 31});
  lcd_define(BOTH, (unsigned char[8]){31, 31, 0, 0, 0, 0, 31, 31});
  lcd_define(DOT, (unsigned char[8]){0, 0, 0, 3, 3, 0, 0, 0});
  for (int row = 0; row < 2; row++) {
    lcd_goto(row, 7);
    lcd_put(DOT);
  }
}

static void draw_digit(int column, unsigned digit) {
  for (int row = 0; row < 2; row++) {
    lcd_goto(row, column);
    for (int i = 0; i < 3; i++) lcd_put(PIECES[digit][row][i]);
  }
}

void draw_number(int column, unsigned number) {
  draw_digit(column, number / 10);
  draw_digit(column + 4, number % 10);
}
