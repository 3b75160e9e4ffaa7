// Time from the time-of-day timer, which counts seconds from power-on until TODSR is set. There are no time zones.
#pragma once

#include <stddef.h>

// Seconds since the start of 1970.
typedef long long time_t;
typedef unsigned long clock_t;

#define CLOCKS_PER_SEC 256
#define TIME_UTC 1

struct timespec {
  time_t tv_sec;
  long tv_nsec;
};

struct tm {
  int tm_sec; // 0 to 59
  int tm_min; // 0 to 59
  int tm_hour; // 0 to 23
  int tm_mday; // 1 to 31
  int tm_mon; // 0 for January
  int tm_year; // years since 1900
  int tm_wday; // 0 for Sunday
  int tm_yday; // 0 to 365
  int tm_isdst; // always 0
};

// The time of day in 256ths of a second. Subtract two readings to time something.
clock_t clock(void);
// The seconds in TODSR. Also stores them, unless given NULL.
time_t time(time_t *now);
// The time of day to a 256th of a second. `base` is TIME_UTC.
int timespec_get(struct timespec *now, int base);
double difftime(time_t end, time_t start);
// The date and time of day, in a structure that the next call overwrites.
struct tm *gmtime(const time_t *time);
struct tm *gmtime_r(const time_t *time, struct tm *date);
struct tm *localtime(const time_t *time);
// The seconds for a date. Fields out of range are carried over, and the weekday is filled in.
time_t mktime(struct tm *date);
// Writes a date by a format such as "%Y-%m-%d %H:%M:%S". Returns its length, or 0 if it does not fit.
size_t strftime(char *to, size_t size, const char *format, const struct tm *date);
char *asctime(const struct tm *date);
char *ctime(const time_t *time);
