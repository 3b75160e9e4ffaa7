#include <inttypes.h>
#include <stdlib.h>

int abs(int number) { return number < 0 ? -(unsigned)number : number; }
long labs(long number) { return abs(number); }
long long llabs(long long number) { return number < 0 ? -(unsigned long long)number : number; }
intmax_t imaxabs(intmax_t number) { return llabs(number); }

div_t div(int dividend, int divisor) { return (div_t){dividend / divisor, dividend % divisor}; }
ldiv_t ldiv(long dividend, long divisor) { return (ldiv_t){dividend / divisor, dividend % divisor}; }
lldiv_t lldiv(long long dividend, long long divisor) { return (lldiv_t){dividend / divisor, dividend % divisor}; }
imaxdiv_t imaxdiv(intmax_t dividend, intmax_t divisor) { return (imaxdiv_t){dividend / divisor, dividend % divisor}; }
