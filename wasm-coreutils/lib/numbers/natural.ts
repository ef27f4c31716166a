// Whole numbers of any size, never negative. Limbs are in base 10^9, least significant first, which makes
// printing, reading and bc's decimal scaling cheap. Values are immutable.

import { Char } from '../ascii.ts';
import { ByteBuffer } from '../bytes.ts';

const BASE: u32 = 1_000_000_000;
const LIMB_DIGITS = 9;

function smallPowerOfTen(power: i32): u32 {
  let result: u32 = 1;
  while (power-- > 0) result *= 10;
  return result;
}

export class Natural {
  private readonly limbs: StaticArray<u32>;
  /** The limbs in use: none for zero, and the last is not zero. */
  private size: i32;

  private constructor(size: i32) {
    this.limbs = new StaticArray<u32>(size);
    this.size = size;
  }

  static from(value: u64): Natural {
    const result = new Natural(3);
    for (let i = 0; i < 3; i++, value /= BASE) result.set(i, <u32>(value % BASE));
    return result.trimmed();
  }

  /** Reads `length` ASCII decimal digits. */
  static parse(start: usize, length: i32): Natural {
    const result = new Natural(length / LIMB_DIGITS + 1);
    for (let i = 0; i < length; i++) {
      const limb = (length - 1 - i) / LIMB_DIGITS;
      result.set(limb, result.at(limb) * 10 + load<u8>(start + i) - Char.Zero);
    }
    return result.trimmed();
  }

  get isZero(): bool {
    return this.size == 0;
  }

  get isOdd(): bool {
    return (this.limb(0) & 1) == 1;
  }

  /** The number of decimal digits: none for zero. */
  get digitCount(): i32 {
    if (this.size == 0) return 0;
    let count = (this.size - 1) * LIMB_DIGITS;
    for (let top = this.at(this.size - 1); top > 0; top /= 10) count++;
    return count;
  }

  /** The decimal digit worth 10^power. */
  digit(power: i32): u32 {
    return (this.limb(power / LIMB_DIGITS) / smallPowerOfTen(power % LIMB_DIGITS)) % 10;
  }

  /** The value modulo 2^64. */
  toU64(): u64 {
    let value: u64 = 0;
    for (let i = this.size - 1; i >= 0; i--) value = value * BASE + this.at(i);
    return value;
  }

  /** Adds the number in decimal. */
  addTo(target: ByteBuffer): void {
    for (let power = max(this.digitCount, 1) - 1; power >= 0; power--)
      target.byte(Char.Zero + this.digit(power));
  }

  /** Negative, zero or positive, as this is below, equal to or above `other`. */
  compare(other: Natural): i32 {
    if (this.size != other.size) return this.size - other.size;
    let i = this.size - 1;
    while (i >= 0 && this.at(i) == other.at(i)) i--;
    return i < 0 ? 0 : <i32>this.at(i) - <i32>other.at(i);
  }

  plus(other: Natural): Natural {
    const result = new Natural(max(this.size, other.size) + 1);
    let carry: u32 = 0;
    for (let i = 0; i < result.size; i++) {
      const sum = this.limb(i) + other.limb(i) + carry;
      carry = sum >= BASE ? 1 : 0;
      result.set(i, sum - carry * BASE);
    }
    return result.trimmed();
  }

  /** `other` must not be the larger. */
  minus(other: Natural): Natural {
    const result = new Natural(this.size);
    result.addAt(0, this);
    result.subtractAt(0, this.size, other, 1);
    return result.trimmed();
  }

  times(other: Natural): Natural {
    const result = new Natural(this.size + other.size);
    for (let i = 0; i < this.size; i++) {
      const factor = <u64>this.at(i);
      let carry: u64 = 0;
      for (let j = 0; j < other.size; j++) {
        const sum = factor * other.at(j) + result.at(i + j) + carry;
        carry = sum / BASE;
        result.set(i + j, <u32>(sum - carry * BASE));
      }
      result.set(i + other.size, <u32>carry);
    }
    return result.trimmed();
  }

