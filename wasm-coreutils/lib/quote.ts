// Names in messages, quoted as GNU's tools quote them.

import { Char, code, isAlnum } from './ascii.ts';
import { addressOf, byteAt, ByteBuffer } from './bytes.ts';
import { charLength, charWidth, decodeChar, isUtf8Locale } from './utf8.ts';

export function isOneOf(byte: i32, bytes: string): bool {
  for (let at = 0; at < bytes.length; at++) if (byteAt(bytes, at) == byte) return true;
  return false;
}

/** Adds a byte as C would escape it: `\n` or `\303`. */
export function addEscaped(target: ByteBuffer, byte: i32): void {
  target.byte(Char.Backslash);
  if (byte >= 7 && byte <= 13) return target.byte(byteAt('abtnvfr', byte - 7));
  for (let shift = 6; shift >= 0; shift -= 3) target.byte(Char.Zero + ((byte >> shift) & 7));
}

/** Escapes what is not printable as C does, and puts a backslash before a backslash and each of `special`. */
export function escapeText(text: string, special: string = ''): string {
  const result = new ByteBuffer();
  let at = addressOf(text);
  for (const end = at + text.length; at < end; at += charLength) {
    const point = decodeChar(at, end);
    if (charWidth(point) < 0) {
      for (let index = 0; index < charLength; index++) addEscaped(result, load<u8>(at + index));
      continue;
    }
    if (point == Char.Backslash || (point < 0x80 && isOneOf(point, special))) result.byte(Char.Backslash);
    result.bytes(at, charLength);
  }
  return result.toString();
}

/** GNU's `quote`, for values that are not files: ‘text’, or 'text' under LC_ALL=C. */
export function quote(text: string): string {
  return isUtf8Locale() ? '‘' + escapeText(text) + '’' : "'" + escapeText(text, "'") + "'";
}

/** Quotes for a shell, with $'…' for what is not printable. Unless `always`, only if needed or if any of `special` occurs. */
export function quoteForShell(text: string, always: bool, special: string = ''): string {
  const result = new ByteBuffer();
  let needed = always || text == '' || text == '{' || text == '}';
  let suitsDoubleQuotes = true;
  let escaping = false;
  const start = addressOf(text);
  const end = start + text.length;
  for (let at = start; at < end; at += charLength) {
    const point = decodeChar(at, end);
    if (charWidth(point) < 0) {
      if (!escaping) result.text("'$'");
      for (let index = 0; index < charLength; index++) addEscaped(result, load<u8>(at + index));
      needed = escaping = true;
      suitsDoubleQuotes = false;
      continue;
    }
    if (point == Char.Quote) result.text("'\\'");
    else if (escaping) result.text("''");
    escaping = false;
    result.bytes(at, charLength);
    if (point >= 0x80 || isAlnum(point)) continue;
    const isSpecialFirst = at == start && (point == code('#') || point == code('~'));
    if (isSpecialFirst || isOneOf(point, ' !"$&\'()*;<=>?[\\^`|') || isOneOf(point, special)) needed = true;
    if (!isSpecialFirst && !isOneOf(point, " %'+,-./:@]_")) suitsDoubleQuotes = false;
  }
  if (!needed) return text;
  return suitsDoubleQuotes && text.includes("'") ? '"' + text + '"' : "'" + result.toString() + "'";
}

/** GNU's `quoteaf`, for a file inside a sentence: cannot open 'name'. */
export function quoteName(name: string): string {
  return quoteForShell(name, true);
}

/** GNU's `quotef`, for a file before a colon: name: No such file or directory. */
export function quoteIfNeeded(name: string): string {
  return quoteForShell(name, false, ':');
}
