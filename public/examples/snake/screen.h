#pragma once

// Cells are numbered across and then down.
enum { WIDTH = 20, HEIGHT = 8 };

typedef enum { EMPTY, SNAKE, FOOD } Cell;

void set_up_screen(void);
void clear_screen(void);
Cell cell_at(int cell);
void set_cell(int cell, Cell content);
