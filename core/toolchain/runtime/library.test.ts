import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitsOfDouble, doubleOfBits, expectChecks, outputOf } from './testing/evaluate';
import { awkwardPairs, sample } from './testing/operands';

const doubles = sample(awkwardPairs(11, 52), 60)
  .flat()
  .map(doubleOfBits)
  .filter((x) => Number.isFinite(x) && x !== 0);

// The expected texts are what glibc prints.
test('printf lays out every conversion', () => {
  const cases = [
    [
      '"%d|%5d|%-5d|%05d|%+d|% d|%.3d|%.0d|%8.3d", -1, 42, 42, -42, 7, 7, 7, 0, -7',
      '-1|   42|42   |-0042|+7| 7|007||    -007',
    ],
    [
      '"%u|%x|%#X|%#o|%#x|%#06x|%hhd|%hu", -1, 255, 255, 8, 0, 10, 200, -1',
      '4294967295|ff|0XFF|010|0|0x000a|-56|65535',
    ],
    [
      '"%lld|%llu|%llo|%zu|%p", LLONG_MIN, ULLONG_MAX, ULLONG_MAX, sizeof(int), (void *)16',
      '-9223372036854775808|18446744073709551615|1777777777777777777777|4|0x10',
    ],
    [
      `"%c|%3c|%s|%-4s|%.2s|%*d|%*d|%.*s|%ls|100%%", 'a', 'b', "cd", "e", "fgh", 3, 1, -3, 2, 1, "ij", L"kl"`,
      'a|  b|cd|e   |fg|  1|2  |i|kl|100%',
    ],
    [
      '"%f|%.0f|%.0f|%.0f|%#.0f|%.1f|%.2f|%.2f", 3.14159265, 0.5, 1.5, 2.5, 3.0, 0.25, 2.675, 99.999',
      '3.141593|0|2|2|3.|0.2|2.67|100.00',
    ],
    [
      '"%8.2f|%-8.2f|%08.2f|%+f|%f|%.3f|%.3f", 1.5, 1.5, -1.5, 0.0, -0.0, 0.0006, 1e-9',
      '    1.50|1.50    |-0001.50|+0.000000|-0.000000|0.001|0.000',
    ],
    [
      '"%e|%.0E|%e|%.2e|%.0f", 12345.678, 95.0, 0.0, 9.999e99, 1e23',
      '1.234568e+04|1E+02|0.000000e+00|1.00e+100|99999999999999991611392',
    ],
    [
      '"%g|%g|%g|%g|%g|%#g|%.0g|%G|%g", 100000.0, 999999.5, 0.0001, 0.00001234, 0.0, 1.5, 25.0, 1e-10, 0.1',
      '100000|1e+06|0.0001|1.234e-05|0|1.50000|2e+01|1E-10|0.1',
    ],
    [
      '"%a|%A|%.0a|%.1a|%a|%a", 1.0, -0.1, 1.5, 1.999, 0.0, 5e-324',
      '0x1p+0|-0X1.999999999999AP-4|0x2p+0|0x2.0p+0|0x0p+0|0x0.0000000000001p-1022',
    ],
    ['"%f|%05F|%+e", HUGE_VAL, -HUGE_VAL, NAN', 'inf| -INF|+nan'],
  ];
  const output = outputOf(cases.map(([call]) => `printf(${call}); puts("");`).join('\n'));
  expect(output.trimEnd().split('\n')).toEqual(cases.map(([, text]) => text));
});

test('snprintf stops at its size and counts the whole text', () => {
  expectChecks(`
    char text[8] = "xxxxxxx";
    int count;
    CHECK(snprintf(text, 4, "%d", 123456) == 6 && !strcmp(text, "123") && text[4] == 'x');
    CHECK(snprintf(NULL, 0, "%5s", "") == 5);
    CHECK(sprintf(text, "ab%ncd", &count) == 4 && count == 2 && !strcmp(text, "abcd"));`);
});

test("printf's digits are the host's", () => {
  const output = outputOf(
    `for (int i = 0; i < ${doubles.length}; i++) printf("%.70e\\n", ((const double *)values)[i]);`,
    `static const uint64_t values[] = {${doubles.map((x) => `0x${bitsOfDouble(x).toString(16)}`)}};`,
  );
  expect(output.trimEnd().split('\n')).toEqual(doubles.map((x) => x.toExponential(70).replace(/(?<=e.)(?=\d$)/, '0')));
});

