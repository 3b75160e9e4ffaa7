// printf's %f, %e, %g and %a. Every double is a finite decimal, so this works out
// all of its digits with whole numbers, and then rounds them as one would on paper.
#include <internal/big.h>
#include <internal/double.h>
#include <internal/print.h>

// The longest double is 2^53 * 5^1074: 767 digits, or 2,547 bits.
enum { MOST_DIGITS = 768, MOST_LIMBS = 160 };

// The values of a number's digits, and how many of them come before the point. Any others are zero.
typedef struct {
  char *digits;
  int length, point, base;
} Digits;

static Digits decimal_digits(Bits bits, char buffer[MOST_DIGITS]) {
  uint64_t whole = digits_of(bits);
  if (!whole) return (Digits){buffer, 0, 1, 10};
  int twos = exponent_of(bits);
  for (; !(whole & 1); whole >>= 1) twos++;

  uint16_t limbs[MOST_LIMBS];
  Big number = {0, limbs};
  for (; whole; whole >>= 16) limbs[number.length++] = whole;
  // Dividing by 2 is multiplying by 5 and moving the point.
  __big_scale(&number, twos < 0 ? 5 : 2, twos < 0 ? -twos : twos);

  char *end = buffer + MOST_DIGITS, *first = end;
  while (number.length) {
    unsigned group = __big_divide(&number, 10000);
    for (int i = 0; i < 4 && (group || number.length); i++, group /= 10) *--first = group % 10;
  }
  return (Digits){first, end - first, end - first + (twos < 0 ? twos : 0), 10};
}

// The hidden bit and the 13 digits of the fraction. They start one place in, to leave room for a carry.
static Digits hexadecimal_digits(Bits bits, char *buffer) {
  uint64_t whole = digits_of(bits);
  for (int i = 14; i > 0; i--, whole >>= 4) buffer[i] = whole & 15;
  return (Digits){buffer + 1, 14, 1, 16};
}

static void drop_final_zeros(Digits *number) {
  while (number->length > 0 && !number->digits[number->length - 1]) number->length--;
}

// Rounds to `kept` digits, with ties to even.
static void round_digits(Digits *number, int kept) {
  drop_final_zeros(number);
  if (kept >= number->length) return;
  char *digits = number->digits;
  int half = number->base / 2, next = kept < 0 ? 0 : digits[kept];
  int tips_over = number->length > kept + 1 || (kept > 0 && digits[kept - 1] & 1);
  number->length = kept < 0 ? 0 : kept;
  if (next > half || (next == half && tips_over)) {
    while (number->length > 0 && digits[number->length - 1] == number->base - 1) number->length--;
    if (number->length > 0) digits[number->length - 1]++;
    else *digits = number->length = 1, number->point++;
  }
  drop_final_zeros(number);
}

// Writes such as "e+05", and returns its length.
static int write_exponent(char *to, char letter, int exponent, int least_digits) {
  int size = exponent < 0 ? -exponent : exponent, length = 2 + least_digits;
  for (int rest = size / (least_digits == 2 ? 100 : 10); rest; rest /= 10) length++;
  to[0] = letter;
  to[1] = exponent < 0 ? '-' : '+';
  for (int i = length - 1; i >= 2; i--, size /= 10) to[i] = '0' + size % 10;
  return length;
}

static void print_digits(Conversion *conversion, const Digits *number, int from, int to) {
  const char *set = digit_set(conversion);
  for (int i = from; i < to; i++)
    __print_text(conversion, set + (i >= 0 && i < number->length ? number->digits[i] : 0), 1);
}

// Rounds for the conversion, and returns how many digits go after the point. *scientific says which layout to use.
static int choose_places(const Conversion *conversion, Digits *number, int *scientific) {
  char style = conversion->letter | 0x20;
  int places = conversion->precision >= 0 ? conversion->precision : style == 'a' ? 13 : 6;
  if (style == 'g' && places > 0) places--;
  round_digits(number, places + (style == 'f' ? number->point : 1));

  *scientific = style == 'g' ? number->point < -3 || number->point > places + 1 : style != 'f';
  int before_point = *scientific ? 1 : number->point;
  int is_shortest = style == 'g' ? !conversion->alternate : style == 'a' && conversion->precision < 0;
  if (is_shortest) return number->length > before_point ? number->length - before_point : 0;
  return style == 'g' ? places + 1 - before_point : places;
}

void __print_real(Conversion *conversion, double value) {
  Bits bits = bits_of_double(value);
  int capitals = wants_capitals(conversion), hexadecimal = (conversion->letter | 0x20) == 'a';
  char prefix_text[] = {is_negative(bits) ? '-' : conversion->plus, 0, capitals ? 'X' : 'x', 0};
  if (hexadecimal && is_finite(bits)) prefix_text[1] = '0';
  const char *prefix = *prefix_text ? prefix_text : prefix_text + 1;

  if (!is_finite(bits)) {
    conversion->zeros = 0;
    int after = __begin_field(conversion, prefix, 3);
    __print_text(conversion, is_nan(bits) ? (capitals ? "NAN" : "nan") : capitals ? "INF" : "inf", 3);
    __print_repeated(conversion, ' ', after);
    return;
  }

  char buffer[MOST_DIGITS], exponent[6];
  Digits number = hexadecimal ? hexadecimal_digits(bits, buffer) : decimal_digits(bits, buffer);
  int scientific, places = choose_places(conversion, &number, &scientific), exponent_length = 0;
  if (hexadecimal)
    exponent_length = write_exponent(exponent, capitals ? 'P' : 'p', magnitude(bits) ? exponent_of(bits) + 52 : 0, 1);
  else if (scientific) exponent_length = write_exponent(exponent, capitals ? 'E' : 'e', number.point - 1, 2);

  int point = scientific ? 1 : number.point, whole_digits = point > 0 ? point : 1;
  int has_point = places > 0 || conversion->alternate;
  int after = __begin_field(conversion, prefix, whole_digits + has_point + places + exponent_length);
  print_digits(conversion, &number, point - whole_digits, point);
  __print_text(conversion, ".", has_point);
  print_digits(conversion, &number, point, point + places);
  __print_text(conversion, exponent, exponent_length);
  __print_repeated(conversion, ' ', after);
}
