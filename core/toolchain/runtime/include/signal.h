// Signals come only from raise. For the chip's interrupts and exceptions, see mcore.h.
#pragma once

typedef int sig_atomic_t;

#define SIGINT 2
#define SIGILL 4
#define SIGABRT 6
#define SIGFPE 8
#define SIGSEGV 11
#define SIGTERM 15

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))-1)

// Sets what raise does for a signal, and returns what it did before.
void (*signal(int number, void (*handler)(int)))(int);
// Calls a signal's handler. With none, ends the run with status 128 plus the signal.
int raise(int number);
