// awk's strings: immutable bytes, stored in the same allocation as their header.
//
// A long result of concatenation gets spare room at its end. Appending to it fills that room and makes a
// new header over the same bytes, so that `s = s x` in a loop takes linear time.

import { compareBytes, storeText, toText } from '../../../lib/bytes.ts';

const MIN_LENGTH_FOR_SPARE = 128;

export class Text {
  start: usize = 0;
  length: i32 = 0;
  /** The count of characters, once it has been needed. */
  characters: i32 = -1;
  /** Free bytes after the end. At most one of the texts that share bytes has any. */
  private spare: i32 = 0;
  /** Keeps the bytes alive when they lie in another text's allocation. */
  private owner: Text | null = null;

  /** The caller fills in the bytes. */
  static allocate(length: i32, spare: i32 = 0): Text {
    const text = changetype<Text>(__new(offsetof<Text>() + length + spare, idof<Text>()));
    text.start = changetype<usize>(text) + offsetof<Text>();
    text.length = length;
    text.characters = -1;
    text.spare = spare;
    return text;
  }

  static copy(start: usize, length: i32): Text {
    const text = Text.allocate(length);
    copyBytes(text.start, start, length);
    return text;
  }

  static of(string: string): Text {
    const text = Text.allocate(string.length);
    storeText(text.start, string, 0, string.length);
    return text;
  }

  /** @inline */
  get end(): usize {
    return this.start + this.length;
  }

  /** -1 past the end. @inline */
  at(index: i32): i32 {
    return <u32>index < <u32>this.length ? load<u8>(this.start + index) : -1;
  }

  slice(from: i32, to: i32): Text {
    return to - from == this.length ? this : Text.copy(this.start + from, to - from);
  }

  /** This text with `extra` more bytes, for the caller to fill in. */
  extended(extra: i32): Text {
    const length = this.length + extra;
    if (extra > this.spare || extra == 0) {
      const copy = Text.allocate(length, this.length >= MIN_LENGTH_FOR_SPARE ? length / 2 : 0);
      copyBytes(copy.start, this.start, this.length);
      return copy;
    }
    const longer = Text.allocate(0);
    longer.start = this.start;
    longer.length = length;
    longer.spare = this.spare - extra;
    longer.owner = this.owner ? this.owner : this;
    this.spare = 0;
    return longer;
  }

  equals(other: Text): bool {
    return this.length == other.length && this.compare(other) == 0;
  }

  /** Negative, zero or positive, by the bytes' values. */
  compare(other: Text): i32 {
    return compareBytes(this.start, this.length, other.start, other.length);
  }

  toString(): string {
    return toText(this.start, this.length);
  }
}

/** memory.copy leaves the module for the host, which costs more than a short copy does. */
export function copyBytes(to: usize, from: usize, length: i32): void {
  if (length > 256) {
    memory.copy(to, from, length);
  } else if (length >= 16) {
    for (let i = 0; i + 16 < length; i += 16) v128.store(to + i, v128.load(from + i));
    v128.store(to + length - 16, v128.load(from + length - 16));
  } else {
    for (let i = 0; i < length; i++) store<u8>(to + i, load<u8>(from + i));
  }
}

export const EMPTY: Text = Text.allocate(0);
