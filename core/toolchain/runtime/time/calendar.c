// Between seconds and Gregorian dates.
#include <time.h>

enum { SECONDS_A_DAY = 24 * 60 * 60, THURSDAY = 4, DAYS_BEFORE_1970 = 719468 };

static long long floor_divide(long long dividend, int divisor) { return dividend / divisor - (dividend % divisor < 0); }

// Days from the start of 1970 to the start of a month, which may be outside 0 to 11.
static long long days_before(int year, int month) {
  // Counting from March puts the leap day last, and makes the months' lengths regular: 153 days in five.
  int years_on = floor_divide(month - 2, 12), since_march = month - 2 - 12 * years_on;
  long long y = year + years_on;
  long long leap_days = floor_divide(y, 4) - floor_divide(y, 100) + floor_divide(y, 400);
  return 365 * y + leap_days + (153 * since_march + 2) / 5 - DAYS_BEFORE_1970;
}

struct tm *gmtime_r(const time_t *time, struct tm *date) {
  long long days = floor_divide(*time, SECONDS_A_DAY);
  int seconds = *time - days * SECONDS_A_DAY;
  int year = 1971 + floor_divide(days * 400, 146097), month = 11; // 400 years have 146,097 days
  while (days_before(year, 0) > days) year--;
  while (days_before(year, month) > days) month--;
  *date = (struct tm){
      .tm_sec = seconds % 60,
      .tm_min = seconds / 60 % 60,
      .tm_hour = seconds / 3600,
      .tm_mday = days - days_before(year, month) + 1,
      .tm_mon = month,
      .tm_year = year - 1900,
      .tm_wday = (days % 7 + 7 + THURSDAY) % 7,
      .tm_yday = days - days_before(year, 0),
  };
  return date;
}

struct tm *gmtime(const time_t *time) {
  static struct tm date;
  return gmtime_r(time, &date);
}

struct tm *localtime(const time_t *time) { return gmtime(time); }

time_t mktime(struct tm *date) {
  long long days = days_before(date->tm_year + 1900, date->tm_mon) + date->tm_mday - 1;
  time_t time = ((days * 24 + date->tm_hour) * 60 + date->tm_min) * 60 + date->tm_sec;
  gmtime_r(&time, date);
  return time;
}
