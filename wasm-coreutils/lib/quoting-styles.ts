// The styles that --quoting-style and QUOTING_STYLE name.

import { Char } from './ascii.ts';
import { addressOf, byteAt, ByteBuffer } from './bytes.ts';
import { warn } from './errors.ts';
import { getenv } from './process.ts';
import { escapeText, isOneOf, quote, quoteForShell } from './quote.ts';
import { charLength, charWidth, decodeChar, isUtf8Locale } from './utf8.ts';

export enum Quoting {
  Literal,
  Shell,
  ShellAlways,
  ShellEscape,
  ShellEscapeAlways,
  C,
  CMaybe,
  Escape,
  Locale,
  CLocale,
}

export const QUOTING_STYLES =
  'literal shell shell-always shell-escape shell-escape-always c c-maybe escape locale clocale';

/** The style that the environment asks for, or else `fallback`. */
export function inheritedQuoting(fallback: Quoting): Quoting {
  const name = getenv('QUOTING_STYLE');
  if (name === null) return fallback;
  const style = QUOTING_STYLES.split(' ').indexOf(name);
  if (style < 0) warn('ignoring invalid value of environment variable QUOTING_STYLE: ' + quote(name));
  return style < 0 ? fallback : style;
}

/** Puts a question mark for each character that is not printable. */
export function hideControls(name: string): string {
  const shown = new ByteBuffer();
  let at = addressOf(name);
  for (const end = at + name.length; at < end; at += charLength) {
    if (charWidth(decodeChar(at, end)) < 0) shown.byte(Char.Question);
    else shown.bytes(at, charLength);
  }
  return shown.toString();
}

/** The shell styles that leave what is not printable as it is. */
function quotePlainly(name: string, always: bool, special: string): string {
  if (hideControls(name) == name) return quoteForShell(name, always, special);
  let needed = always;
  for (let at = 0; at < name.length; at++)
    needed = needed || isOneOf(byteAt(name, at), '\t\n\r !"$&\'()*;<=>?[\\^`|');
  return needed ? "'" + name.split("'").join("'\\''") + "'" : name;
}

/** The bytes of `special` are quoted or escaped too. */
export function quoteInStyle(name: string, style: Quoting, special: string = ''): string {
  if (style == Quoting.Literal) return name;
  if (style == Quoting.Escape) return escapeText(name, special);
  if (style == Quoting.ShellEscape || style == Quoting.ShellEscapeAlways) {
    return quoteForShell(name, style == Quoting.ShellEscapeAlways, special);
  }
  if (style == Quoting.Locale || (style == Quoting.CLocale && isUtf8Locale())) return quote(name);
  if (style < Quoting.C) return quotePlainly(name, style == Quoting.ShellAlways, special);
  const escaped = escapeText(name, special + '"');
  return style == Quoting.CMaybe && escaped == name ? name : '"' + escaped + '"';
}
