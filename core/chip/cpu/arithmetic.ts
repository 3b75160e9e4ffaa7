// Results and clock counts that take more than a line. A count here is beyond the one clock that every instruction has.

export function reverseBits(value: number): number {
  let bits = ((value >>> 1) & 0x55555555) | ((value & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  return (bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24);
}

export function hasZeroByte(value: number): boolean {
  return ((value - 0x01010101) & ~value & 0x80808080) !== 0;
}

/** The multiplier takes two bits a clock, and stops when the rest are zero. */
export function multiplyClocks(multiplier: number): number {
  return 2 + ((33 - Math.clz32(multiplier)) >> 1);
}

export function unsignedDivideClocks(dividend: number, divisor: number): number {
  const steps = Math.clz32(divisor) - Math.clz32(dividend);
  return steps < 0 ? 3 : 4 + steps;
}

export function signedDivideClocks(dividend: number, divisor: number): number {
  return unsignedDivideClocks(Math.abs(dividend), Math.abs(divisor)) + ((dividend ^ divisor) < 0 ? 2 : 1);
}
