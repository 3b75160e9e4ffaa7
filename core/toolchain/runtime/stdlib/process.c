// What little the board has of a process: things to do at exit, signals, and an empty environment.
#include <signal.h>
#include <stdlib.h>

enum { MOST_EXIT_HANDLERS = 32, SIGNALS = 32 };

typedef void (*SignalHandler)(int);

typedef struct {
  int count;
  void (*functions[MOST_EXIT_HANDLERS])(void);
} ExitHandlers;

static ExitHandlers exit_handlers, quick_exit_handlers;
static SignalHandler signal_handlers[SIGNALS];

static int add(ExitHandlers *handlers, void (*function)(void)) {
  if (handlers->count == MOST_EXIT_HANDLERS) return -1;
  handlers->functions[handlers->count++] = function;
  return 0;
}

static void run(ExitHandlers *handlers) {
  while (handlers->count > 0) handlers->functions[--handlers->count]();
}

int atexit(void (*function)(void)) { return add(&exit_handlers, function); }
int at_quick_exit(void (*function)(void)) { return add(&quick_exit_handlers, function); }
void __run_exit_handlers(void) { run(&exit_handlers); }

void quick_exit(int status) {
  run(&quick_exit_handlers);
  _Exit(status);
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

// A null command asks whether there is a shell.
int system(const char *command) { return command ? -1 : 0; }
char *getenv(const char *name) { return NULL; }
