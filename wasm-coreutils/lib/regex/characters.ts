// Characters as the matchers see them. In UTF-8 mode a byte that belongs to no valid sequence is a
// character of its own, numbered from STRAY_BYTE, which only that same byte in a pattern matches.

import { char_case, char_classes } from '../tidepool.ts';
import { decodeUtf8 } from '../utf8.ts';

export const STRAY_BYTE: i32 = 0x110000;

/** The low bits are those of `char_classes`. */
export enum CharClass {
  Alpha = 1,
  Upper = 2,
  Lower = 4,
  Space = 8,
  Punct = 16,
  Print = 32,
  Blank = 64,
  Digit = 128,
  HexDigit = 256,
  Control = 512,
  Graph = 1024,
  Underscore = 2048,
}

export const WORD_CLASSES = CharClass.Alpha | CharClass.Digit | CharClass.Underscore;

/** The character that starts at `at`, which must be before `end`. */
export function decode(at: usize, end: usize): i32 {
  const code = decodeUtf8(at, end);
  return code >= 0 ? code : STRAY_BYTE + load<u8>(at);
}

/** The character that ends at `at`, which must be after `start`. */
export function decodeBefore(start: usize, at: usize): i32 {
  const last = i32(load<u8>(at - 1));
  if (last < 0x80) return last;
  let lead = at - 1;
  while (lead > start && at - lead < 4 && (load<u8>(lead) & 0xc0) == 0x80) lead--;
  const code = decode(lead, at);
  return lead + encodedSize(code) == at ? code : STRAY_BYTE + last;
}

export function encodedSize(code: i32): i32 {
  if (code < 0x80 || code >= STRAY_BYTE) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

function asciiClasses(code: i32): i32 {
  if (code == 9) return CharClass.Control | CharClass.Space | CharClass.Blank;
  if (code >= 10 && code <= 13) return CharClass.Control | CharClass.Space;
  if (code < 32 || code == 127) return CharClass.Control;
  if (code == 32) return CharClass.Print | CharClass.Space | CharClass.Blank;
  const visible = CharClass.Print | CharClass.Graph;
  if (u32(code - 48) < 10) return visible | CharClass.Digit | CharClass.HexDigit;
  const letter = u32((code | 32) - 97);
  if (letter >= 26) return visible | CharClass.Punct | (code == 95 ? CharClass.Underscore : 0);
  const letterCase = code < 97 ? CharClass.Upper : CharClass.Lower;
  return visible | CharClass.Alpha | letterCase | (letter < 6 ? CharClass.HexDigit : 0);
}

/** Without `unicode`, only ASCII belongs to any class. */
export function classesOf(code: i32, unicode: bool): i32 {
  if (code < 0x80) return asciiClasses(code);
  if (!unicode || code >= STRAY_BYTE) return 0;
  if (code < 0xa0) return CharClass.Control;
  const classes = i32(char_classes(code));
  const isVisible = (classes & (CharClass.Print | CharClass.Space)) == CharClass.Print;
  return isVisible ? classes | CharClass.Graph : classes;
}

/** The mask of a POSIX class such as `alpha`, or 0. */
export function classNamed(name: string): i32 {
  if (name == 'alpha') return CharClass.Alpha;
  if (name == 'digit') return CharClass.Digit;
  if (name == 'alnum') return CharClass.Alpha | CharClass.Digit;
  if (name == 'upper') return CharClass.Upper;
  if (name == 'lower') return CharClass.Lower;
  if (name == 'space') return CharClass.Space;
  if (name == 'blank') return CharClass.Blank;
  if (name == 'punct') return CharClass.Punct;
  if (name == 'print') return CharClass.Print;
  if (name == 'graph') return CharClass.Graph;
  if (name == 'cntrl') return CharClass.Control;
  return name == 'xdigit' ? CharClass.HexDigit : 0;
}

/** Never crosses between ASCII and the rest, so that an ASCII letter always matches just one byte. */
export function changeCase(code: i32, upper: bool, unicode: bool): i32 {
  if (code < 0x80) {
    if (u32((code | 32) - 97) >= 26) return code;
    return upper ? code & ~32 : code | 32;
  }
  if (!unicode || code >= STRAY_BYTE) return code;
  const changed = i32(char_case(code, upper));
  return changed < 0x80 ? code : changed;
}

/** The same value for characters that differ only in case, such as σ, ς and Σ. */
export function foldCase(code: i32, unicode: bool): i32 {
  return changeCase(changeCase(code, true, unicode), false, unicode);
}
