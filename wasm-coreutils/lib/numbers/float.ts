// Binary floating-point numbers taken apart, so that one printer and one reader serve both doubles and
// the long doubles (64-bit significand) in which GNU's printf, seq and numfmt compute.

import { decimalPoint, digitAt, digitCount, roundsUp, scaleByTwo, setDigits, wholePart } from './digits.ts';

export const DOUBLE_BITS = 53;
export const LONG_DOUBLE_BITS = 64;

export enum FloatKind {
  Finite,
  Infinite,
  NotANumber,
}

/** ± significand × 2^exponent. The significand has exactly `bits` bits, unless it is subnormal or zero. */
export class Float {
  kind: FloatKind = FloatKind.Finite;
  negative: bool = false;
  significand: u64 = 0;
  exponent: i32 = 0;
  /** Rounding overflowed, or lost precision near zero: C's ERANGE. */
  outOfRange: bool = false;

  constructor(readonly bits: i32) {}

  /** For a Float of DOUBLE_BITS. */
  setDouble(value: f64): void {
    const raw = reinterpret<u64>(value);
    const biased = (<i32>(raw >> 52)) & 0x7ff;
    this.kind = isFinite(value) ? FloatKind.Finite : isNaN(value) ? FloatKind.NotANumber : FloatKind.Infinite;
    this.negative = raw >> 63 != 0;
    this.significand = (raw & 0xf_ffff_ffff_ffff) | (biased > 0 ? 0x10_0000_0000_0000 : 0);
    this.exponent = max(biased, 1) - 1075;
  }

  toDouble(): f64 {
    let magnitude = NativeMath.scalbn(<f64>this.significand, this.exponent);
    if (this.kind != FloatKind.Finite) magnitude = this.kind == FloatKind.Infinite ? Infinity : NaN;
    return copysign<f64>(magnitude, this.negative ? -1 : 1);
  }

  /** Puts the magnitude on the row of digits. */
  toDigits(): void {
    setDigits(this.significand);
    scaleByTwo(this.exponent);
  }

  /** Becomes the magnitude nearest to the row of digits × 2^exponent. */
  roundFromDigits(exponent: i32): void {
    const maxExponent = this.bits == DOUBLE_BITS ? 1024 : 16384;
    this.significand = 0;
    this.exponent = 0;
    if (digitCount() == 0) return;

    // Bring the digits into [1/2, 1). Three doublings never pass a power of ten.
    while (decimalPoint() > 0 && exponent <= maxExponent) {
      const step = min(decimalPoint() * 3, 60);
      scaleByTwo(-step);
      exponent += step;
    }
    while (decimalPoint() <= 0 && (decimalPoint() < 0 || digitAt(0) < 5) && exponent > -2 * maxExponent) {
      const step = max(min(-decimalPoint() * 3, 60), 1);
      scaleByTwo(step);
      exponent -= step;
    }

    if (exponent <= maxExponent) {
      const bitsLost = max(3 - maxExponent - exponent, 0);
      scaleByTwo(this.bits - bitsLost);
      exponent += bitsLost;
      this.outOfRange = bitsLost > 0 && digitCount() > decimalPoint();
      this.significand = wholePart();
      if (roundsUp(decimalPoint()) && this.significand++ == u64.MAX_VALUE >> (64 - this.bits)) {
        this.significand = (<u64>1) << (this.bits - 1);
        exponent++;
      }
      this.exponent = exponent - this.bits;
    }
    if (exponent > maxExponent) {
      this.kind = FloatKind.Infinite;
      this.outOfRange = true;
    }
  }
}
