// C's strtod and strtold, correctly rounded. Each reads the longest number at the start of the bytes from
// `start` to `end`, after any white space, and leaves where it stopped in `floatEnd()`.

import { Char, code, digitValue, isDigit, isSpace } from '../ascii.ts';
import { byteAt } from '../bytes.ts';
import { appendDigit, clearDigits, scaleByTen, setDigits } from './digits.ts';
import { DOUBLE_BITS, Float, FloatKind } from './float.ts';

const LOWER_CASE = 0x20;
/** Far beyond any float's range, and far from overflowing. */
const MAX_EXPONENT = 100_000_000;
/** Up to here a double holds every whole number, and up to 10^22 every power of ten. */
const MAX_EXACT: u64 = 0x20_0000_0000_0000;
const MAX_EXACT_POWER = 22;

const scratch = new Float(DOUBLE_BITS);
let at: usize = 0;
let limit: usize = 0;

/** Just past the number last read, or its `start` if there was none. */
export function floatEnd(): usize {
  return at;
}

function peek(ahead: usize = 0): i32 {
  return at + ahead < limit ? load<u8>(at + ahead) : 0;
}

function startsDigits(ahead: usize, base: i32): bool {
  return digitValue(peek(peek(ahead) == Char.Dot ? ahead + 1 : ahead)) < base;
}

function takeWord(word: string): bool {
  for (let i = 0; i < word.length; i++) if ((peek(i) | LOWER_CASE) != byteAt(word, i)) return false;
  at += word.length;
  return true;
}

/** Skips white space and a sign. Returns whether that was a minus. */
function takeSign(start: usize, end: usize): bool {
  at = start;
  limit = end;
  while (isSpace(peek())) at++;
  const sign = peek();
  if (sign == Char.Plus || sign == Char.Minus) at++;
  return sign == Char.Minus;
}

function takeExponent(letter: i32): i32 {
  if ((peek() | LOWER_CASE) != letter) return 0;
  const sign = peek(1);
  const ahead = sign == Char.Plus || sign == Char.Minus ? 2 : 1;
  if (!isDigit(peek(ahead))) return 0;
  let value = 0;
  for (at += ahead; isDigit(peek()); at++) value = min(value * 10 + peek() - Char.Zero, MAX_EXPONENT);
  return sign == Char.Minus ? -value : value;
}

function takeDecimal(result: Float): void {
  clearDigits();
  for (let afterPoint = false; ; at++) {
    if (peek() == Char.Dot && !afterPoint) afterPoint = true;
    else if (isDigit(peek())) appendDigit(peek() - Char.Zero, afterPoint);
    else break;
  }
  scaleByTen(takeExponent(code('e')));
  result.roundFromDigits(0);
}

function takeHexadecimal(result: Float): void {
  let significand: u64 = 0;
  let exponent = 0;
  for (let afterPoint = false; ; at++) {
    const digit = digitValue(peek());
    if (peek() == Char.Dot && !afterPoint) {
      afterPoint = true;
    } else if (digit >= 16) {
      break;
    } else if (significand >> 60 == 0) {
      significand = significand * 16 + digit;
      if (afterPoint) exponent -= 4;
    } else {
      if (digit != 0) significand |= 1; // Keeps a number just above a tie from rounding as one.
      if (!afterPoint) exponent += 4;
    }
  }
  setDigits(significand);
  result.roundFromDigits(exponent + takeExponent(code('p')));
}

function reset(result: Float, negative: bool): void {
  result.negative = negative;
  result.kind = FloatKind.Finite;
  result.outOfRange = false;
  result.significand = 0;
}

/** Reads a decimal or hexadecimal number, an infinity or a NaN, to the precision of `result`. */
export function parseFloatInto(result: Float, start: usize, end: usize): void {
  reset(result, takeSign(start, end));
  if (peek() == Char.Zero && (peek(1) | LOWER_CASE) == code('x') && startsDigits(2, 16)) {
    at += 2;
    takeHexadecimal(result);
  } else if (startsDigits(0, 10)) {
    takeDecimal(result);
  } else if (takeWord('infinity') || takeWord('inf')) {
    result.kind = FloatKind.Infinite;
  } else if (takeWord('nan')) {
    result.kind = FloatKind.NotANumber;
  } else {
    result.negative = false;
    at = start;
  }
}

/** strtod for decimal digits only: no hexadecimal, infinity or NaN. */
export function parseDecimal(start: usize, end: usize): f64 {
  const negative = takeSign(start, end);
  if (!startsDigits(0, 10)) {
    at = start;
    return 0;
  }
  const digits = at;
  let whole: u64 = 0;
  let power = 0;
  for (let afterPoint = false; whole < MAX_EXACT; at++) {
    const byte = peek();
    if (isDigit(byte)) {
      whole = whole * 10 + (byte - Char.Zero);
      if (afterPoint) power--;
    } else if (byte == Char.Dot && !afterPoint) {
      afterPoint = true;
    } else {
      break;
    }
  }
  power += takeExponent(code('e'));

  // One operation on two exact doubles is rounded correctly.
  if (whole < MAX_EXACT && abs(power) <= MAX_EXACT_POWER) {
    let scale: f64 = negative ? -1 : 1;
    for (let i = abs(power); i > 0; i--) scale *= 10;
    return power < 0 ? <f64>whole / scale : <f64>whole * scale;
  }
  at = digits;
  reset(scratch, negative);
  takeDecimal(scratch);
  return scratch.toDouble();
}
