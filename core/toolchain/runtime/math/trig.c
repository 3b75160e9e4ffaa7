// sin, cos and tan: take away whole quarter turns, and give the rest to Taylor's series.
#include <internal/wide.h>

// The bits of 2 / pi, with the binary point after the second word. There are enough for the largest double.
static const uint64_t TWO_OVER_PI[] = {
    0x0000000000000000, 0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041,
    0xFE5163ABDEBBC561, 0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484,
    0xE99C7026B45F7E41, 0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F,
    0x6D367ECF27CB09B7, 0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08,
    0x56033046FC7B6BAB,
};

// 64 of those bits, starting this many places after the point.
static uint64_t window(int place) {
  const uint64_t *word = TWO_OVER_PI + (place + 128) / 64;
  int shift = (place + 128) % 64;
  return shift ? word[0] << shift | word[1] >> (64 - shift) : word[0];
}

// Multiplies by only those bits of 2 / pi that matter: earlier ones add whole turns, and later ones too little.
static Wide reduce(double angle, unsigned *quadrant) {
  Wide x = widen(angle);
  *quadrant = 0;
  if (fabs(angle) < M_PI_4) return x;

  int place = x.exponent - 2;
  uint64_t middle, unwanted;
  uint64_t top = x.digits * window(place) + __multiply_high(x.digits, window(place + 64), &middle);
  uint64_t carried = __multiply_high(x.digits, window(place + 128), &unwanted);
  middle += carried;
  top += middle < carried;

  // top and middle now count quarter turns, with two bits before the point.
  unsigned turns = (top + (1ULL << 61)) >> 62;
  top -= (uint64_t)turns << 62;
  Wide fraction = plus(make_wide(top >> 63 ? -top : top, -62, top >> 63), make_wide(middle, -126, 0));
  *quadrant = x.negative ? -turns : turns;
  return times(fraction, with_sign(HALF_PI, x.negative));
}

Wide __sine_in_quadrant(Wide x, unsigned quadrant) {
  Wide step = with_sign(times(x, x), 1);
  Wide result = quadrant & 1 ? series(step, __inverse_factorials, 2, 10)
                             : times(x, series(step, __inverse_factorials + 1, 2, 9));
  return with_sign(result, result.negative != (quadrant >> 1 & 1));
}

static double special_angle(double x) { return isnan(x) ? x : domain_error(); }

static double shifted_sine(double x, unsigned quarter_turns) {
  if (!isfinite(x)) return special_angle(x);
  unsigned quadrant;
  Wide rest = reduce(x, &quadrant);
  return narrow(sine_in_quadrant(rest, quadrant + quarter_turns));
}

double sin(double x) { return shifted_sine(x, 0); }
double cos(double x) { return shifted_sine(x, 1); }

double tan(double x) {
  if (!isfinite(x)) return special_angle(x);
  unsigned quadrant;
  Wide rest = reduce(x, &quadrant);
  return narrow(over(sine_in_quadrant(rest, quadrant), sine_in_quadrant(rest, quadrant + 1)));
}

float sinf(float x) { return sin(x); }
float cosf(float x) { return cos(x); }
float tanf(float x) { return tan(x); }
