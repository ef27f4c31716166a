// One conversion of C's printf: its flags, width and precision, and how it prints integers and text.

import { Char, code, isDigit, isUpper } from '../ascii.ts';
import { ByteBuffer } from '../bytes.ts';

/** A width or precision that the format leaves out. */
export const UNSET = -1;
/** A width or precision written as `*`. */
export const FROM_ARGUMENT = -2;

let cursor: usize = 0;
let limit: usize = 0;

function peek(): i32 {
  return cursor < limit ? load<u8>(cursor) : 0;
}

function takeSize(fallback: i32): i32 {
  if (peek() == Char.Star) {
    cursor++;
    return FROM_ARGUMENT;
  }
  if (!isDigit(peek())) return fallback;
  let size: i64 = 0;
  for (; isDigit(peek()); cursor++) size = min(size * 10 + peek() - Char.Zero, i32.MAX_VALUE);
  return <i32>size;
}

export class Conversion {
  /** The flags - + space # 0 and ', in that order. The last has no effect in the C locale. */
  alignLeft: bool = false;
  showPlus: bool = false;
  spaceForPlus: bool = false;
  alternate: bool = false;
  padWithZeros: bool = false;
  grouped: bool = false;
  width: i32 = UNSET;
  precision: i32 = UNSET;
  letter: i32 = 0;

  /**
   * Reads what follows a `%`. Returns the address of the letter, which is not checked; if the format ends
   * first, that is `end` and `letter` is 0. Length modifiers such as `l` are the caller's to skip.
   */
  read(start: usize, end: usize): usize {
    this.alignLeft =
      this.showPlus =
      this.spaceForPlus =
      this.alternate =
      this.padWithZeros =
      this.grouped =
        false;
    limit = end;
    for (cursor = start; ; cursor++) {
      const flag = peek();
      if (flag == Char.Minus) this.alignLeft = true;
      else if (flag == Char.Plus) this.showPlus = true;
      else if (flag == Char.Space) this.spaceForPlus = true;
      else if (flag == code('#')) this.alternate = true;
      else if (flag == Char.Zero) this.padWithZeros = true;
      else if (flag == Char.Quote) this.grouped = true;
      else break;
    }
    this.width = takeSize(UNSET);
    this.precision = UNSET;
    if (peek() == Char.Dot) {
      cursor++;
      this.precision = takeSize(0);
    }
    this.letter = peek();
    return cursor;
  }

  /** Takes the argument for a `*`: a negative width aligns left. */
  setWidth(width: i32): void {
    if (width < 0) this.alignLeft = true;
    this.width = abs(max(width, -i32.MAX_VALUE));
  }

  setPrecision(precision: i32): void {
    this.precision = max(precision, UNSET);
  }

  /** %d and %i print `value` as signed; %u, %o, %x and %X print its bits. */
  addInteger(target: ByteBuffer, value: i64): void {
    const letter = this.letter;
    const isSigned = letter == code('d') || letter == code('i');
    const base: u64 = letter == code('o') ? 8 : (letter | 0x20) == code('x') ? 16 : 10;
    const end = memory.data(24) + 24;
    let digits = end;
    for (let rest = <u64>(isSigned ? abs(value) : value); rest != 0; rest /= base) {
      store<u8>(--digits, this.hexDigit(<i32>(rest % base)));
    }
    const count = <i32>(end - digits);

    const start = target.length;
    if (isSigned) this.addSign(target, value < 0);
    if (this.alternate && base == 16 && value != 0) this.addHexPrefix(target);
    const body = target.length;
    const leastDigits = max(
      this.precision < 0 ? 1 : this.precision,
      this.alternate && base == 8 ? count + 1 : 0,
    );
    target.repeat(Char.Zero, leastDigits - count);
    target.range(digits, end);
    this.padNumber(target, start, body, this.precision < 0);
  }

  /** %s, in bytes. */
  addBytes(target: ByteBuffer, start: usize, length: i32): void {
    const from = target.length;
    target.bytes(start, this.precision < 0 ? length : min(length, this.precision));
    this.pad(target, from, target.length - from);
  }

  /** Fills the width with spaces, around what was added from offset `start` on and counts as `size`. */
  pad(target: ByteBuffer, start: i32, size: i32): void {
    insertPadding(target, this.alignLeft ? target.length : start, Char.Space, this.width - size);
  }

  /** The same for a number, whose zeros go at offset `body`, after its sign and prefix. */
  padNumber(target: ByteBuffer, start: i32, body: i32, mayUseZeros: bool): void {
    const size = target.length - start;
    if (mayUseZeros && this.padWithZeros && !this.alignLeft)
      insertPadding(target, body, Char.Zero, this.width - size);
    else this.pad(target, start, size);
  }

  addSign(target: ByteBuffer, negative: bool): void {
    if (negative) target.byte(Char.Minus);
    else if (this.showPlus) target.byte(Char.Plus);
    else if (this.spaceForPlus) target.byte(Char.Space);
  }

  addHexPrefix(target: ByteBuffer): void {
    target.byte(Char.Zero);
    target.byte(this.inCase(code('x')));
  }

  hexDigit(value: i32): i32 {
    return value < 10 ? Char.Zero + value : this.inCase(code('a') + value - 10);
  }

  /** A lower-case letter, in the case of the conversion's own. */
  inCase(letter: i32): i32 {
    return isUpper(this.letter) ? letter - 0x20 : letter;
  }
}

/** Puts `count` copies of a byte at an offset of the buffer; none if that is negative. */
export function insertPadding(target: ByteBuffer, offset: i32, byte: i32, count: i32): void {
  if (count <= 0) return;
  const moved = target.length - offset;
  target.repeat(byte, count);
  memory.copy(target.start + offset + count, target.start + offset, moved);
  memory.fill(target.start + offset, <u8>byte, count);
}
