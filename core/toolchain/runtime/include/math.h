// Mathematics in software. Each function has a float version, such as sinf.
#pragma once

typedef float float_t;
typedef double double_t;

#define M_PI 3.14159265358979323846 // Pi
#define M_PI_2 1.57079632679489661923 // Pi / 2
#define M_PI_4 0.78539816339744830962 // Pi / 4
#define M_1_PI 0.31830988618379067154 // 1 / pi
#define M_2_PI 0.63661977236758134308 // 2 / pi
#define M_2_SQRTPI 1.12837916709551257390 // 2 / sqrt(pi)
#define M_E 2.71828182845904523536 // The base of natural logarithms
#define M_LOG2E 1.44269504088896340736 // log2(e)
#define M_LOG10E 0.43429448190325182765 // log10(e)
#define M_LN2 0.69314718055994530942 // log(2)
#define M_LN10 2.30258509299404568402 // log(10)
#define M_SQRT2 1.41421356237309504880 // sqrt(2)
#define M_SQRT1_2 0.70710678118654752440 // sqrt(1 / 2)

#define HUGE_VAL __builtin_huge_val()
#define HUGE_VALF __builtin_huge_valf()
#define HUGE_VALL ((long double)HUGE_VAL)
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("") // Not a number

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647)
#define FP_ILOGBNAN 2147483647

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

int __fpclassifyf(float x);
int __fpclassifyd(double x);
int __signbitd(double x);
int __compare_doubles(double x, double y); // -1, 0 or 1, or 2 if either is not a number

#define fpclassify(x) (sizeof(x) == sizeof(float) ? __fpclassifyf(x) : __fpclassifyd(x))
#define isnan(x) (__fpclassifyd(x) == FP_NAN) // Is it not a number?
#define isinf(x) (__fpclassifyd(x) == FP_INFINITE) // Is it infinite?
#define isfinite(x) (__fpclassifyd(x) > FP_INFINITE) // Is it a number, and not infinite?
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) __signbitd(x) // Is it negative, or minus zero?
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) (__compare_doubles(x, y) & 1)
#define isunordered(x, y) (__compare_doubles(x, y) == 2)

double sin(double x); // The sine of an angle in radians
double cos(double x); // The cosine of an angle in radians
double tan(double x); // The tangent of an angle in radians
double asin(double x); // The angle whose sine is x
double acos(double x); // The angle whose cosine is x
double atan(double x); // The angle whose tangent is x
double atan2(double y, double x); // The angle of the point (x, y), from -pi to pi

double sinh(double x); // The hyperbolic sine
double cosh(double x); // The hyperbolic cosine
double tanh(double x); // The hyperbolic tangent
double asinh(double x); // The inverse of sinh
double acosh(double x); // The inverse of cosh
double atanh(double x); // The inverse of tanh

double exp(double x); // e to the power x
double exp2(double x); // 2 to the power x
double expm1(double x); // exp(x) - 1, accurate for small x
double log(double x); // The natural logarithm
double log2(double x); // The logarithm to base 2
double log10(double x); // The logarithm to base 10
double log1p(double x); // log(1 + x), accurate for small x
double pow(double x, double y); // x to the power y
double sqrt(double x); // The square root
double cbrt(double x); // The cube root
double hypot(double x, double y); // sqrt(x * x + y * y), without overflow on the way

double erf(double x); // The error function
double erfc(double x); // 1 - erf(x), accurate for large x
double tgamma(double x); // The gamma function: (x - 1)! for a whole number
double lgamma(double x); // The logarithm of the gamma function's size

double floor(double x); // Rounds down
double ceil(double x); // Rounds up
double trunc(double x); // Rounds toward zero
double round(double x); // Rounds to the nearest whole number, and halves away from zero
double rint(double x); // Rounds to the nearest whole number, and halves to an even one
double nearbyint(double x); // The same as rint
long lround(double x); // round, as a long
long long llround(double x); // round, as a long long
long lrint(double x); // rint, as a long
long long llrint(double x); // rint, as a long long
double modf(double x, double *whole); // Splits x into its whole part and its fraction
double fmod(double x, double y); // The remainder of x / y, with the sign of x
double remainder(double x, double y); // x less the nearest multiple of y
double remquo(double x, double y, int *quotient); // remainder, with the quotient's low bits

