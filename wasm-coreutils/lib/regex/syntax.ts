/** How a pattern is read: one dialect, or-ed with any of the options. */
export enum Syntax {
  Basic = 0,
  Extended = 1,
  /** Extended, with awk's string escapes (inside brackets too) and `\y` for a word boundary. */
  Awk = 2,
  /** `+` and `?` are operators, groups and `\|` take a backslash, and there are no intervals. */
  Emacs = 3,
  Fixed = 4,
  DialectMask = 7,

  IgnoreCase = 8,
  /** Characters are UTF-8 sequences rather than bytes. */
  Utf8 = 16,
  /** `^` and `$` also match beside a newline, and `.` matches none. */
  Multiline = 32,
  /** With `Multiline`: lines end in NUL. */
  NulLines = 64,
  /** A stray operator or parenthesis is an error, as in sed, where grep makes the best of it. */
  Strict = 128,
  /** Without GNU's backslash operators. */
  PosixOnly = 256,
  /** Each line of the pattern is a pattern of its own, and any of them may match. */
  List = 512,
  WholeWords = 1024,
  WholeText = 2048,
  /** A match must start right where the search does. */
  Anchored = 4096,
}

/** The parsers and the compiler recurse once for each level. */
export const MAX_NESTING: i32 = 250;
/** The largest count in an interval: POSIX's RE_DUP_MAX, as GNU sets it. */
export const MAX_REPEAT: i32 = 32767;
/** Intervals are compiled by copying, so nested ones multiply. */
export const MAX_INSTRUCTIONS: i32 = 4_000_000;

export const TOO_BIG = 'Regular expression too big';
