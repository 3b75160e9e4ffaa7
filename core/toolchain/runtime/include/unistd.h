#pragma once

#include <sys/types.h>

// Ends the run with this status at once.
_Noreturn void _exit(int status);
