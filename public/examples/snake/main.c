// Snake, on the LCD. It plays by itself until you take over. Steer with
// the keypad (its top two rows are up, the bottom two down, and the
// halves between are left and right), with the four buttons, or with W,
// A, S and D or the arrow keys in the UART0 terminal. The EEPROM
// remembers the best score.
#include <ctype.h>
#include <eeprom.h>
#include <keypad.h>
#include <lcd.h>
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>
#include <stdlib.h>
#include <tone.h>

#include "screen.h"

enum { LEFT, UP, DOWN, RIGHT, NO_TURN }; // opposites add up to 3
enum { TICKS_PER_SECOND = 64, BEST_AT = 64, CELLS = WIDTH * HEIGHT };

// The cells that the snake is on, head first.
static unsigned char body[CELLS];
static int length, heading, food;
static int wanted = NO_TURN, is_demo = 1;

static int neighbour(int cell, int direction) {
  int x = cell % WIDTH + (direction == RIGHT) - (direction == LEFT);
  int y = cell / WIDTH + (direction == DOWN) - (direction == UP);
  // The edges join up.
  return (y + HEIGHT) % HEIGHT * WIDTH + (x + WIDTH) % WIDTH;
}

static int turn_from_terminal(void) {
  static int is_arrow; // the arrow keys send ESC [ and then A to D
  int turn = NO_TURN;
  for (unsigned received; (received = U0RX) & URX_CHARRDY;
       is_arrow = (char)received == '[') {
    int c = is_arrow ? (char)received : tolower((char)received);
    for (int direction = LEFT; direction <= RIGHT; direction++)
      if (c == (is_arrow ? "DABC" : "awsd")[direction]) turn = direction;
  }
  return turn;
}

static int read_turn(void) {
  int key = keypad_pressed(), buttons = ~EPDR & 0x0F;
  if (buttons) return RIGHT - __builtin_ctz(buttons); // INT0 is rightmost
  if (key == KEYPAD_NONE) return turn_from_terminal();
  if (KEYPAD_ROW(key) < 2) return UP;
  if (KEYPAD_ROW(key) > 5) return DOWN;
  return KEYPAD_COLUMN(key) < 4 ? LEFT : RIGHT;
}

static void clear_tick(void) { ITCSR |= ITCSR_ITIF; }

// Sleeps, but keeps listening to the player.
static void pause(int ticks) {
  while (ticks--) {
    cpu_wait();
    int turn = read_turn();
    if (turn != NO_TURN && turn + heading != 3) wanted = turn;
  }
}

static void beep(int note, int ticks) {
  if (!is_demo) tone(tone_of_note(note));
  pause(ticks);
  tone_off();
}

// The free way that leads nearest to the food.
static int demo_turn(void) {
  int best = heading, least = CELLS;
  for (int direction = LEFT; direction <= RIGHT; direction++) {
    int next = neighbour(body[0], direction);
    int distance = abs(next % WIDTH - food % WIDTH) +
                   abs(next / WIDTH - food / WIDTH);
    if (cell_at(next) != SNAKE && distance < least)
      best = direction, least = distance;
  }
  return best;
}

static void place_food(void) {
  do food = rand() % CELLS;
  while (cell_at(food) != EMPTY);
  set_cell(food, FOOD);
}

// False if the snake bites itself, or has filled the screen.
static int move(void) {
  int head = neighbour(body[0], heading), eats = head == food;
  if (eats) length++;
  else set_cell(body[length - 1], EMPTY);
  if (cell_at(head) == SNAKE || length == CELLS) return 0;
  for (int i = length - 1; i > 0; i--) body[i] = body[i - 1];
  set_cell(body[0] = head, SNAKE);
  if (eats) {
    place_food();
    beep(72 + length % 12, 3);
  }
  return 1;
}

// Returns the score.
static int play(void) {
  clear_screen();
  heading = RIGHT;
  wanted = NO_TURN;
  for (length = 0; length < 3; length++)
    set_cell(body[length] = 3 * WIDTH + 5 - length, SNAKE);
  place_food();
  do {
    pause(is_demo ? 6 : length < 27 ? 16 - length / 3 : 7);
    if (is_demo && wanted != NO_TURN) break;
    heading = is_demo             ? demo_turn()
              : wanted != NO_TURN ? wanted
                                  : heading;
  } while (move());
  return length - 3;
}

static void show_score(int score) {
  unsigned char best;
  eeprom_read(BEST_AT, &best, 1);
  if (best == 0xFF || score > best) {
    best = score;
    eeprom_write(BEST_AT, &best, 1);
  }
  for (int note = 60; note > 48; note -= 4) beep(note, 10);
  lcd_clear();
  lcd_printf("     GAME OVER\n\n Score %-3d  Best %d\n  Steer to restart",
             score, best);
  printf("Game over. Score %d, best %d.\n", score, best);
  heading = wanted = NO_TURN;
  while (wanted == NO_TURN) pause(1);
}

int main(void) {
  keypad_init();
  set_up_screen();
  ITDR = 8192 / TICKS_PER_SECOND - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  attach_interrupt(INT_PIT, clear_tick);
  puts("Snake! Steer with W A S D or the arrow keys here,\n"
       "or with the keypad's edges, or with the buttons.");

  while (wanted == NO_TURN) play();
  is_demo = 0;
  for (;;) {
    puts("Your turn.");
    show_score(play());
  }
}