test('strtod rounds as the host does', () => {
  const halfway = (sum: bigint, tens: number) => [
    `${sum}e-${tens}`,
    `${sum}${'0'.repeat(40)}1e-${tens + 41}`,
    `${sum - 1n}9e-${tens + 1}`,
  ];
  const texts = [
    ...doubles.map(String),
    ...sample(fc.stringMatching(/^-?[0-9]{1,25}\.[0-9]{0,25}e-?[0-3]?[0-9]{2}$/), 60),
    ...halfway((2n ** 53n + 1n) * 5n ** 53n, 53),
    ...halfway(5n ** 1075n, 1075),
    ...halfway((2n ** 54n - 3n) * 5n ** 1075n, 1075),
    '9'.repeat(800).concat('e-1124'),
    '9'.repeat(800).concat('e-492'),
    '1.7976931348623158e308',
    '1.7976931348623159e308',
  ];
  const output = outputOf(
    `for (int i = 0; i < ${texts.length}; i++) printf("%llx\\n", bits_of_double(strtod(texts[i], NULL)));`,
    `#include <internal/ieee.h>\nstatic const char *const texts[] = {${texts.map((text) => `"${text}"`)}};`,
  );
  expect(output.trimEnd().split('\n')).toEqual(texts.map((text) => bitsOfDouble(Number(text)).toString(16)));
});

test('the strto functions find where a number ends, and its limits', () => {
  expectChecks(`
    char *end;
    CHECK(strtol("  -0x1Fz", &end, 0) == -31 && *end == 'z' && strtol("017", NULL, 0) == 15 && strtol("zz", NULL, 36) == 1295);
    CHECK(strtol("0xg", &end, 16) == 0 && *end == 'x' && strtol(" +", &end, 10) == 0 && *end == ' ' && atoi("42nd") == 42);
    CHECK(strtol("-2147483648", NULL, 10) == LONG_MIN && strtoul("-1", NULL, 10) == ULONG_MAX);
    CHECK(strtoull("18446744073709551615", NULL, 10) == ULLONG_MAX && errno == 0);
    CHECK(strtoll("-99999999999999999999", NULL, 10) == LLONG_MIN && errno == ERANGE);
    CHECK(strtol("2147483648", NULL, 10) == LONG_MAX && strtol("-2147483649", NULL, 10) == LONG_MIN);
    CHECK(strtod("1e+x", &end) == 1 && *end == 'e' && strtod("0x1.8p1", NULL) == 3 && strtod("0x", &end) == 0 && *end == 'x');
    CHECK(strtod("-Infinit", &end) == -HUGE_VAL && *end == 'i' && isnan(atof("nan(1)")) && strtod("-.", &end) == 0 && *end == '-');
    CHECK(strtof("1.00000005960464477539062500000000001", NULL) == 1 + 0x1p-23f && atof(".5") == 0.5 && atof("1e99999999999") == HUGE_VAL);`);
});

test('sscanf reads every conversion', () => {
  expectChecks(`
    int a, b, n; unsigned u; char c, word[8], rest[8]; short h; long long big; float f; double d;
    CHECK(sscanf(" 12,-0x10 ff", "%d,%i%x%n", &a, &b, &u, &n) == 3 && a == 12 && b == -16 && u == 255 && n == 12);
    CHECK(sscanf("12345", "%2d%*1d%hd", &a, &h) == 2 && a == 12 && h == 45);
    CHECK(sscanf("hello world", "%3s%c%7[^\\n]", word, &c, rest) == 3 && !strcmp(word, "hel") && c == 'l' && !strcmp(rest, "o world"));
    CHECK(sscanf("]b-9", "%[]a-c-]", word) == 1 && !strcmp(word, "]b-"));
    CHECK(sscanf("0.1 0.1 50 % 9000000000", "%f%lf%d%%%lld", &f, &d, &a, &big) == 4 && f == 0.1f && d == 0.1 && big == 9000000000);
    CHECK(sscanf("  ", "%d", &a) == EOF && sscanf("x", "%d", &a) == 0 && sscanf("1", "%d %d", &a, &b) == 1 && sscanf("", "x") == EOF);`);
});

