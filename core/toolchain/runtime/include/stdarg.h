#pragma once

// A place in a function's variable arguments.
typedef __builtin_va_list va_list;

// Starts on the arguments after `last`.
#define va_start(list, last) __builtin_va_start(list, last)
// The next argument, which must be of this type.
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define __va_copy(to, from) __builtin_va_copy(to, from)
