// The ways to cut a text into fields.

import { Char, isDigit, isSpace } from '../../../lib/ascii.ts';
import { decimal, findByte } from '../../../lib/bytes.ts';
import { fatal, quoted } from '../base/messages.ts';
import { Cell, Kind } from '../values/cell.ts';
import { characterSize, lengthOf, offsetOf } from '../values/characters.ts';
import { Pattern, patternOf } from '../values/patterns.ts';
import { EMPTY, Text } from '../values/text.ts';

/** The fields found so far in a text. */
export class Pieces {
  text: Text = EMPTY;
  count: i32 = 0;
  /** Where to go on looking, or -1 once all are found. */
  resume: i32 = -1;
  private bounds: StaticArray<i32> = new StaticArray<i32>(64);

  reset(text: Text): void {
    this.text = text;
    this.count = 0;
    this.resume = text.length > 0 ? 0 : -1;
  }

  add(start: i32, end: i32): void {
    const index = 2 * this.count++;
    if (index == this.bounds.length)
      this.bounds = changetype<StaticArray<i32>>(__renew(changetype<usize>(this.bounds), index * 8));
    unchecked((this.bounds[index] = start));
    unchecked((this.bounds[index + 1] = end));
  }

  /** Fields count from 1. */
  field(number: i32): Text {
    return this.text.slice(unchecked(this.bounds[2 * number - 2]), unchecked(this.bounds[2 * number - 1]));
  }

  /** What lies between a field and the next; 0 gives what comes before the first. */
  separator(number: i32): Text {
    const start = number > 0 ? this.bounds[2 * number - 1] : 0;
    return this.text.slice(start, number < this.count ? this.bounds[2 * number] : this.text.length);
  }
}

export enum Method {
  Blanks,
  Byte,
  Characters,
  /** The pattern matches what lies between fields, or the fields themselves. */
  Separators,
  Contents,
  Widths,
}

export class Splitter {
  private byte: i32 = 0;
  private pattern: Pattern | null = null;
  /** For each field, the characters to skip and those to take. */
  private widths: i32[] | null = null;

  private constructor(readonly method: Method) {}

  /** As FS does. Between paragraphs' fields, a newline does as well as a single character. */
  static bySeparator(separator: Cell, inParagraphs: bool): Splitter {
    const text = separator.toText();
    if (text.length == 0) return new Splitter(Method.Characters);
    if (text.length > 1 || separator.kind == Kind.Regex)
      return Splitter.byPattern(Method.Separators, separator);
    if (text.at(0) == Char.Space) return new Splitter(Method.Blanks);
    if (inParagraphs && text.at(0) != Char.Newline) {
      const escape = text.at(0) == Char.Backslash || text.at(0) == Char.Caret ? '\\' : '';
      return Splitter.byPattern(
        Method.Separators,
        new Cell().setString(Text.of('[' + escape + text.toString() + '\n]')),
      );
    }
    const splitter = new Splitter(Method.Byte);
    splitter.byte = text.at(0);
    return splitter;
  }

  static byPattern(method: Method, pattern: Cell): Splitter {
    const splitter = new Splitter(method);
    splitter.pattern = patternOf(pattern);
    return splitter;
  }

  /** As FIELDWIDTHS does: a list of WIDTH or SKIP:WIDTH, where the last width may be `*`. */
  static byWidths(list: Text): Splitter {
    const widths: i32[] = [];
    for (let at = 0, skip = 0; at < list.length; at++) {
      if (isSpace(list.at(at))) continue;
      const start = at;
      let size = 0;
      for (; isDigit(list.at(at)) && size < 100_000_000; at++) size = size * 10 + list.at(at) - Char.Zero;
      if (at == start && list.at(at) == Char.Star) {
        size = 1 << 30;
        at++;
      }
      if (size > 0 && list.at(at) == Char.Colon) {
        skip = size;
        continue;
      }
      if (size == 0 || (at < list.length && !isSpace(list.at(at)))) {
        const near = quoted(list.slice(start, list.length).toString());
        fatal('invalid FIELDWIDTHS value, for field ' + decimal(widths.length / 2 + 1) + ', near ' + near);
      }
      widths.push(skip);
      widths.push(size);
      skip = 0;
    }
    const splitter = new Splitter(Method.Widths);
    splitter.widths = widths;
    return splitter;
  }

