// Names for the bytes that utilities look for, and the classes of the C locale.

export enum Char {
  Nul = 0,
  Backspace = 0x08,
  Tab = 0x09,
  Newline = 0x0a,
  FormFeed = 0x0c,
  Return = 0x0d,
  Escape = 0x1b,
  Space = 0x20,
  DoubleQuote = 0x22,
  Percent = 0x25,
  Quote = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Equals = 0x3d,
  Question = 0x3f,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  Delete = 0x7f,
}

/** The byte of a one-letter literal, as in `byte == code('x')`. The build puts the number in its place. */
export function code(letter: string): i32 {
  return load<u8>(changetype<usize>(letter));
}

/** @inline */
export function isDigit(byte: i32): bool {
  return <u32>(byte - 0x30) < 10;
}

/** @inline */
export function isUpper(byte: i32): bool {
  return <u32>(byte - 0x41) < 26;
}

/** @inline */
export function isLower(byte: i32): bool {
  return <u32>(byte - 0x61) < 26;
}

/** @inline */
export function isAlpha(byte: i32): bool {
  return isLower(byte | 0x20);
}

export function isAlnum(byte: i32): bool {
  return isAlpha(byte) || isDigit(byte);
}

/** @inline */
export function isBlank(byte: i32): bool {
  return byte == Char.Space || byte == Char.Tab;
}

/** @inline */
export function isSpace(byte: i32): bool {
  return byte == Char.Space || <u32>(byte - Char.Tab) < 5;
}

/** @inline */
export function isPrint(byte: i32): bool {
  return <u32>(byte - Char.Space) < 95;
}

export function toUpper(byte: i32): i32 {
  return isLower(byte) ? byte - 0x20 : byte;
}

export function toLower(byte: i32): i32 {
  return isUpper(byte) ? byte + 0x20 : byte;
}

/** The value of a digit in any base up to 36; 36 if it is none. */
export function digitValue(byte: i32): i32 {
  if (isDigit(byte)) return byte - Char.Zero;
  return isAlpha(byte) ? (byte | 0x20) - 0x61 + 10 : 36;
}

/** The byte that C writes as a backslash and this letter (a b t n v f r), or -1. */
export function controlFor(letter: i32): i32 {
  const index = 'abtnvfr'.indexOf(String.fromCharCode(letter));
  return index < 0 ? -1 : 7 + index;
}
