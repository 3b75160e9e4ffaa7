#pragma once

#include <alloca.h>
#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 0x7FFFFFFF
#define MB_CUR_MAX 1

typedef struct {
  int quot, rem;
} div_t;
typedef struct {
  long quot, rem;
} ldiv_t;
typedef struct {
  long long quot, rem;
} lldiv_t;

// Memory that lasts until it is freed, or NULL if there is not enough.
void *malloc(size_t size);
// Like malloc, for an array filled with zeros.
void *calloc(size_t count, size_t size);
// Resizes memory from malloc, and may move it. On failure returns NULL and keeps the old memory.
void *realloc(void *memory, size_t size);
// Like malloc, at a multiple of `alignment`, which is a power of two.
void *aligned_alloc(size_t alignment, size_t size);
// Gives back memory from malloc.
void free(void *memory);

// Ends the run with this status, after calling the functions given to atexit.
_Noreturn void exit(int status);
// Ends the run with this status at once.
_Noreturn void _Exit(int status);
// Ends the run with status 134.
_Noreturn void abort(void);
// Has exit call this function. There is room for 32.
int atexit(void (*function)(void));
// Ends the run with this status, after calling the functions given to at_quick_exit.
_Noreturn void quick_exit(int status);
int at_quick_exit(void (*function)(void));
// Always fails: the board has no commands to run.
int system(const char *command);
// Always NULL: the board has no environment.
char *getenv(const char *name);

// The decimal number that the text starts with, or 0.
int atoi(const char *text);
long atol(const char *text);
long long atoll(const char *text);
double atof(const char *text);
// Reads a number, and sets *end to just after it. A base of 0 follows C's prefixes.
long strtol(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
long long strtoll(const char *text, char **end, int base);
unsigned long long strtoull(const char *text, char **end, int base);
// Reads a floating-point number, and sets *end to just after it.
double strtod(const char *text, char **end);
float strtof(const char *text, char **end);
long double strtold(const char *text, char **end);

// The next pseudo-random number, from 0 to RAND_MAX.
int rand(void);
// Chooses the sequence that rand follows.
void srand(unsigned seed);

// Sorts an array. `compare` returns below, at or above zero, as strcmp does.
void qsort(void *array, size_t count, size_t size, int (*compare)(const void *, const void *));
// The element of a sorted array that matches the key, or NULL.
void *bsearch(const void *key, const void *array, size_t count, size_t size,
              int (*compare)(const void *, const void *));

// The number without its sign.
int abs(int number);
long labs(long number);
long long llabs(long long number);
// The quotient and the remainder together.
div_t div(int dividend, int divisor);
ldiv_t ldiv(long dividend, long divisor);
lldiv_t lldiv(long long dividend, long long divisor);

// In the "C" locale, each byte is one wide character.
int mblen(const char *bytes, size_t size);
int mbtowc(wchar_t *to, const char *bytes, size_t size);
int wctomb(char *to, wchar_t wide);
size_t mbstowcs(wchar_t *to, const char *from, size_t size);
size_t wcstombs(char *to, const wchar_t *from, size_t size);
