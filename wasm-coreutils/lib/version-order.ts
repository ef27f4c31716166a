// The order of `sort -V` and `ls -v`, in which file-9 comes before file-10.

import { Char, code, isAlnum, isAlpha, isDigit } from './ascii.ts';
import { addressOf, ByteBuffer } from './bytes.ts';

// Within text, a tilde comes before the end, and then come letters, as themselves, and all other bytes.
const TILDE = 1;
const END_OF_TEXT = 2;
const OTHER = 0xff;
const LONG_NUMBER = 0xff;

function peek(at: usize, end: usize): i32 {
  return at < end ? <i32>load<u8>(at) : -1;
}

/** Adds the digits at `at`, after their count, so that bytes order them by value. Returns where they end. */
export function addWholeNumberKey(key: ByteBuffer, at: usize, end: usize): usize {
  while (peek(at, end) == Char.Zero) at++;
  const start = at;
  while (isDigit(peek(at, end))) at++;
  const count = <i32>(at - start);
  key.byte(min(count, LONG_NUMBER));
  for (let shift = 24; count >= LONG_NUMBER && shift >= 0; shift -= 8) key.byte(count >> shift);
  key.range(start, at);
  return at;
}

/** A version is text and a number, by turns. */
function addParts(key: ByteBuffer, at: usize, end: usize): void {
  do {
    for (; at < end && !isDigit(load<u8>(at)); at++) {
      const byte = <i32>load<u8>(at);
      if (byte != code('~') && !isAlpha(byte)) key.byte(OTHER);
      key.byte(byte == code('~') ? TILDE : byte);
    }
    key.byte(END_OF_TEXT);
    at = addWholeNumberKey(key, at, end);
  } while (at < end);
  key.byte(END_OF_TEXT);
}

/** Where the extensions at the end of a name start, such as .tar.gz. */
function stemEnd(at: usize, end: usize): usize {
  for (; at < end; at++) {
    const stem = at;
    while (peek(at, end) == Char.Dot && (isAlpha(peek(at + 1, end)) || peek(at + 1, end) == code('~'))) {
      for (at += 2; isAlnum(peek(at, end)) || peek(at, end) == code('~');) at++;
    }
    if (at == end) return stem;
  }
  return end;
}

/** The empty name comes first, then ".", "..", hidden names and the others. */
function tier(start: usize, end: usize): i32 {
  if (start == end) return 0;
  if (peek(start, end) != Char.Dot) return 4;
  if (start + 1 == end) return 1;
  return start + 2 == end && peek(start + 1, end) == Char.Dot ? 2 : 3;
}

/** Adds bytes whose plain order is the version order of [start, end). No such key is a prefix of another. */
export function addVersionKey(key: ByteBuffer, start: usize, end: usize): void {
  key.byte(tier(start, end));
  addParts(key, start, stemEnd(start, end));
  addParts(key, start, end);
}

/** The same for a byte string. */
export function versionKey(name: string): string {
  const key = new ByteBuffer();
  const start = addressOf(name);
  addVersionKey(key, start, start + name.length);
  return key.toString();
}
