// What GCC calls for __builtin_powi.

double __powidf2(double x, int power) {
  double result = 1;
  for (unsigned bits = power < 0 ? -(unsigned)power : power; bits; bits >>= 1, x *= x)
    if (bits & 1) result *= x;
  return power < 0 ? 1 / result : result;
}

float __powisf2(float x, int power) { return __powidf2(x, power); }
