// Dates as text.
#include <stdio.h>
#include <string.h>
#include <time.h>

static const char *const DAYS[] = {"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"};
static const char *const MONTHS[] = {"January", "February", "March",     "April",   "May",      "June",
                                     "July",    "August",   "September", "October", "November", "December"};

enum { LONGEST_FIELD = 40 };

static const char *shorthand(char letter) {
  switch (letter) {
  case 'c': return "%a %b %e %T %Y";
  case 'D': case 'x': return "%m/%d/%y";
  case 'F': return "%Y-%m-%d";
  case 'r': return "%I:%M:%S %p";
  case 'R': return "%H:%M";
  case 'T': case 'X': return "%H:%M:%S";
  case 'n': return "\n";
  case 't': return "\t";
  case 'z': return "+0000";
  case 'Z': return "UTC";
  }
  return NULL;
}

static int days_since_monday(const struct tm *date) { return (date->tm_wday + 6) % 7; }

// An ISO 8601 week belongs to the year that has its Thursday.
static struct tm thursday_of(const struct tm *date) {
  struct tm thursday = {.tm_year = date->tm_year, .tm_mday = date->tm_yday + 4 - days_since_monday(date)};
  mktime(&thursday);
  return thursday;
}

static int write_field(char *to, char letter, const struct tm *date) {
  int year = date->tm_year + 1900;
  switch (letter) {
  case 'a': return sprintf(to, "%.3s", DAYS[date->tm_wday % 7u]);
  case 'A': return sprintf(to, "%s", DAYS[date->tm_wday % 7u]);
  case 'b': case 'h': return sprintf(to, "%.3s", MONTHS[date->tm_mon % 12u]);
  case 'B': return sprintf(to, "%s", MONTHS[date->tm_mon % 12u]);
  case 'C': return sprintf(to, "%02d", year / 100);
  case 'd': return sprintf(to, "%02d", date->tm_mday);
  case 'e': return sprintf(to, "%2d", date->tm_mday);
  case 'g': return sprintf(to, "%02d", (thursday_of(date).tm_year + 1900) % 100);
  case 'G': return sprintf(to, "%d", thursday_of(date).tm_year + 1900);
  case 'H': return sprintf(to, "%02d", date->tm_hour);
  case 'I': return sprintf(to, "%02d", (date->tm_hour + 11) % 12 + 1);
  case 'j': return sprintf(to, "%03d", date->tm_yday + 1);
  case 'm': return sprintf(to, "%02d", date->tm_mon + 1);
  case 'M': return sprintf(to, "%02d", date->tm_min);
  case 'p': return sprintf(to, "%s", date->tm_hour < 12 ? "AM" : "PM");
  case 'S': return sprintf(to, "%02d", date->tm_sec);
  case 'u': return sprintf(to, "%d", days_since_monday(date) + 1);
  case 'U': return sprintf(to, "%02d", (date->tm_yday + 7 - date->tm_wday) / 7);
  case 'V': return sprintf(to, "%02d", thursday_of(date).tm_yday / 7 + 1);
  case 'w': return sprintf(to, "%d", date->tm_wday);
  case 'W': return sprintf(to, "%02d", (date->tm_yday + 7 - days_since_monday(date)) / 7);
  case 'y': return sprintf(to, "%02d", year % 100);
  case 'Y': return sprintf(to, "%d", year);
  }
  if (shorthand(letter)) return strftime(to, LONGEST_FIELD, shorthand(letter), date);
  *to = letter;
  return 1;
}

size_t strftime(char *to, size_t size, const char *format, const struct tm *date) {
  size_t length = 0;
  for (; *format; format++) {
    char field[LONGEST_FIELD];
    size_t field_length = 1;
    *field = *format;
    if (*format == '%' && format[1]) {
      if ((*++format == 'E' || *format == 'O') && format[1]) format++;
      field_length = write_field(field, *format, date);
    }
    if (length + field_length >= size) return 0;
    memcpy(to + length, field, field_length);
    length += field_length;
  }
  if (size) to[length] = 0;
  return length;
}

char *asctime(const struct tm *date) {
  static char text[LONGEST_FIELD];
  strftime(text, sizeof text, "%c\n", date);
  return text;
}

char *ctime(const time_t *time) { return asctime(gmtime(time)); }
