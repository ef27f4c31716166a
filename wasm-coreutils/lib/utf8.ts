// Characters: UTF-8 under a UTF-8 locale, single bytes under LC_ALL=C.

import { isPrint } from './ascii.ts';
import { addressOf, ByteBuffer } from './bytes.ts';
import { getenv } from './process.ts';
import { char_width } from './tidepool.ts';

let utf8Locale = -1;

function localeVariable(name: string): string {
  const value = getenv(name);
  return value !== null ? value : '';
}

/** Whether the locale's characters are UTF-8. As in C, they are bytes if no variable names a locale. */
export function isUtf8Locale(): bool {
  if (utf8Locale < 0) {
    let locale = localeVariable('LC_ALL');
    if (locale == '') locale = localeVariable('LC_CTYPE');
    if (locale == '') locale = localeVariable('LANG');
    utf8Locale = i32(locale.includes('.UTF') || locale.includes('.utf'));
  }
  return utf8Locale == 1;
}

/** What decoding gives for a byte that starts no character. */
export const INVALID = -1;
/** What decoding gives for a character that the end of the data cuts short. */
export const INCOMPLETE = -2;

/** How many bytes the latest decoding took: 1 if it gave INVALID or INCOMPLETE. */
export let charLength: i32 = 1;

/** The code point at `at`, which must be before `end`, whatever the locale. */
export function decodeUtf8(at: usize, end: usize): i32 {
  const lead = <i32>load<u8>(at);
  charLength = 1;
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return INVALID;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let point = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    if (at + index >= end) return INCOMPLETE;
    const byte = <i32>load<u8>(at + index);
    if ((byte & 0xc0) != 0x80) return INVALID;
    point = (point << 6) | (byte & 0x3f);
  }
  const overlong = point < (length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000);
  if (overlong || point > 0x10ffff || (point & ~0x7ff) == 0xd800) return INVALID;
  charLength = length;
  return point;
}

/** The character at `at` in the locale. Under LC_ALL=C a byte above 127 is INVALID. */
export function decodeChar(at: usize, end: usize): i32 {
  if (load<u8>(at) < 0x80 || isUtf8Locale()) return decodeUtf8(at, end);
  charLength = 1;
  return INVALID;
}

export function encodeUtf8(target: ByteBuffer, point: i32): void {
  if (point < 0x80) return target.byte(point);
  let following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  target.byte((0xff80 >> following) | (point >> (6 * following)));
  while (following-- > 0) target.byte(0x80 | ((point >> (6 * following)) & 0x3f));
}

/** The columns that a decoded character takes, or -1 if it is not printable. */
export function charWidth(point: i32): i32 {
  if (point < 0x80) return isPrint(point) ? 1 : -1;
  return char_width(point);
}

/** The columns that a byte string takes. A stray byte takes one, and a control character none. */
export function textWidth(text: string): i32 {
  let at = addressOf(text);
  const end = at + text.length;
  let width = 0;
  for (; at < end; at += charLength) {
    const point = decodeChar(at, end);
    width += point < 0 ? 1 : max(charWidth(point), 0);
  }
  return width;
}

/** Whether every byte of [start, end) is below 128. */
export function isAscii(start: usize, end: usize): bool {
  for (; start < end; start += 16) {
    const high = i8x16.bitmask(v128.load(start));
    if (high != 0) return start + ctz(high) >= end;
  }
  return true;
}
