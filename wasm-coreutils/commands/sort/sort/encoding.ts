// Turns a key of a line into bytes whose plain order is the order asked for.
//
// So each line is taken apart once, not at every comparison, and one radix sort serves all orderings.
// No encoding is a prefix of another. That lets a line's keys be joined, and a key be reversed by
// inverting its bytes.

import { Char, code, isAlnum, isDigit, isPrint, isSpace, toUpper } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, findByte } from '../../../lib/bytes.ts';
import { Float, FloatKind, LONG_DOUBLE_BITS } from '../../../lib/numbers/float.ts';
import { floatEnd, parseFloatInto } from '../../../lib/numbers/parse-float.ts';
import { addVersionKey, addWholeNumberKey } from '../../../lib/version-order.ts';
import { Flag, isGap, Key, skipGap } from './key.ts';

enum Sign {
  NoNumber,
  NotANumber,
  Negative,
  Zero,
  Positive,
}

const MONTHS = 'JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC';
const UNITS = 'KMGTPEZY';
const NO_UNIT = 0x80;

const filtered = new ByteBuffer();
const float = new Float(LONG_DOUBLE_BITS);
let salt: u64 = 0;

/** How many bytes of the latest key had a say, after its blanks. */
export let matched: i32 = 0;

export function setSalt(value: u64): void {
  salt = value;
}

function peek(at: usize, end: usize): i32 {
  return at < end ? <i32>load<u8>(at) : -1;
}

function invertFrom(target: ByteBuffer, offset: i32): void {
  for (let at = target.start + offset; at < target.end; at++) store<u8>(at, ~load<u8>(at));
}

function addBigEndian(target: ByteBuffer, value: u64): void {
  store<u64>(target.reserve(8), bswap(value));
  target.length += 8;
}

/** Text ends in 0 0, and a NUL within it becomes 0 1. */
function addText(target: ByteBuffer, at: usize, end: usize): void {
  while (at <= end) {
    const stop = findByte(at, end, Char.Nul);
    target.range(at, stop);
    target.byte(0);
    target.byte(i32(stop < end));
    at = stop + 1;
  }
}

function unitPower(byte: i32): i32 {
  for (let power = 1; power <= UNITS.length; power++) {
    if (byte == byteAt(UNITS, power - 1)) return power;
  }
  return i32(byte == code('k'));
}

function addNumber(target: ByteBuffer, start: usize, end: usize, hasUnit: bool): void {
  const head = target.length;
  if (hasUnit) target.byte(NO_UNIT);
  const isNegative = peek(start, end) == Char.Minus;
  target.byte(isNegative ? Sign.Negative : Sign.Positive);
  const body = target.length;
  const digits = start + usize(isNegative);
  let at = addWholeNumberKey(target, digits, end);
  let hasDigits = at > digits;
  if (peek(at, end) == Char.Dot) {
    const fraction = ++at;
    let significant = at;
    for (; isDigit(peek(at, end)); at++) {
      if (peek(at, end) != Char.Zero) significant = at + 1;
    }
    target.range(fraction, significant);
    hasDigits = hasDigits || at > fraction;
  }
  const power = hasUnit ? unitPower(peek(at, end)) : 0;
  matched = hasDigits ? <i32>(at - start) + i32(power > 0) : 0;
  if (target.length == body + 1) return store<u8>(target.start + body - 1, Sign.Zero);
  target.byte(0);
  if (isNegative) invertFrom(target, body);
  if (hasUnit) store<u8>(target.start + head, isNegative ? NO_UNIT - power : NO_UNIT + power);
}

function addFloat(target: ByteBuffer, start: usize, end: usize): void {
  parseFloatInto(float, start, end);
  matched = <i32>(floatEnd() - start);
  if (matched == 0) return target.byte(Sign.NoNumber);
  if (float.kind == FloatKind.NotANumber) {
    target.byte(Sign.NotANumber);
    return target.byte(i32(float.negative));
  }
  const isFinite = float.kind == FloatKind.Finite;
  if (isFinite && float.significand == 0) return target.byte(Sign.Zero);
  target.byte(float.negative ? Sign.Negative : Sign.Positive);
  const body = target.length;
  const shift = clz(float.significand);
  addBigEndian(target, isFinite ? <u64>float.exponent - shift + i32.MAX_VALUE : u64.MAX_VALUE);
  addBigEndian(target, isFinite ? float.significand << shift : 0);
  if (float.negative) invertFrom(target, body);
}

function monthNumber(start: usize, end: usize): i32 {
  for (let month = 0; month < 12; month++) {
    let same = 0;
    while (same < 3 && toUpper(peek(start + same, end)) == byteAt(MONTHS, 3 * month + same)) same++;
    if (same == 3) return month + 1;
  }
  return 0;
}

/** Multiplies and stirs after each byte, so that similar keys land far apart. */
export function hashBytes(hash: u64, start: usize, end: usize): u64 {
  for (let at = start; at <= end; at++) {
    hash = (hash ^ peek(at, end)) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 29;
  }
  return hash;
}

function filter(key: Key, start: usize, end: usize): void {
  let kept = filtered.reserve(<i32>(end - start));
  for (let at = start; at < end; at++) {
    const byte = <i32>load<u8>(at);
    if (key.has(Flag.Dictionary) ? !isAlnum(byte) && !isGap(byte) : key.has(Flag.Printable) && !isPrint(byte))
      continue;
    store<u8>(kept++, key.has(Flag.FoldCase) ? toUpper(byte) : byte);
  }
  filtered.length = <i32>(kept - filtered.start);
}

export function addKey(target: ByteBuffer, key: Key, line: usize, lineEnd: usize): void {
  let start = key.startIn(line, lineEnd);
  let end = max(start, key.endIn(line, lineEnd));
  if (key.has(Flag.Dictionary | Flag.Printable | Flag.FoldCase)) {
    filtered.length = 0;
    filter(key, start, end);
    start = filtered.start;
    end = filtered.end;
  }
  const offset = target.length;
  if (key.has(Flag.Numeric | Flag.Human)) {
    addNumber(target, skipGap(start, end), end, key.has(Flag.Human));
  } else if (key.has(Flag.General)) {
    while (isSpace(peek(start, end))) start++;
    addFloat(target, start, end);
  } else if (key.has(Flag.Month)) {
    const month = monthNumber(skipGap(start, end), end);
    target.byte(month);
    matched = month > 0 ? 3 : 0;
  } else if (key.has(Flag.Version) && !key.has(Flag.Random)) {
    addVersionKey(target, start, end);
  } else {
    if (key.has(Flag.Random)) addBigEndian(target, hashBytes(salt, start, end));
    addText(target, start, end);
  }
  if (key.has(Flag.Reverse)) invertFrom(target, offset);
}
