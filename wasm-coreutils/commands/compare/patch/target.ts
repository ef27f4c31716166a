// A file's lines while hunks are applied to them, from the top down.
import { isBlank } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../../lib/bytes.ts';
import { pace } from '../../../lib/pace.ts';
import { hasNewline, withoutNewline } from '../shared/lines.ts';
import { Hunk } from './hunk.ts';

export const NOWHERE = i32.MIN_VALUE;

/** Each run of blanks as one space, and none at the end. */
function squeezed(line: string): string {
  const text = withoutNewline(line);
  const result = new ByteBuffer();
  for (let at = 0; at < text.length; at++) {
    if (isBlank(byteAt(text, at))) continue;
    if (isBlank(byteAt(text, at - 1))) result.text(' ');
    result.byte(byteAt(text, at));
  }
  return result.toString();
}

export class Target {
  /** How far from its stated place the latest hunk was found. The next is first sought as far off. */
  offset: i32 = 0;
  /** The lines that the hunks so far have added, less those removed. */
  growth: i32 = 0;
  private readonly patched: ByteBuffer = new ByteBuffer();
  /** The lines before this have been copied or deleted. */
  private done: i32 = 0;
  private endsLine: bool = true;

  constructor(
    readonly lines: string[],
    readonly ignoresBlanks: bool,
    /** If not empty, old and new lines are both kept, under conditions on this macro. */
    private readonly macro: string,
  ) {}

  /** The index at which the hunk fits, if up to `fuzz` lines of context at each end need not. */
  locate(hunk: Hunk, fuzz: i32): i32 {
    const guess = hunk.before.start + this.offset;
    const size = hunk.before.lines.length;
    if (size == 0) return guess;
    const leading = hunk.leadingContext;
    const trailing = hunk.trailingContext;
    const skippedFirst = fuzz + leading - max(leading, trailing);
    const skippedLast = fuzz + trailing - max(leading, trailing);
    let lowest = max(0, this.done - leading);
    let highest = this.lines.length - size + max(0, skippedLast);
    // Less context on one side means that the hunk lay at that end of the file.
    if (skippedFirst < 0 && hunk.before.start == 0) highest = min(highest, 0);
    if (skippedLast < 0) lowest = max(lowest, highest);

    const from = max(0, skippedFirst);
    const to = size - max(0, skippedLast);
    const nearest = max(0, max(lowest - guess, guess - highest));
    for (let distance = nearest; guess + distance <= highest || guess - distance >= lowest; distance++) {
      for (let sign = 1; sign >= -1; sign -= 2) {
        const place = guess + sign * distance;
        if (place >= lowest && place <= highest && this.matches(hunk.before.lines, place, from, to))
          return place;
      }
      pace();
    }
    return NOWHERE;
  }

  /** The file's own context lines are kept. False if the hunk lies before one that is already applied. */
  apply(hunk: Hunk, place: i32): bool {
    const before = hunk.before;
    const after = hunk.after;
    if (place + hunk.leadingContext < this.done) return false;
    for (let x = 0, y = 0; x < before.lines.length || y < after.lines.length; x++, y++) {
      if (before.isChangeAt(x) || after.isChangeAt(y)) this.copyUpTo(place + x);
      const isMarked = this.macro != '' && (before.isChangeAt(x) || after.isChangeAt(y));
      const deletes = before.isChangeAt(x);
      if (isMarked) this.add((deletes ? '#ifndef ' : '#ifdef ') + this.macro + '\n');
      for (; before.isChangeAt(x); x++, this.done++) if (isMarked) this.add(before.lines[x]);
      if (isMarked && deletes && after.isChangeAt(y)) this.add('#else\n');
      while (after.isChangeAt(y)) this.add(after.lines[y++]);
      if (isMarked) this.add('#endif\n');
    }
    this.offset = place - before.start;
    this.growth += after.lines.length - before.lines.length;
    return true;
  }

  finish(): ByteBuffer {
    this.copyUpTo(this.lines.length);
    return this.patched;
  }

  private matches(wanted: string[], place: i32, from: i32, to: i32): bool {
    for (let index = from; index < to; index++) {
      const line = this.lines[place + index];
      if (this.ignoresBlanks ? squeezed(line) != squeezed(wanted[index]) : line != wanted[index])
        return false;
    }
    return true;
  }

  private copyUpTo(end: i32): void {
    while (this.done < min(end, this.lines.length)) this.add(this.lines[this.done++]);
  }

  private add(line: string): void {
    if (!this.endsLine) this.patched.text('\n');
    this.patched.text(line);
    this.endsLine = hasNewline(line);
  }
}