  /** this × factor + addend, both below 10^9. */
  timesSmall(factor: u32, addend: u32 = 0): Natural {
    const result = new Natural(this.size + 1);
    let carry = <u64>addend;
    for (let i = 0; i <= this.size; i++, carry /= BASE) {
      carry += <u64>this.limb(i) * factor;
      result.set(i, <u32>(carry % BASE));
    }
    return result.trimmed();
  }

  dividedBySmall(divisor: u32): Natural {
    const result = new Natural(this.size);
    let rest: u64 = 0;
    for (let i = this.size - 1; i >= 0; i--, rest %= divisor) {
      rest = rest * BASE + this.at(i);
      result.set(i, <u32>(rest / divisor));
    }
    return result.trimmed();
  }

  moduloSmall(divisor: u32): u32 {
    let rest: u64 = 0;
    for (let i = this.size - 1; i >= 0; i--) rest = (rest * BASE + this.at(i)) % divisor;
    return <u32>rest;
  }

  /** Rounds down. `divisor` must not be zero. */
  dividedBy(divisor: Natural): Natural {
    const quotient = new Natural(max(this.size - divisor.size + 1, 0));
    this.divideInto(quotient, divisor);
    return quotient.trimmed();
  }

  modulo(divisor: Natural): Natural {
    return this.divideInto(null, divisor);
  }

  /** this × 10^power, rounded down when the power is negative. */
  shifted(power: i32): Natural {
    if (power == 0 || this.isZero) return this;
    const limbs = power / LIMB_DIGITS;
    const result = new Natural(max(this.size + limbs, 0));
    for (let i = max(limbs, 0); i < result.size; i++) result.set(i, this.at(i - limbs));
    const factor = smallPowerOfTen(abs(power % LIMB_DIGITS));
    return power > 0 ? result.timesSmall(factor) : result.dividedBySmall(factor);
  }

  /** Long division. Each quotient limb is estimated from the leading limbs, and is at most one too large. */
  private divideInto(quotient: Natural | null, divisor: Natural): Natural {
    const rest = new Natural(this.size + 1);
    rest.addAt(0, this);
    const top = divisor.size - 1;
    const leading = divisor.leadingValue(top);
    for (let i = this.size - divisor.size; i >= 0; i--) {
      const dividend = <f64>rest.at(i + top + 1) * BASE + rest.leadingValue(i + top);
      let limb = <u32>(dividend / leading + 1e-5);
      if (limb > 0 && rest.subtractAt(i, i + top + 2, divisor, limb)) {
        limb--;
        rest.addAt(i, divisor);
      }
      if (quotient) quotient.set(i, limb);
    }
    return rest.trimmed();
  }

  /** The limb at `index`, with those below it as its fraction. */
  private leadingValue(index: i32): f64 {
    return <f64>this.at(index) + (<f64>this.limb(index - 1) + <f64>this.limb(index - 2) / BASE) / BASE;
  }

  /** Adds in place from limb `offset`, dropping a carry out of the limb above `other`'s last. */
  private addAt(offset: i32, other: Natural): void {
    let carry: u32 = 0;
    for (let i = 0; i <= other.size && offset + i < this.size; i++) {
      const sum = this.at(offset + i) + other.limb(i) + carry;
      carry = sum >= BASE ? 1 : 0;
      this.set(offset + i, sum - carry * BASE);
    }
  }

  /** Subtracts other × factor from the limbs `offset` to `end`. Returns whether that went below zero. */
  private subtractAt(offset: i32, end: i32, other: Natural, factor: u32): bool {
    let borrow: u64 = 0;
    for (let i = offset; i < end; i++) {
      const owed = <u64>other.limb(i - offset) * factor + borrow;
      borrow = owed / BASE;
      let limb = <i32>this.at(i) - <i32>(owed - borrow * BASE);
      if (limb < 0) {
        limb += BASE;
        borrow++;
      }
      this.set(i, limb);
    }
    return borrow > 0;
  }

  private at(index: i32): u32 {
    return unchecked(this.limbs[index]);
  }

  /** Zero out of range. */
  private limb(index: i32): u32 {
    return <u32>index < <u32>this.size ? this.at(index) : 0;
  }

  private set(index: i32, limb: u32): void {
    unchecked((this.limbs[index] = limb));
  }

  private trimmed(): Natural {
    while (this.size > 0 && this.at(this.size - 1) == 0) this.size--;
    return this;
  }
}
