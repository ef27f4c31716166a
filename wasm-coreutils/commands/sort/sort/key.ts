// A key: which part of a line it is, and how that is ordered.

import { Char, code, isBlank, isDigit } from '../../../lib/ascii.ts';
import { byteAt, findByte } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { quote } from '../../../lib/quote.ts';
import { parseSize } from '../../../lib/sizes.ts';

/** One bit for each of LETTERS, in order. */
export enum Flag {
  BlanksAtStart = 1,
  Dictionary = 2,
  FoldCase = 4,
  General = 8,
  Human = 16,
  Printable = 32,
  Month = 64,
  Numeric = 128,
  Random = 256,
  Reverse = 512,
  Version = 1024,
  BlanksAtEnd = 2048,
}

export const LETTERS = 'bdfghiMnRrV';
export const BLANK_SEPARATED = -1;
const END_OF_LINE = -1;
/** Farther than any line goes, and safe to add to. */
const FAR: i64 = 1 << 30;

/** Under -z a line may hold newlines, which count as blanks. @inline */
export function isGap(byte: i32): bool {
  return isBlank(byte) || byte == Char.Newline;
}

export function skipGap(at: usize, end: usize): usize {
  while (at < end && isGap(load<u8>(at))) at++;
  return at;
}

export class Key {
  flags: i32 = 0;
  separator: i32 = BLANK_SEPARATED;
  /** The fields and bytes before its start. */
  startField: i32 = 0;
  startOffset: i32 = 0;
  /** The fields before the one in which it ends, and the bytes that it takes of that: 0 for all. */
  endField: i32 = END_OF_LINE;
  endOffset: i32 = 0;

  /** @inline */
  has(flags: i32): bool {
    return (this.flags & flags) != 0;
  }

  private fieldEnd(at: usize, end: usize): usize {
    if (this.separator != BLANK_SEPARATED) return findByte(at, end, this.separator);
    for (at = skipGap(at, end); at < end && !isGap(load<u8>(at));) at++;
    return at;
  }

  private skipFields(at: usize, end: usize, count: i32): usize {
    for (; count > 0 && at < end; count--)
      at = this.fieldEnd(at, end) + usize(this.separator != BLANK_SEPARATED);
    return min(at, end);
  }

  startIn(line: usize, end: usize): usize {
    let at = this.skipFields(line, end, this.startField);
    if (this.has(Flag.BlanksAtStart)) at = skipGap(at, end);
    return min(at + this.startOffset, end);
  }

  /** It may come before the start, and then the key is empty. */
  endIn(line: usize, end: usize): usize {
    if (this.endField == END_OF_LINE) return end;
    let at = this.skipFields(line, end, this.endField);
    if (this.endOffset == 0) return this.fieldEnd(at, end);
    if (this.has(Flag.BlanksAtEnd)) at = skipGap(at, end);
    return min(at + this.endOffset, end);
  }

  checkFlags(): void {
    if (this.has(Flag.Dictionary)) this.flags &= ~Flag.Printable;
    const asText = this.has(Flag.Version | Flag.Random | Flag.Dictionary | Flag.Printable);
    if (popcnt(this.flags & (Flag.Numeric | Flag.General | Flag.Human | Flag.Month)) + i32(asText) <= 1)
      return;
    let letters = '';
    for (let bit = 1; bit < LETTERS.length; bit++) {
      if (this.has((1 << bit) & ~Flag.Reverse)) letters += LETTERS.charAt(bit);
    }
    die("options '-" + letters + "' are incompatible");
  }
}

/** Reads F[.C][LETTERS][,F[.C][LETTERS]]. */
export class KeyParser {
  private at: i32 = 0;
  private key: Key = new Key();

  constructor(private readonly text: string) {}

  private take(byte: i32): bool {
    const found = byteAt(this.text, this.at) == byte;
    if (found) this.at++;
    return found;
  }

  private refuse(reason: string): void {
    die(reason + ': invalid field specification ' + quote(this.text));
  }

  private count(place: string): i32 {
    const start = this.at;
    while (isDigit(byteAt(this.text, this.at))) this.at++;
    if (this.at == start)
      die('invalid number ' + place + ': invalid count at start of ' + quote(this.text.substring(start)));
    return <i32>min<u64>(parseSize(this.text.substring(start, this.at)), FAR);
  }

  private field(place: string): i32 {
    const field = this.count(place);
    if (field == 0) this.refuse('field number is zero');
    return field - 1;
  }

  private letters(blanks: Flag): void {
    for (; this.at < this.text.length && LETTERS.includes(this.text.charAt(this.at)); this.at++) {
      this.key.flags |=
        byteAt(this.text, this.at) == code('b') ? blanks : 1 << LETTERS.indexOf(this.text.charAt(this.at));
    }
  }

  parse(): Key {
    const key = this.key;
    key.startField = this.field('at field start');
    if (this.take(Char.Dot)) key.startOffset = this.count("after '.'") - 1;
    if (key.startOffset < 0) this.refuse('character offset is zero');
    this.letters(Flag.BlanksAtStart);
    if (this.take(Char.Comma)) {
      key.endField = this.field("after ','");
      if (this.take(Char.Dot)) key.endOffset = this.count("after '.'");
      this.letters(Flag.BlanksAtEnd);
    }
    if (this.at < this.text.length) this.refuse('stray character in field spec');
    return key;
  }
}
