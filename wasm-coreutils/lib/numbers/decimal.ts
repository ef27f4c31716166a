// Signed decimal fractions of any size. Operations that cannot be exact take the number of decimals to
// keep, the "scale", and cut off the rest.

import { Char } from '../ascii.ts';
import { ByteBuffer } from '../bytes.ts';
import { pace } from '../pace.ts';
import { Natural } from './natural.ts';

/** ± digits × 10^-scale. Immutable. */
export class Decimal {
  readonly negative: bool;

  constructor(
    readonly digits: Natural,
    readonly scale: i32 = 0,
    negative: bool = false,
  ) {
    this.negative = negative && !digits.isZero;
  }

  /** value × 10^-scale. */
  static from(value: i64, scale: i32 = 0): Decimal {
    return new Decimal(Natural.from(abs(value)), scale, value < 0);
  }

  get isZero(): bool {
    return this.digits.isZero;
  }

  /** The digits before the point: none below one. */
  get wholeDigits(): i32 {
    return max(this.digits.digitCount - this.scale, 0);
  }

  /** The whole part, which stops at the ends of the range. */
  toInteger(): i64 {
    const size = this.wholeDigits > 18 ? i64.MAX_VALUE : <i64>this.rescaled(0).digits.toU64();
    return this.negative ? -size : size;
  }

  withSign(negative: bool): Decimal {
    return new Decimal(this.digits, this.scale, negative);
  }

  negated(): Decimal {
    return this.withSign(!this.negative);
  }

  rescaled(scale: i32): Decimal {
    return scale == this.scale
      ? this
      : new Decimal(this.digits.shifted(scale - this.scale), scale, this.negative);
  }

  /** -1, 0 or 1. */
  compare(other: Decimal): i32 {
    const difference = this.minus(other);
    return difference.isZero ? 0 : difference.negative ? -1 : 1;
  }

  plus(other: Decimal): Decimal {
    const scale = max(this.scale, other.scale);
    const left = this.rescaled(scale).digits;
    const right = other.rescaled(scale).digits;
    if (this.negative == other.negative) return new Decimal(left.plus(right), scale, this.negative);
    if (left.compare(right) >= 0) return new Decimal(left.minus(right), scale, this.negative);
    return new Decimal(right.minus(left), scale, other.negative);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  /** Exact, unless that takes more decimals than `scale` and than either factor has. */
  times(other: Decimal, scale: i32 = i32.MAX_VALUE): Decimal {
    const product = new Decimal(
      this.digits.times(other.digits),
      this.scale + other.scale,
      this.negative != other.negative,
    );
    return product.rescaled(min(product.scale, max(scale, max(this.scale, other.scale))));
  }

  /** `divisor` must not be zero. */
  dividedBy(divisor: Decimal, scale: i32): Decimal {
    const dividend = this.digits.shifted(scale + divisor.scale - this.scale);
    return new Decimal(dividend.dividedBy(divisor.digits), scale, this.negative != divisor.negative);
  }

  /** Exact. */
  raisedTo(exponent: i64): Decimal {
    if (exponent == 0) return Decimal.from(1);
    const root = this.raisedTo(exponent >> 1);
    pace(root.digits.digitCount);
    return exponent & 1 ? root.times(root).times(this) : root.times(root);
  }

  /** Of the magnitude, by Newton's method, which descends on the root from above. */
  squareRoot(scale: i32): Decimal {
    const square = this.digits.shifted(2 * scale - this.scale);
    if (square.isZero) return new Decimal(square, scale);
    let root: Natural;
    let next = Natural.from(1).shifted((square.digitCount + 1) / 2);
    do {
      root = next;
      next = root.plus(square.dividedBy(root)).dividedBySmall(2);
      pace(square.digitCount);
    } while (next.compare(root) < 0);
    return new Decimal(root, scale);
  }

  /** Adds the magnitude, with at least `wholeDigits` digits before the point. */
  addMagnitudeTo(target: ByteBuffer, wholeDigits: i32): void {
    for (let power = max(this.wholeDigits, wholeDigits) + this.scale - 1; power >= 0; power--) {
      if (power == this.scale - 1) target.byte(Char.Dot);
      target.byte(Char.Zero + this.digits.digit(power));
    }
  }
}