test('the string functions', () => {
  expectChecks(`
    char text[24] = "abcdefgh";
    CHECK(!strcmp(memmove(text + 2, text, 5), "abcdeh") && !strcmp(memmove(text, text + 2, 7), "abcdeh"));
    CHECK(!memcmp(strncpy(text, "xy", 4), "xy\\0\\0e", 5) && !strcmp(strncat(strcat(text, "z"), "123", 2), "xyz12"));
    CHECK(strcmp("a", "\\xff") < 0 && memcmp("b", "a", 1) > 0 && !strncmp("abc", "abd", 2) && !strcasecmp("Ab", "aB"));
    const char *s = "banana";
    CHECK(strchr(s, 'n') == s + 2 && strrchr(s, 'n') == s + 4 && strchr(s, 0) == s + 6 && !strchr(s, 'x') && !memchr(s, 'n', 2));
    CHECK(strstr(s, "nana") == s + 2 && strstr(s, "") == s && !strstr(s, "nab") && strpbrk(s, "xn") == s + 2);
    CHECK(strspn(s, "ab") == 2 && strcspn(s, "x") == 6 && strnlen(s, 3) == 3 && !strcmp(strndup(s, 3), "ban"));
    strcpy(text, ",a,,bc,");
    CHECK(!strcmp(strtok(text, ","), "a") && !strcmp(strtok(NULL, ","), "bc") && !strtok(NULL, ",") && !strtok(NULL, ","));
    for (int start = 0; start < 5; start++)
      for (int size = 0; size < 10; size++) {
        _Alignas(4) char from[16] = "0123456789abcde", to[16] = "...............";
        memcpy(to + start, from + start, size);
        memset(from + start, 0x100 + '*', size);
        for (int i = 0; i < 15; i++) CHECK(i >= start && i < start + size ? to[i] > '.' && from[i] == '*' : to[i] == '.' && from[i] > '.');
      }`);
});

test('ctype puts each character in the same classes as the host', () => {
  const classes = {
    alnum: /[a-z\d]/i,
    blank: /[ \t]/,
    cntrl: /[^ -~\x80-\xff]/,
    lower: /[a-z]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[ \t-\r]/,
    xdigit: /[a-f\d]/i,
  };
  const output = outputOf(
    Object.keys(classes)
      .map((name) => `for (int c = EOF; c < 256; c++) if (is${name}(c)) putchar(c);`)
      .join(''),
  );
  const all = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
  expect(output).toBe(
    Object.values(classes)
      .flatMap((pattern) => all.filter((c) => pattern.test(c)))
      .join(''),
  );
});

// The masks and offsets are those that newlib's headers compile into a program.
test("code compiled with newlib's headers finds its character classes and streams", () => {
  expectChecks(
    `for (int c = EOF; c < 256; c++) {
      int kind = _ctype_[c + 1];
      CHECK(!(kind & 0x01) == !isupper(c) && !(kind & 0x02) == !islower(c) && !(kind & 0x44) == !isxdigit(c));
      CHECK(!(kind & 0x08) == !isspace(c) && !(kind & 0x10) == !ispunct(c) && !(kind & 0x20) == !iscntrl(c));
      CHECK(!(kind & 0x97) == !isprint(c));
    }
    CHECK(_impure_ptr[1] == stdin && _impure_ptr[2] == stdout && _impure_ptr[3] == stderr);
    CHECK(fgetc(stdout) == EOF && ((short *)stdout)[6] == 0x20);`,
    'extern const char _ctype_[]; extern FILE **_impure_ptr;',
  );
});

test('the heap keeps blocks apart, and gives everything back', () => {
  expectChecks(`
    extern char __heap_start[], *__heap_break;
    static unsigned char *blocks[24];
    static int sizes[24];
    for (int round = 0; round < 2000; round++) {
      int i = rand() % 24, size = rand() % 300;
      for (int at = 0; at < sizes[i]; at++) CHECK(blocks[i][at] == i);
      if (round % 3) {
        blocks[i] = realloc(blocks[i], size);
        for (int at = 0; at < sizes[i] && at < size; at++) CHECK(blocks[i][at] == i);
      } else {
        free(blocks[i]);
        blocks[i] = round % 2 ? malloc(size) : aligned_alloc(64, size);
        CHECK((uintptr_t)blocks[i] % (round % 2 ? 8 : 64) == 0);
      }
      memset(blocks[i], i, sizes[i] = size);
    }
    for (int i = 0; i < 24; i++) free(blocks[i]);
    CHECK(__heap_break == __heap_start);
    CHECK(!malloc(1 << 20) && errno == ENOMEM && !malloc(SIZE_MAX) && !calloc(1 << 16, 1 << 16));
    int *zeros = calloc(7000, sizeof(int));
    CHECK(zeros && !zeros[0] && !zeros[6999]);`);
});

