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

  IgnoreCase = 1 << 3,
  /** Characters are UTF-8 sequences rather than bytes. */
  Utf8 = 1 << 4,
  /** `^` and `$` also match beside a newline, and `.` matches none. */
  Multiline = 1 << 5,
  /** With `Multiline`: lines end in NUL. */
  NulLines = 1 << 6,
  /** A stray operator or parenthesis is an error, as in sed, where grep makes the best of it. */
  Strict = 1 << 7,
  /** Without GNU's backslash operators. */
  PosixOnly = 1 << 8,
  /** Each line of the pattern is a pattern of its own, and any of them may match. */
  List = 1 << 9,
  WholeWords = 1 << 10,
  WholeText = 1 << 11,
  /** Matches only at the start of the text. */
  Anchored = 1 << 12,
}

/** The parsers and the compiler recurse once for each level. */
export const MAX_NESTING: i32 = 250;
/** The largest count in an interval: POSIX's RE_DUP_MAX, as GNU sets it. */
export const MAX_REPEAT: i32 = 32767;
/** Intervals are compiled by copying, so nested ones multiply. */
export const MAX_INSTRUCTIONS: i32 = 4_000_000;

export const TOO_BIG = 'Regular expression too big';
