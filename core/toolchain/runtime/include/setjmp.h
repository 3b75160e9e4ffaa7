#pragma once

// A place that longjmp can go back to.
typedef int jmp_buf[16];

// Marks this place. Returns 0 now, and longjmp's value when that comes back here.
int setjmp(jmp_buf place);
// Goes back to a setjmp in a function that has not yet returned.
_Noreturn void longjmp(jmp_buf place, int value);
