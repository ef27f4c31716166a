// Numbers in any base, and the breaking of long lines.

import { Char, digitValue } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { Decimal } from '../../../lib/numbers/decimal.ts';
import { Natural } from '../../../lib/numbers/natural.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';

/** It counts the backslash and the newline. Zero for no breaks. */
let lineLength = 70;
let column = 0;

export function setLineLength(length: i32): void {
  if (length == 0 || length >= 3) lineLength = length;
}

export function write(text: string): void {
  for (let i = 0; i < text.length; i++) {
    column = byteAt(text, i) == Char.Newline ? 0 : column + 1;
    if (column == lineLength - 1) {
      stdout.text('\\\n');
      column = 1;
    }
    stdout.byte(byteAt(text, i));
  }
}

/** A digit too large for the base counts as its largest. */
function readDigits(text: string, base: u32): Natural {
  if (base == 10) {
    const start = addressOf(text);
    for (let i = 0; i < text.length; i++) store<u8>(start + i, min(byteAt(text, i), Char.Zero + 9));
    return Natural.parse(start, text.length);
  }
  let value = Natural.from(0);
  for (let i = 0; i < text.length; i++)
    value = value.timesSmall(base, min<u32>(digitValue(byteAt(text, i)), base - 1));
  return value;
}

/** A lone digit keeps its value in any base, so that `ibase=A` always works. */
export function readNumber(text: string, base: i32): Decimal {
  const dot = text.includes('.') ? text.indexOf('.') : text.length;
  let first = 0;
  while (byteAt(text, first) == Char.Zero) first++;
  const whole = new Decimal(readDigits(text.substring(first, dot), dot - first == 1 ? 36 : base));
  const scale = text.length - dot - 1;
  if (scale <= 0) return whole;
  const fraction = readDigits(text.substring(dot + 1), base);
  if (base == 10) return whole.plus(new Decimal(fraction, scale));
  return whole.plus(new Decimal(fraction).dividedBy(Decimal.from(base).raisedTo(scale), scale));
}

/** Above base 16 a digit is written as a decimal number. */
function addDigit(target: ByteBuffer, digit: i64, base: i32, isSpaced: bool): void {
  if (base <= 16) return target.byte(byteAt('0123456789ABCDEF', <i32>digit));
  if (isSpaced) target.byte(Char.Space);
  Decimal.from(digit).addMagnitudeTo(target, Decimal.from(base - 1).wholeDigits);
}

function addInBase(target: ByteBuffer, magnitude: Decimal, base: i32): void {
  const digits: i32[] = [];
  for (let rest = magnitude.rescaled(0).digits; !rest.isZero; rest = rest.dividedBySmall(base)) {
    digits.push(rest.moduloSmall(base));
    pace(100);
  }
  while (digits.length > 0) addDigit(target, digits.pop(), base, true);
  if (magnitude.scale > 0) target.byte(Char.Dot);
  const factor = Decimal.from(base);
  // As many digits as it takes to be as fine as the decimals were.
  for (let worth = Decimal.from(1); worth.wholeDigits <= magnitude.scale; worth = worth.times(factor)) {
    magnitude = magnitude.minus(magnitude.rescaled(0)).times(factor);
    addDigit(target, magnitude.toInteger(), base, worth.wholeDigits > 1);
    pace(100);
  }
}

export function writeNumber(value: Decimal, base: i32): void {
  const text = new ByteBuffer();
  if (value.negative) text.byte(Char.Minus);
  if (value.isZero) text.byte(Char.Zero);
  else if (base == 10) value.addMagnitudeTo(text, 0);
  else addInBase(text, value.withSign(false), base);
  write(text.toString());
}
