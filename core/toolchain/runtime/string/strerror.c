#include <errno.h>
#include <string.h>

char *strerror(int error) {
  switch (error) {
  case 0: return "No error";
  case EPERM: return "Operation not permitted";
  case ENOENT: return "No such file";
  case EINTR: return "Interrupted";
  case EIO: return "Input or output error";
  case EBADF: return "Bad stream";
  case EAGAIN: return "Try again";
  case ENOMEM: return "Out of memory";
  case EBUSY: return "Device busy";
  case ENODEV: return "No such device";
  case EINVAL: return "Invalid argument";
  case ENOSPC: return "No space left";
  case ESPIPE: return "Illegal seek";
  case EDOM: return "Argument outside the function's domain";
  case ERANGE: return "Result out of range";
  case ENOSYS: return "Not implemented";
  case ETIMEDOUT: return "Timed out";
  case EILSEQ: return "Invalid character";
  case EOVERFLOW: return "Value too large";
  }
  return "Unknown error";
}
