// The 8x8 keypad. A key's number is 8 * row + column.
#pragma once

#define KEYPAD_NONE (-1) // No key is down
#define KEYPAD_KEY(row, column) (8 * (row) + (column)) // A key's number
#define KEYPAD_ROW(key) ((key) / 8) // A key's row, 0 to 7
#define KEYPAD_COLUMN(key) ((key) % 8) // A key's column, 0 to 7

// Sets up the keypad port. Call it first.
void keypad_init(void);
// Every key that is down now: bit n stands for key n.
unsigned long long keypad_scan(void);
// The lowest-numbered key that is down now, or KEYPAD_NONE.
int keypad_read(void);
// The key that has gone down since the last call, or KEYPAD_NONE. Call it
// every 10 to 50 ms, and bounces go unseen.
int keypad_pressed(void);
// Waits for a key to go down, and returns it.
int keypad_wait(void);
