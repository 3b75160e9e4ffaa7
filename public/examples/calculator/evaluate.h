#pragma once

// Works out a sum such as "2*(3+sqrt(16))". Returns what is wrong with
// it, or NULL.
const char *evaluate(const char *text, double *value);
