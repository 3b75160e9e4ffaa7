// What little the board has of a process: things to do at exit, signals, and an empty environment.
#include <signal.h>
#include <stdlib.h>

enum { MOST_EXIT_HANDLERS = 32, SIGNALS = 32 };

typedef void (*SignalHandler)(int);

static void (*exit_handlers[MOST_EXIT_HANDLERS])(void);
static int exit_handler_count;
static SignalHandler signal_handlers[SIGNALS];

int atexit(void (*function)(void)) {
  if (exit_handler_count == MOST_EXIT_HANDLERS) return -1;
  exit_handlers[exit_handler_count++] = function;
  return 0;
}

void __run_exit_handlers(void) {
  while (exit_handler_count > 0) exit_handlers[--exit_handler_count]();
}

SignalHandler signal(int number, SignalHandler handler) {
  if (number <= 0 || number >= SIGNALS) return SIG_ERR;
  SignalHandler earlier = signal_handlers[number];
  signal_handlers[number] = handler;
  return earlier;
}

int raise(int number) {
  if (number <= 0 || number >= SIGNALS) return -1;
  SignalHandler handler = signal_handlers[number];
  if (handler == SIG_DFL) _Exit(128 + number);
  if (handler != SIG_IGN) handler(number);
  return 0;
}

char *getenv(const char *name) { return NULL; }
