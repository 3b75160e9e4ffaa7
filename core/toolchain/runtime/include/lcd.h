// The HD44780 display on CS3.
#pragma once

#define LCD_ROWS 4
#define LCD_COLUMNS 20

// Sets up the chip select and the display, and clears it. Call it first.
void lcd_init(void);
// Blanks the display and goes to its top left.
void lcd_clear(void);
// Chooses where the next character goes. Rows and columns count from 0.
void lcd_goto(int row, int column);
// Shows a character and moves on. '\n' blanks the rest of the row and
// starts the next.
void lcd_put(int c);
// Shows a string.
void lcd_print(const char *text);
// Like printf, for at most a screenful.
void lcd_printf(const char *format, ...)
    __attribute__((format(printf, 1, 2)));
// Draws your own character, for a code from 0 to 7: eight rows from the
// top, five dots in each.
void lcd_define(int code, const unsigned char dots[8]);
// Sends one of the controller's instructions, such as 0x0F for a blinking
// cursor.
void lcd_command(int instruction);
