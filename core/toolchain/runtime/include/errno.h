#pragma once

int *__errno(void);

// Why the last library call that failed did so.
#define errno (*__errno())

#define EPERM 1 // Operation not permitted
#define ENOENT 2 // No such file
#define EINTR 4 // Interrupted
#define EIO 5 // Input or output error
#define EBADF 9 // Bad stream
#define EAGAIN 11 // Try again
#define ENOMEM 12 // Out of memory
#define EBUSY 16 // Device busy
#define ENODEV 19 // No such device
#define EINVAL 22 // Invalid argument
#define ENOSPC 28 // No space left
#define ESPIPE 29 // Illegal seek
#define EDOM 33 // Argument outside the function's domain
#define ERANGE 34 // Result out of range
#define ENOSYS 88 // Not implemented
#define ETIMEDOUT 116 // Timed out
#define EILSEQ 138 // Invalid character
#define EOVERFLOW 139 // Value too large
