// seq's numbers. They are exact decimals, so that a step of 0.1 never drifts.

import { Char, code, isSpace } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { dieOfUsage } from '../../../lib/errors.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { Float, FloatKind, LONG_DOUBLE_BITS } from '../../../lib/numbers/float.ts';
import { addFloat } from '../../../lib/numbers/format-float.ts';
import { Natural } from '../../../lib/numbers/natural.ts';
import { floatEnd, parseFloatInto } from '../../../lib/numbers/parse-float.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';

/** No long double has an exponent this far from zero. */
const EXPONENT_LIMIT = 5000;
const HEX_FRACTION_DIGITS = 64;

/** A whole number with a sign. Zero may be negative, as it may in floating point. */
export class Signed {
  constructor(
    readonly negative: bool,
    readonly magnitude: Natural,
  ) {}

  plus(other: Signed): Signed {
    if (this.negative == other.negative)
      return new Signed(this.negative, this.magnitude.plus(other.magnitude));
    const order = this.magnitude.compare(other.magnitude);
    if (order < 0) return other.plus(this);
    return new Signed(this.negative && order > 0, this.magnitude.minus(other.magnitude));
  }

  /** Whether it lies beyond `limit`, on the way up or down. */
  isPast(limit: Signed, downwards: bool): bool {
    const gap = this.plus(new Signed(!limit.negative, limit.magnitude));
    return !gap.magnitude.isZero && gap.negative == downwards;
  }

  toInteger(): i64 {
    return this.negative ? -(<i64>this.magnitude.toU64()) : <i64>this.magnitude.toU64();
  }
}

function inDecimal(value: Float, places: i32): string {
  const conversion = new Conversion();
  conversion.letter = code('f');
  conversion.precision = places;
  const text = new ByteBuffer();
  addFloat(text, conversion, value);
  return text.toString();
}

export class Operand {
  negative: bool = false;
  isInfinite: bool = false;
  /** A hexadecimal fraction has no number of decimal places to go by. */
  isHexFraction: bool = false;
  /** The decimal places that it was written with. */
  places: i32 = 0;
  /** The columns that it takes before the point, with its sign and leading zeros. */
  wholeWidth: i32 = 0;
  /** The magnitude × 10^places. */
  digits: Natural = Natural.from(0);

  constructor(readonly text: string) {
    const value = new Float(LONG_DOUBLE_BITS);
    const start = addressOf(text);
    parseFloatInto(value, start, start + text.length);
    const overflowed = value.outOfRange && value.kind == FloatKind.Infinite;
    if (text == '' || floatEnd() != start + text.length || overflowed) {
      dieOfUsage('invalid floating point argument: ' + quote(text));
    }
    if (value.kind == FloatKind.NotANumber)
      dieOfUsage('invalid ' + quote('not-a-number') + ' argument: ' + quote(text));
    this.negative = value.negative;
    this.isInfinite = value.kind == FloatKind.Infinite;
    const isHex = text.includes('x') || text.includes('X');
    this.isHexFraction = isHex && (text.includes('.') || text.includes('p') || text.includes('P'));
    const places = this.isHexFraction ? HEX_FRACTION_DIGITS : 0;
    if (!this.isInfinite) this.readDecimal(isHex ? inDecimal(value, places) : text);
  }

  private readDecimal(text: string): void {
    let start = 0;
    while (
      isSpace(byteAt(text, start)) ||
      byteAt(text, start) == Char.Plus ||
      byteAt(text, start) == Char.Minus
    )
      start++;
    const letter = max(text.indexOf('e'), text.indexOf('E'));
    const end = letter < 0 ? text.length : letter;
    const point = text.includes('.') ? text.indexOf('.') : end;
    const digits = text.substring(start, point) + text.substring(min(point + 1, end), end);
    let exponent = 0;
    if (letter >= 0) {
      const isSmall = byteAt(text, letter + 1) == Char.Minus;
      const size = <i32>min<u64>(parseSize(text.substring(letter + 1 + i32(isSmall))), EXPONENT_LIMIT);
      exponent = isSmall ? -size : size;
    }
    const places = digits.length - (point - start) - exponent;
    this.places = max(places, 0);
    this.wholeWidth = max(point - start + exponent, 1) + i32(this.negative);
    this.digits = Natural.parse(addressOf(digits), digits.length).shifted(this.places - places);
  }

  /** The value × 10^places. */
  scaled(places: i32): Signed {
    return new Signed(this.negative, this.digits.shifted(places - this.places));
  }
}
