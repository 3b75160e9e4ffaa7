#pragma once

// The type of a size in bytes.
typedef __SIZE_TYPE__ size_t;
// The type of the difference between two pointers.
typedef __PTRDIFF_TYPE__ ptrdiff_t;
typedef __WCHAR_TYPE__ wchar_t;
typedef struct {
  long long __integer;
  long double __floating;
} max_align_t;

// A pointer to nothing.
#define NULL ((void *)0)
// How many bytes into a structure a member starts.
#define offsetof(type, member) __builtin_offsetof(type, member)
