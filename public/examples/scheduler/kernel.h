// A small pre-emptive scheduler.
#pragma once

enum { TICKS_PER_SECOND = 256 };

typedef enum { LOW, HIGH } Priority;

typedef struct {
  volatile int is_locked;
} Mutex;

// A task is a function that never returns. They are numbered from 0, and
// there is room for five.
void add_task(void (*function)(void), Priority priority);
// Starts the tasks. main carries on as the idle task, which sleeps when
// no other is ready.
_Noreturn void run_tasks(void);

// Gives the CPU to other tasks for this long.
void sleep_ticks(unsigned ticks);
// Waits until no other task holds the mutex, and takes it.
void lock(Mutex *mutex);
void unlock(Mutex *mutex);

unsigned ticks_so_far(void);
// How many of those found this task running.
unsigned ticks_used(int task);
