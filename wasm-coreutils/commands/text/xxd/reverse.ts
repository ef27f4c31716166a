// xxd -r: turns a dump back into bytes.

import { Char, digitValue, isBlank } from '../../../lib/ascii.ts';
import { seek, Whence } from '../../../lib/descriptors.ts';
import { die } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';

const NO_DIGIT = 16;
/** This many bytes in a row that are no digits end the hex part of a line. */
const GAP = 3;

let position: i64 = 0;

function moveTo(offset: i64): void {
  if (offset == position) return;
  stdout.flush();
  if (seek(stdout.fd, offset - position, Whence.Current) >= 0) position = offset;
  if (offset < position) die('Sorry, cannot seek backwards.', 5);
  for (; position < offset; position++) {
    stdout.byte(Char.Nul);
    pace();
  }
}

/** A finished byte counts as the first of a gap. In a plain dump, blanks and line ends do not count. */
class Pairs {
  private high: i32 = NO_DIGIT;
  /** -1 while all that is no digit is passed over. */
  private gap: i32 = -1;

  /** Returns how many bytes it has printed, which is at most `most`. */
  read(at: usize, end: usize, most: i32, isPlain: bool): i32 {
    let count = 0;
    for (; at < end && count < most; at++) {
      const byte = load<u8>(at);
      if (byte == Char.Return || (isPlain && isBlank(byte))) continue;
      const digit = min(digitValue(byte), NO_DIGIT);
      if (digit == NO_DIGIT) {
        this.high = NO_DIGIT;
        if (this.gap >= 0 && ++this.gap >= GAP) break;
      } else if (this.high == NO_DIGIT) {
        this.high = digit;
        this.gap = 0;
      } else {
        stdout.byte(16 * this.high + digit);
        this.high = NO_DIGIT;
        this.gap = 1;
        count++;
      }
    }
    if (this.gap >= GAP) this.gap = -1;
    return count;
  }

  startAfterOffset(): void {
    this.high = NO_DIGIT;
    this.gap = 1;
  }
}

export function reverse(input: Input, columns: i32, isPlain: bool, shift: i64): void {
  const pairs = new Pairs();
  if (isPlain) moveTo(shift);
  while (input.nextLine()) {
    let at = input.start;
    if (!isPlain) {
      while (at < input.end && digitValue(load<u8>(at)) >= NO_DIGIT) at++;
      let offset: i64 = 0;
      for (; at < input.end && digitValue(load<u8>(at)) < NO_DIGIT; at++) {
        offset = (offset << 4) | digitValue(load<u8>(at));
      }
      if (at++ == input.end) continue;
      moveTo(offset + shift);
      pairs.startAfterOffset();
    }
    position += pairs.read(at, input.end, isPlain ? i32.MAX_VALUE : columns, isPlain);
  }
}
