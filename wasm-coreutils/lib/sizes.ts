// Counts and sizes, as options give them and as people read them.

import { Char, code, isDigit, isSpace } from './ascii.ts';
import { byteAt, decimal } from './bytes.ts';
import { Errno, errorText } from './errno.ts';
import { die } from './errors.ts';
import { quote } from './quote.ts';

export const NOT_A_NUMBER: i64 = -1;
export const TOO_LARGE: i64 = -2;
export const BAD_SUFFIX: i64 = -3;

/** The suffixes that head, tail, split and their like accept. */
export const SIZE_SUFFIXES = 'bkKmMGTPEZY';

function times(value: i64, factor: i64): i64 {
  return value < 0 || value > i64.MAX_VALUE / factor ? TOO_LARGE : value * factor;
}

function applySuffix(value: i64, suffix: string): i64 {
  const letter = byteAt(suffix, 0);
  const unit = suffix.substring(1);
  const power = 'kmgtpezy'.indexOf(String.fromCharCode(letter | 0x20)) + 1;
  if (power == 0) {
    if (unit != '') return BAD_SUFFIX;
    return times(value, letter == code('b') ? 512 : letter == code('B') ? 1024 : letter == code('w') ? 2 : 1);
  }
  if (unit != '' && unit != 'iB' && unit != 'B' && unit != 'D') return BAD_SUFFIX;
  for (let step = 0; step < power; step++) value = times(value, unit.length == 1 ? 1000 : 1024);
  return value;
}

/**
 * Reads a whole number that is not negative. It may end in one of the letters of `suffixes`: K or KiB is
 * 1024, KB is 1000, b is 512, w is 2. Gives NOT_A_NUMBER, TOO_LARGE or BAD_SUFFIX, which are all negative.
 */
export function parseSize(text: string, suffixes: string = ''): i64 {
  let at = 0;
  while (isSpace(byteAt(text, at))) at++;
  if (byteAt(text, at) == Char.Plus) at++;
  const start = at;
  let value: i64 = 0;
  for (; isDigit(byteAt(text, at)); at++) {
    const shifted = times(value, 10);
    value = shifted + (byteAt(text, at) - Char.Zero);
    if (shifted < 0 || value < 0) value = TOO_LARGE;
  }
  const hasSuffix = at < text.length && suffixes.includes(text.substring(at, at + 1));
  if (at == start) return hasSuffix && at == 0 ? applySuffix(1, text) : NOT_A_NUMBER;
  if (at == text.length) return value;
  return hasSuffix ? applySuffix(value, text.substring(at)) : BAD_SUFFIX;
}

/** Like `parseSize`, but dies with `complaint: ‘text’` unless the number is from `least` to `most`. */
export function sizeOrDie(
  text: string,
  complaint: string,
  suffixes: string = '',
  least: i64 = 0,
  most: i64 = i64.MAX_VALUE,
): i64 {
  const value = parseSize(text, suffixes);
  if (value >= least && value <= most) return value;
  let message = complaint + ': ' + quote(text);
  if (value == TOO_LARGE || value > i32.MAX_VALUE / 2) message += ': ' + errorText(Errno.Overflow);
  else if (value >= 0) message += ': ' + errorText(Errno.Range);
  die(message);
  return 0;
}

export function divideRoundingUp(value: i64, divisor: i64): i64 {
  return value / divisor + i64(value % divisor != 0);
}

/** A size as `ls -h` and `du -h` show it, rounded up: 1023, 1.0K, 15M. `base` is 1024 or 1000. */
export function humanSize(bytes: i64, base: i64 = 1024): string {
  if (bytes < base) return decimal(bytes);
  let unit = base;
  let power = 0;
  for (; divideRoundingUp(bytes, unit) >= base; power++) unit *= base;
  const letter = (base == 1000 ? 'kMGTPE' : 'KMGTPE').substring(power, power + 1);
  const tenths = (bytes / unit) * 10 + divideRoundingUp((bytes % unit) * 10, unit);
  if (tenths < 100) return decimal(tenths / 10) + '.' + decimal(tenths % 10) + letter;
  return decimal(divideRoundingUp(bytes, unit)) + letter;
}
