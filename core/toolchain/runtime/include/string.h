#pragma once

#include <stddef.h>

// Copies bytes between places that do not overlap.
void *memcpy(void *to, const void *from, size_t size);
// Copies bytes between places that may overlap.
void *memmove(void *to, const void *from, size_t size);
// Like memcpy, but returns the end of the copy.
void *mempcpy(void *to, const void *from, size_t size);
// Fills memory with a byte.
void *memset(void *to, int byte, size_t size);
// Below, at or above zero as a sorts before, with or after b.
int memcmp(const void *a, const void *b, size_t size);
// The first of these bytes that equals `byte`, or NULL.
void *memchr(const void *bytes, int byte, size_t size);

// The number of characters before the terminating zero.
size_t strlen(const char *text);
// Like strlen, but looks at no more than `most` characters.
size_t strnlen(const char *text, size_t most);

// Copies a string with its terminating zero.
char *strcpy(char *to, const char *from);
// Like strcpy, but returns the end of the copy.
char *stpcpy(char *to, const char *from);
// Writes exactly `size` characters, padding with zeros. A longer string is left unterminated.
char *strncpy(char *to, const char *from, size_t size);
// Appends a string.
char *strcat(char *to, const char *from);
// Appends at most `most` characters, and then a zero.
char *strncat(char *to, const char *from, size_t most);
// A copy in memory from malloc.
char *strdup(const char *text);
// A copy of at most `most` characters, in memory from malloc.
char *strndup(const char *text, size_t most);

// Zero if the strings are equal; otherwise below or above zero as a sorts before or after b.
int strcmp(const char *a, const char *b);
// Like strcmp, but looks at no more than `most` characters.
int strncmp(const char *a, const char *b, size_t most);
// Like strcmp, but ignores case.
int strcasecmp(const char *a, const char *b);
// Like strncmp, but ignores case.
int strncasecmp(const char *a, const char *b, size_t most);
int strcoll(const char *a, const char *b);
size_t strxfrm(char *to, const char *from, size_t size);

// The first c in the string, or NULL.
char *strchr(const char *text, int c);
// The last c in the string, or NULL.
char *strrchr(const char *text, int c);
// The first place where `wanted` occurs, or NULL.
char *strstr(const char *text, const char *wanted);
// The first character that is in the set, or NULL.
char *strpbrk(const char *text, const char *set);
// How many leading characters are in the set.
size_t strspn(const char *text, const char *set);
// How many leading characters are not in the set.
size_t strcspn(const char *text, const char *set);
// Cuts the next word out of a string. Pass the string the first time, and NULL after that.
char *strtok(char *text, const char *separators);
// Like strtok, but keeps its place in *rest.
char *strtok_r(char *text, const char *separators, char **rest);

// An errno value in words.
char *strerror(int error);