double fabs(double x); // x without its sign
double copysign(double x, double y); // x with the sign of y
double fmin(double x, double y); // The lesser
double fmax(double x, double y); // The greater
double fdim(double x, double y); // x - y, or 0 if that is negative
double fma(double x, double y, double z); // x * y + z, rounded once
double frexp(double x, int *exponent); // Splits x into a number from 0.5 up to 1 and a power of two
double ldexp(double x, int exponent); // x times a power of two
double scalbn(double x, int exponent); // The same as ldexp
double scalbln(double x, long exponent); // The same as ldexp
double logb(double x); // The exponent of x
int ilogb(double x); // The exponent of x, as an int
double nextafter(double x, double y); // The number next to x, on the side of y
double nexttoward(double x, long double y); // The same as nextafter
double nan(const char *tag); // Not a number

float sinf(float x);
float cosf(float x);
float tanf(float x);
float asinf(float x);
float acosf(float x);
float atanf(float x);
float atan2f(float y, float x);
float sinhf(float x);
float coshf(float x);
float tanhf(float x);
float asinhf(float x);
float acoshf(float x);
float atanhf(float x);
float expf(float x);
float exp2f(float x);
float expm1f(float x);
float logf(float x);
float log2f(float x);
float log10f(float x);
float log1pf(float x);
float powf(float x, float y);
float sqrtf(float x);
float cbrtf(float x);
float hypotf(float x, float y);
float erff(float x);
float erfcf(float x);
float tgammaf(float x);
float lgammaf(float x);
float floorf(float x);
float ceilf(float x);
float truncf(float x);
float roundf(float x);
float rintf(float x);
float nearbyintf(float x);
long lroundf(float x);
long long llroundf(float x);
long lrintf(float x);
long long llrintf(float x);
float modff(float x, float *whole);
float fmodf(float x, float y);
float remainderf(float x, float y);
float remquof(float x, float y, int *quotient);
float fabsf(float x);
float copysignf(float x, float y);
float fminf(float x, float y);
float fmaxf(float x, float y);
float fdimf(float x, float y);
float fmaf(float x, float y, float z);
float frexpf(float x, int *exponent);
float ldexpf(float x, int exponent);
float scalbnf(float x, int exponent);
float scalblnf(float x, long exponent);
float logbf(float x);
int ilogbf(float x);
float nextafterf(float x, float y);
float nexttowardf(float x, long double y);
float nanf(const char *tag);

// A long double is the same as a double.
#define sinl sin
#define cosl cos
#define tanl tan
#define asinl asin
#define acosl acos
#define atanl atan
#define atan2l atan2
#define sinhl sinh
#define coshl cosh
#define tanhl tanh
#define asinhl asinh
#define acoshl acosh
#define atanhl atanh
#define expl exp
#define exp2l exp2
#define expm1l expm1
#define logl log
#define log2l log2
#define log10l log10
#define log1pl log1p
#define powl pow
#define sqrtl sqrt
#define cbrtl cbrt
#define hypotl hypot
#define erfl erf
#define erfcl erfc
#define tgammal tgamma
#define lgammal lgamma
#define floorl floor
#define ceill ceil
#define truncl trunc
#define roundl round
#define rintl rint
#define nearbyintl nearbyint
#define lroundl lround
#define llroundl llround
#define lrintl lrint
#define llrintl llrint
#define fmodl fmod
#define remainderl remainder
#define remquol remquo
#define fabsl fabs
#define copysignl copysign
#define fminl fmin
#define fmaxl fmax
#define fdiml fdim
#define fmal fma
#define frexpl frexp
#define ldexpl ldexp
#define scalbnl scalbn
#define scalblnl scalbln
#define logbl logb
#define ilogbl ilogb
#define nextafterl nextafter
#define nexttowardl nexttoward
#define nanl nan
#define modfl(x, whole) modf(x, (double *)(whole))
