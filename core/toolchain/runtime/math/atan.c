// The inverse trigonometric functions, each as the angle of a point.
#include <internal/wide.h>

// atan(1/4), atan(2/4), atan(3/4) and atan(1)
static const Wide LANDMARKS[] = {
    {0xFADBAFC96406EB15, -66, 0},
    {0xED63382B0DDA7B45, -65, 0},
    {0xA4BC7D1934F70924, -64, 0},
    {0xC90FDAA22168C235, -64, 0},
};

// atan t = t - t^3/3 + t^5/5 ..., for t up to 1/8 in size.
static Wide small_atan(Wide t) { return times(t, series(with_sign(times(t, t), 1), __inverse_odds, 1, 11)); }

// For t from 0 to 1: atan t = atan a + atan((t - a) / (1 + t a)), where a is the nearest quarter.
static Wide first_octant(Wide t) {
  int quarters = nearest_int(scaled(t, 2));
  if (!quarters) return small_atan(t);
  Wide a = scaled(wide_of_int(quarters), -2);
  return plus(LANDMARKS[quarters - 1], small_atan(over(minus(t, a), plus(ONE, times(t, a)))));
}

static double angle_of(Wide y, Wide x) {
  Wide rise = with_sign(y, 0), run = with_sign(x, 0), angle = rise;
  if (minus(run, rise).negative) angle = minus(HALF_PI, first_octant(over(run, rise)));
  else if (rise.digits) angle = first_octant(over(rise, run));
  if (x.negative) angle = minus(scaled(HALF_PI, 1), angle);
  return narrow(with_sign(angle, y.negative));
}

double atan2(double y, double x) {
  if (isnan(x) || isnan(y)) return x + y;
  // Beside an infinity, any finite number is as good as zero.
  if (isinf(x) || isinf(y)) return angle_of(widen(copysign(isinf(y), y)), widen(copysign(isinf(x), x)));
  return angle_of(widen(y), widen(x));
}

double atan(double x) { return atan2(x, 1); }

static Wide other_side(Wide x) { return wide_sqrt(times(minus(ONE, x), plus(ONE, x))); }
static double no_angle(double x) { return isnan(x) ? x : domain_error(); }

double asin(double x) { return fabs(x) <= 1 ? angle_of(widen(x), other_side(widen(x))) : no_angle(x); }
double acos(double x) { return fabs(x) <= 1 ? angle_of(other_side(widen(x)), widen(x)) : no_angle(x); }

float atan2f(float y, float x) { return atan2(y, x); }
float atanf(float x) { return atan(x); }
float asinf(float x) { return asin(x); }
float acosf(float x) { return acos(x); }
