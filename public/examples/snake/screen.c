// Eight rows of cells on four rows of text. A character is two cells, one
// above the other. That makes nine pairs: one is a space, and the LCD has
// room for exactly eight characters of our own.
#include "screen.h"

#include <lcd.h>
#include <string.h>

static const unsigned char SHAPES[3][4] = {[SNAKE] = {31, 31, 31, 31},
                                           [FOOD] = {4, 10, 4, 0}};

static unsigned char cells[WIDTH * HEIGHT];

void set_up_screen(void) {
  lcd_init();
  for (int pair = 1; pair < 9; pair++) {
    unsigned char dots[8];
    memcpy(dots, SHAPES[pair / 3], 4);
    memcpy(dots + 4, SHAPES[pair % 3], 4);
    lcd_define(pair - 1, dots);
  }
}

void clear_screen(void) {
  memset(cells, EMPTY, sizeof cells);
  lcd_clear();
}

Cell cell_at(int cell) { return cells[cell]; }

void set_cell(int cell, Cell content) {
  cells[cell] = content;
  int row = cell / WIDTH / 2, column = cell % WIDTH,
      upper = 2 * row * WIDTH + column;
  int pair = 3 * cells[upper] + cells[upper + WIDTH];
  lcd_goto(row, column);
  lcd_put(pair ? pair - 1 : ' ');
}
