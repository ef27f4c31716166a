// printf's %e, %f, %g and %a, exact to the last digit, with ties going to even.

import { Char, code, isUpper, toLower } from '../ascii.ts';
import { ByteBuffer } from '../bytes.ts';
import { Conversion } from './conversion.ts';
import { decimalPoint, digitAt, digitCount, roundDigits } from './digits.ts';
import { DOUBLE_BITS, Float, FloatKind } from './float.ts';

const DEFAULT_PRECISION = 6;
/** More than any memory holds, and safe to add to. */
const MAX_PRECISION = 1 << 30;

export function addDouble(target: ByteBuffer, conversion: Conversion, value: f64): void {
  const float = new Float(DOUBLE_BITS);
  float.setDouble(value);
  addFloat(target, conversion, float);
}

export function addFloat(target: ByteBuffer, conversion: Conversion, value: Float): void {
  const start = target.length;
  const style = toLower(conversion.letter);
  const isFinite = value.kind == FloatKind.Finite;
  conversion.addSign(target, value.negative);
  if (isFinite && style == code('a')) conversion.addHexPrefix(target);
  const body = target.length;
  if (!isFinite) {
    const upper = isUpper(conversion.letter);
    target.text(value.kind == FloatKind.Infinite ? (upper ? 'INF' : 'inf') : upper ? 'NAN' : 'nan');
  } else if (style == code('a')) {
    addHexadecimal(target, conversion, value);
  } else {
    value.toDigits();
    addDecimal(target, conversion, style);
  }
  conversion.padNumber(target, start, body, isFinite);
}

function addDecimal(target: ByteBuffer, conversion: Conversion, style: i32): void {
  let decimals = conversion.precision < 0 ? DEFAULT_PRECISION : min(conversion.precision, MAX_PRECISION);
  if (style == code('g')) decimals = max(decimals - 1, 0);
  roundDigits(decimals + (style == code('f') ? decimalPoint() : 1));

  const exponent = digitCount() > 0 ? decimalPoint() - 1 : 0;
  const isFixed = style == code('f') || (style == code('g') && exponent >= -4 && exponent <= decimals);
  const point = isFixed ? decimalPoint() : 1;
  if (style == code('g')) {
    if (isFixed) decimals -= exponent;
    if (!conversion.alternate) decimals = max(digitCount() - point, 0);
  }
  for (let i = min(point - 1, 0); i < point; i++) target.byte(Char.Zero + digitAt(i));
  if (decimals > 0 || conversion.alternate) target.byte(Char.Dot);
  let written = 0;
  for (; written < decimals && point + written < digitCount(); written++)
    target.byte(Char.Zero + digitAt(point + written));
  target.repeat(Char.Zero, decimals - written);
  if (!isFixed) addExponent(target, conversion.inCase(code('e')), exponent, true);
}

function addExponent(target: ByteBuffer, letter: i32, exponent: i32, twoDigits: bool): void {
  target.byte(letter);
  target.byte(exponent < 0 ? Char.Minus : Char.Plus);
  if (twoDigits && abs(exponent) < 10) target.byte(Char.Zero);
  target.integer(abs(exponent));
}

/** As in glibc, the digit before the point holds one bit of a double, and four of a long double. */
function addHexadecimal(target: ByteBuffer, conversion: Conversion, value: Float): void {
  let digits = (value.bits - 1) / 4;
  let bits = value.significand;
  let exponent = bits == 0 ? 0 : value.exponent + 4 * digits;
  if (conversion.precision < 0) {
    for (; digits > 0 && (bits & 15) == 0; digits--) bits >>= 4;
  } else if (conversion.precision < digits) {
    const dropped = <u64>(4 * (digits - conversion.precision));
    const rest = bits << (64 - dropped);
    bits >>= dropped;
    if ((rest | (bits & 1)) > (<u64>1) << 63) bits++;
    digits = conversion.precision;
    if (bits >> (4 * digits) == 16) {
      bits >>= 4;
      exponent += 4;
    }
  }
  for (let i = digits; i >= 0; i--) {
    target.byte(conversion.hexDigit((<i32>(bits >> (4 * i))) & 15));
    if (i == digits && (digits > 0 || conversion.alternate)) target.byte(Char.Dot);
  }
  target.repeat(Char.Zero, conversion.precision - digits);
  addExponent(target, conversion.inCase(code('p')), exponent, false);
}