test('qsort sorts, and bsearch finds', () => {
  const numbers = sample(fc.integer({ min: -50, max: 50 }), 101);
  const output = outputOf(
    `qsort(numbers, 0, sizeof *numbers, compare);
    qsort(numbers, 101, sizeof *numbers, compare);
    for (int i = 0; i < 101; i++) printf("%d ", *(short *)bsearch(numbers + i, numbers, 101, sizeof *numbers, compare));
    CHECK(!bsearch(&(short){51}, numbers, 101, sizeof *numbers, compare));`,
    `static short numbers[] = {${numbers}};
    static int compare(const void *a, const void *b) { return *(const short *)a - *(const short *)b; }`,
  );
  expect(output).toBe(`${numbers.toSorted((a, b) => a - b).join(' ')} `);
});

test("dates are the host's", () => {
  const times = [0, -1, 951782400, 4107542399, ...sample(fc.integer(), 30).map((time) => 4 * time)];
  const output = outputOf(
    `for (int i = 0; i < ${times.length}; i++) {
      char text[40];
      strftime(text, sizeof text, "%a, %d %b %Y %T GMT", gmtime(times + i));
      puts(text);
      CHECK(mktime(gmtime(times + i)) == times[i]);
    }
    char text[40];
    struct tm date = {.tm_year = 120, .tm_mon = 12, .tm_mday = 3, .tm_hour = 13};
    CHECK(mktime(&date) == 1609678800 && !strcmp(asctime(&date), "Sun Jan  3 13:00:00 2021\\n"));
    CHECK(strftime(text, 40, "%G-W%V-%u %j %U %W %I%p", &date) && !strcmp(text, "2020-W53-7 003 01 00 01PM") && !strftime(text, 4, "%Y", &date));`,
    `static const time_t times[] = {${times}};`,
  );
  expect(output.trimEnd().split('\n')).toEqual(times.map((time) => new Date(1000 * time).toUTCString()));
});

test('longjmp goes back to setjmp, and never gives it 0', () => {
  expectChecks(
    `static int visits;
    int result = setjmp(place);
    CHECK(result == (visits == 2 ? 7 : visits));
    if (visits++ < 2) dive(5, visits == 1 ? 0 : 7);`,
    `#include <setjmp.h>
    static jmp_buf place;
    static int dive(int depth, int value) { if (!depth) longjmp(place, value); return depth * dive(depth - 1, value); }`,
  );
});

test('the "C" locale has a byte for each wide character, and there are no files or commands', () => {
  expectChecks(
    `wchar_t wide[4]; char bytes[4]; fpos_t position; struct timespec now;
    CHECK(!strcmp(setlocale(LC_ALL, ""), "C") && !setlocale(LC_ALL, "fr_FR"));
    CHECK(*localeconv()->decimal_point == '.' && localeconv()->int_p_sign_posn == CHAR_MAX);
    CHECK(mblen("a", 1) == 1 && mblen("", 1) == 0 && mblen("a", 0) == -1);
    CHECK(mbstowcs(wide, "abc", 4) == 3 && wide[2] == L'c' && !wide[3] && mbstowcs(wide, "xyz", 2) == 2);
    CHECK(wcstombs(bytes, wide, 4) == 3 && !strcmp(bytes, "xyc") && wcstombs(NULL, wide, 0) == 3);
    CHECK(wcstombs(bytes, L"\\x100", 4) == (size_t)-1 && errno == EILSEQ);
    CHECK(!tmpfile() && !tmpnam(NULL) && fgetpos(stdin, &position) && !system(NULL));
    CHECK(timespec_get(&now, TIME_UTC) == TIME_UTC && now.tv_sec == 0 && now.tv_nsec % 3906250 == 0);`,
    '#include <locale.h>\n#include <time.h>',
  );
});

test('quick_exit calls only its own functions, the last first', () => {
  const handlers = ['a', 'b', 'c'].map((name) => `static void ${name}(void) { putchar('${name}'); }`).join('\n');
  expect(outputOf('at_quick_exit(a); atexit(b); at_quick_exit(c); quick_exit(0);', handlers)).toBe('ca');
});

test('tgmath.h takes the float function only if every argument is a float', () => {
  expectChecks(
    `CHECK(sizeof sqrt(2.0f) == 4 && sizeof sqrt(2) == 8 && sizeof pow(2.0f, 2) == 8 && sizeof ldexp(1.0f, 2) == 4);
    CHECK(fma(2.0f, 3.0f, 1.0f) == 7 && nexttoward(1.0f, 1 + 1e-12) == 1 + 0x1p-23f);
    CHECK(__builtin_isnan(NAN) && __builtin_isinf(-INFINITY) && !__builtin_isfinite(NAN) && __builtin_signbit(-0.0f));`,
    '#include <tgmath.h>',
  );
});
