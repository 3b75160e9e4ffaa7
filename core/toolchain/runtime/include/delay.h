// Waiting by counting instructions. It needs no timer; interrupts and
// wait states make it longer.
#pragma once

// The clock that the drivers assume: 16,384,000 Hz. Set it if the board
// runs at another.
extern unsigned cpu_hz;

// Waits at least this many microseconds.
void delay_us(unsigned microseconds);
// Waits at least this many milliseconds.
void delay_ms(unsigned milliseconds);
