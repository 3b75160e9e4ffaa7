#pragma once

// Gives the LCD the pieces that big digits are made of, and draws the
// colon.
void set_up_digits(void);
// Draws two big digits on the top two rows, seven columns wide in all.
void draw_number(int column, unsigned number);
