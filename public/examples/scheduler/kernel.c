// A task that is not running is just a stack, with its registers on top.
// To switch, save the registers on one stack and load them from another.
// switch.s does that, and this file chooses the stack.
#include "kernel.h"

#include <mcore.h>
#include <mmc2001.h>

enum { MOST_TASKS = 5, STACK_BYTES = 2048 };

// What switch.s keeps on a stack.
typedef struct {
  unsigned r1_to_r15[15], psr;
  void (*pc)(void);
  unsigned padding; // to a multiple of 8 bytes
} Context;

typedef struct {
  Context *context;
  int priority;
  unsigned wakes_at, used;
} Task;

void switch_on_tick(void), switch_on_trap(void);

static _Alignas(8) char stacks[MOST_TASKS][STACK_BYTES];
static Task tasks[MOST_TASKS + 1], *running;
static int task_count;
static volatile unsigned ticks;

void add_task(void (*function)(void), Priority priority) {
  if (task_count == MOST_TASKS) return;
  // Made to look as if the task had been interrupted just before its
  // first instruction.
  Context *context = (Context *)(stacks[task_count] + STACK_BYTES) - 1;
  *context = (Context){.psr = PSR_S | PSR_EE | PSR_IE, .pc = function};
  tasks[task_count++] = (Task){context, priority};
}

// The most urgent task that is awake. Looking from just after the running
// one makes equals take turns.
Context *choose_task(Context *saved) {
  running->context = saved;
  Task *chosen = 0;
  for (int i = 1; i <= task_count; i++) {
    Task *task = &tasks[(running - tasks + i) % task_count];
    int is_awake = (int)(ticks - task->wakes_at) >= 0;
    if (is_awake && (!chosen || task->priority > chosen->priority))
      chosen = task;
  }
  chosen->wakes_at = ticks;
  running = chosen;
  return chosen->context;
}

Context *count_tick(Context *saved) {
  ITCSR |= ITCSR_ITIF;
  ticks++;
  running->used++;
  return choose_task(saved);
}

void run_tasks(void) {
  running = &tasks[task_count++];
  running->priority = LOW - 1;
  set_vector(VECTOR_INTERRUPT, switch_on_tick);
  set_vector(VECTOR_TRAP0, switch_on_trap);
  ITDR = 8192 / TICKS_PER_SECOND - 1;
  ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;
  NIER = INT_PIT;
  enable_interrupts();
  for (;;) cpu_wait();
}

void sleep_ticks(unsigned count) {
  unsigned earlier = disable_interrupts();
  running->wakes_at = ticks + count;
  __asm__ volatile("trap 0" ::: "memory");
  restore_interrupts(earlier);
}

void lock(Mutex *mutex) {
  // Nothing may come between the test and the taking.
  unsigned earlier = disable_interrupts();
  while (mutex->is_locked) sleep_ticks(1);
  mutex->is_locked = 1;
  restore_interrupts(earlier);
}

void unlock(Mutex *mutex) { mutex->is_locked = 0; }

unsigned ticks_so_far(void) { return ticks; }
unsigned ticks_used(int task) { return tasks[task].used; }