  /** Finds fields until there are `wanted`, or no more. The two common methods stop as soon as they can. */
  split(pieces: Pieces, wanted: i32 = i32.MAX_VALUE): void {
    if (pieces.resume < 0 || pieces.count >= wanted) return;
    if (this.method == Method.Blanks) return splitAtBlanks(pieces, wanted);
    if (this.method == Method.Byte) return splitAtByte(pieces, this.byte, wanted);
    if (this.method == Method.Characters) splitCharacters(pieces);
    else if (this.method == Method.Separators) splitAtMatches(pieces, this.pattern!);
    else if (this.method == Method.Contents) takeMatches(pieces, this.pattern!);
    else takeWidths(pieces, this.widths!);
    pieces.resume = -1;
  }
}

/** A bit for each of sixteen bytes that is a space, a tab or a newline. @inline */
function blanksAt(address: usize): i32 {
  const bytes = v128.load(address);
  const spaces = i8x16.eq(bytes, i8x16.splat(<i8>Char.Space));
  const tabsOrNewlines = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.Tab)), i8x16.splat(2));
  return i8x16.bitmask(v128.or(spaces, tabsOrNewlines));
}

/** The offset of the first byte from `at` on that is not of the kind: blank if `kind` is all ones, else not. @inline */
function endOfRun(text: Text, at: i32, kind: i32): i32 {
  for (; at < text.length; at += 16) {
    const others = blanksAt(text.start + at) ^ kind;
    if (others != 0) return min(at + ctz(others), text.length);
  }
  return text.length;
}

function splitAtBlanks(pieces: Pieces, wanted: i32): void {
  const text = pieces.text;
  let at = pieces.resume;
  while (pieces.count < wanted && at >= 0) {
    const start = endOfRun(text, at, 0xffff);
    at = start < text.length ? endOfRun(text, start, 0) : -1;
    if (at >= 0) pieces.add(start, at);
  }
  pieces.resume = at;
}

function splitAtByte(pieces: Pieces, byte: i32, wanted: i32): void {
  const text = pieces.text;
  let at = pieces.resume;
  while (pieces.count < wanted && at >= 0) {
    const end = <i32>(findByte(text.start + at, text.end, byte) - text.start);
    pieces.add(at, end);
    at = end < text.length ? end + 1 : -1;
  }
  pieces.resume = at;
}

function splitCharacters(pieces: Pieces): void {
  for (let at = 0; at < pieces.text.length;) {
    const end = at + characterSize(pieces.text, at);
    pieces.add(at, end);
    at = end;
  }
}

function splitAtMatches(pieces: Pieces, pattern: Pattern): void {
  const text = pieces.text;
  const regex = pattern.regex;
  let start = 0;
  for (let from = 0; from < text.length && regex.find(text.start, text.length, from);) {
    if (regex.start == regex.end) {
      from = regex.end + characterSize(text, regex.end);
    } else {
      pieces.add(start, regex.start);
      start = from = regex.end;
    }
  }
  pieces.add(start, text.length);
}

/** An empty match is a field, unless it comes straight after another field. */
function takeMatches(pieces: Pieces, pattern: Pattern): void {
  const text = pieces.text;
  const regex = pattern.regex;
  for (let from = 0, lastEnd = -1; regex.find(text.start, text.length, from);) {
    if (regex.end > lastEnd) pieces.add(regex.start, regex.end);
    lastEnd = regex.end;
    from = regex.start < regex.end ? regex.end : regex.end + characterSize(text, regex.end);
  }
}

function takeWidths(pieces: Pieces, widths: i32[]): void {
  const text = pieces.text;
  for (let i = 0, at = 0; i < widths.length && at < lengthOf(text); i += 2) {
    const start = offsetOf(text, at + widths[i]);
    at += widths[i] + widths[i + 1];
    pieces.add(start, offsetOf(text, at));
  }
}
