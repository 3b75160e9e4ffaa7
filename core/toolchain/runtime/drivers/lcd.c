// The HD44780 sits on the external bus, so talking to it is only reading
// and writing two addresses.
#include <lcd.h>
#include <mmc2001.h>
#include <stdarg.h>
#include <stdio.h>

#define CONTROL REG8(LCD_BASE) // instructions in, the busy flag out
#define DATA REG8(LCD_BASE + 1)

#define BUSY 0x80

enum {
  CLEAR = 0x01,
  MOVE_RIGHT_AFTER_EACH = 0x06,
  DISPLAY_ON = 0x0C,
  EIGHT_BITS_TWO_LINES = 0x38,
  SET_PATTERN_ADDRESS = 0x40,
  SET_TEXT_ADDRESS = 0x80,
};

// The controller has two lines of 40 characters, and the glass folds each
// in half.
static const unsigned char ROW_ADDRESSES[LCD_ROWS] = {0x00, 0x40, 0x14,
                                                      0x54};

static int cursor_row, cursor_column;

static void wait_until_ready(void) {
  while (CONTROL & BUSY) continue;
}

void lcd_command(int instruction) {
  wait_until_ready();
  CONTROL = instruction;
}

static void write_data(int byte) {
  wait_until_ready();
  DATA = byte;
}

void lcd_init(void) {
  // An access must last 450 ns, which 15 wait states give at any clock.
  // The data is on DATA[7:0].
  CS3CR = CSCR_WSC(15) | CSCR_DSZ(1) | CSCR_CSEN;
  lcd_command(EIGHT_BITS_TWO_LINES);
  lcd_command(DISPLAY_ON);
  lcd_command(MOVE_RIGHT_AFTER_EACH);
  lcd_clear();
}

void lcd_clear(void) {
  lcd_command(CLEAR);
  cursor_row = cursor_column = 0;
}

void lcd_goto(int row, int column) {
  cursor_row = (unsigned)row % LCD_ROWS;
  cursor_column = (unsigned)column % LCD_COLUMNS;
  lcd_command(SET_TEXT_ADDRESS |
              (ROW_ADDRESSES[cursor_row] + cursor_column));
}

void lcd_put(int c) {
  if (c == '\n') {
    for (; cursor_column < LCD_COLUMNS; cursor_column++) write_data(' ');
    lcd_goto(cursor_row + 1, 0);
    return;
  }
  if (cursor_column == LCD_COLUMNS) lcd_goto(cursor_row + 1, 0);
  write_data(c);
  cursor_column++;
}

void lcd_print(const char *text) {
  while (*text) lcd_put(*text++);
}

void lcd_printf(const char *format, ...) {
  char text[LCD_ROWS * (LCD_COLUMNS + 1) + 1];
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  // By length, since character 0 is one of those that lcd_define draws.
  for (int i = 0; i < length && i < (int)sizeof text - 1; i++)
    lcd_put(text[i]);
}

void lcd_define(int code, const unsigned char dots[8]) {
  lcd_command(SET_PATTERN_ADDRESS | (code & 7) << 3);
  for (int row = 0; row < 8; row++) write_data(dots[row]);
  lcd_command(SET_TEXT_ADDRESS |
              (ROW_ADDRESSES[cursor_row] + cursor_column));
}
