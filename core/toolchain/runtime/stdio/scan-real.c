// Reading floating-point numbers. The digits make one big whole number, which is scaled exactly and rounded once.
#include <ctype.h>
#include <errno.h>
#include <internal/big.h>
#include <internal/double.h>
#include <internal/stream.h>
#include <math.h>

// Halfway between two doubles is a number of at most 768 digits. Past those, it only matters whether any is not zero.
enum { MOST_DIGITS = 770, MOST_HEX_DIGITS = 20, MOST_LIMBS = 176, HUGE_EXPONENT = 1 << 24 };

// number * base^places, and a little more if inexact
typedef struct {
  Big number;
  int digits, places, inexact;
} Significand;

static int take_word(Scanner *scanner, const char *word) {
  while (*word)
    if (!__take_letter(scanner, *word++)) return 0;
  scanner->accepted = scanner->taken;
  return 1;
}

static double scan_word(Scanner *scanner) {
  if (tolower(__peek(scanner)) == 'i') {
    if (take_word(scanner, "inf")) take_word(scanner, "inity");
    return HUGE_VAL;
  }
  if (take_word(scanner, "nan") && __take_letter(scanner, '(')) {
    while (isalnum(__peek(scanner)) || __peek(scanner) == '_') __take(scanner);
    take_word(scanner, ")");
  }
  return NAN;
}

// Says whether there was a digit.
static int scan_digits(Scanner *scanner, int base, Significand *value, int after_point) {
  int start = scanner->taken;
  for (int digit; (digit = __take_digit(scanner, base)) >= 0;) {
    if (value->digits < (base == 10 ? MOST_DIGITS : MOST_HEX_DIGITS)) {
      __big_multiply(&value->number, base, digit);
      value->digits += value->number.length > 0;
    } else {
      value->inexact |= digit != 0;
      value->places++;
    }
    value->places -= after_point;
  }
  return scanner->taken > start;
}

static int scan_exponent(Scanner *scanner, int letter) {
  if (!__take_letter(scanner, letter)) return 0;
  int negative = __take_sign(scanner), size = 0;
  for (int digit; (digit = __take_digit(scanner, 10)) >= 0; scanner->accepted = scanner->taken)
    if (size < HUGE_EXPONENT) size = 10 * size + digit;
  return negative ? -size : size;
}

// Rounds a number that is not zero, times 5^fives * 2^twos.
static double round_scaled(Significand *value, int fives, int twos, int single) {
  Big *number = &value->number;
  // 5 is less than 2^(7/3), so this many bits leave at least 64 after any division.
  int shift = 80 + (fives < 0 ? -fives * 7 / 3 : 0) - 16 * number->length + 1;
  if (shift > 0) {
    __big_scale(number, 2, shift);
    twos -= shift;
  }
  int inexact = value->inexact | __big_scale(number, 5, fives);

  int excess = 16 * number->length - (__builtin_clz(number->limbs[number->length - 1]) - 16) - 64;
  inexact |= __big_scale(number, 2, -excess);
  uint64_t digits = 0;
  for (int i = 3; i >= 0; i--) digits = digits << 16 | number->limbs[i];
  digits |= inexact;
  return single ? __make_float(digits, twos + excess, 0) : __make_double(digits, twos + excess, 0);
}

static double scan_size(Scanner *scanner, int single) {
  if (isalpha(__peek(scanner))) return scan_word(scanner);
  int has_digit = take_word(scanner, "0");
  int base = has_digit && __take_letter(scanner, 'x') ? 16 : 10;
  if (base == 16) has_digit = 0;

  uint16_t limbs[MOST_LIMBS];
  Significand value = {{0, limbs}};
  has_digit |= scan_digits(scanner, base, &value, 0);
  if (__take_letter(scanner, '.')) has_digit |= scan_digits(scanner, base, &value, 1);
  if (!has_digit) return 0;
  scanner->accepted = scanner->taken;
  int exponent = scan_exponent(scanner, base == 16 ? 'p' : 'e');
  if (!value.digits) return 0;

  double result;
  int tens = exponent + value.places;
  if (base == 16) result = round_scaled(&value, 0, exponent + 4 * value.places, single);
  else if (value.digits + tens > 310) result = HUGE_VAL;
  else if (value.digits + tens < -325) result = 0;
  else result = round_scaled(&value, tens, tens, single);
  if (!bits_of_double(result) || !is_finite(bits_of_double(result))) errno = ERANGE;
  return result;
}

double __scan_real(Scanner *scanner, int single) {
  int negative = __take_sign(scanner);
  double size = scan_size(scanner, single);
  return negative ? -size : size;
}
