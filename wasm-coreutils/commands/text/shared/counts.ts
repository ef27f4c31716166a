// Numbers as C writes them: 0x1f, 017 or 15.

import { Char, code, digitValue, isSpace } from '../../../lib/ascii.ts';
import { byteAt, decimal } from '../../../lib/bytes.ts';
import { NOT_A_NUMBER, parseSize, TOO_LARGE } from '../../../lib/sizes.ts';

/** Where the digits that `leadingNumber` last read end; 0 if there were none. */
export let numberEnd = 0;

/** The number that `text` starts with, or TOO_LARGE. `base` applies unless a prefix says otherwise. */
export function leadingNumber(text: string, base: i32 = 10): i64 {
  let at = 0;
  while (isSpace(byteAt(text, at))) at++;
  if (byteAt(text, at) == Char.Plus) at++;
  if (byteAt(text, at) == Char.Zero) {
    const isHex = (byteAt(text, at + 1) | 0x20) == code('x') && digitValue(byteAt(text, at + 2)) < 16;
    base = isHex ? 16 : 8;
    if (isHex) at += 2;
  }
  let value: i64 = 0;
  for (numberEnd = 0; digitValue(byteAt(text, at)) < base; numberEnd = ++at) {
    const digit = digitValue(byteAt(text, at));
    value = value < 0 || value > (i64.MAX_VALUE - digit) / base ? TOO_LARGE : value * base + digit;
  }
  return value;
}

/** `parseSize` for a number in any of C's bases. */
export function parseCount(text: string, suffixes: string, base: i32 = 10): i64 {
  const value = leadingNumber(text, base);
  if (value < 0) return value;
  if (numberEnd == 0) return digitValue(byteAt(text, 0)) < 10 ? NOT_A_NUMBER : parseSize(text, suffixes);
  // The blank keeps a stray digit from joining the number.
  const suffix = text.substring(numberEnd);
  return parseSize(decimal(value) + (digitValue(byteAt(suffix, 0)) < 10 ? ' ' : suffix), suffixes);
}
