// Lists such as 1,3-5,7-, which choose fields or positions.

import { Char, isBlank, isDigit } from './ascii.ts';
import { byteAt } from './bytes.ts';
import { dieOfUsage } from './errors.ts';
import { quote } from './quote.ts';
import { parseSize } from './sizes.ts';

/** The last position of a range that is open at the end. No line in memory has more. */
export const UNBOUNDED = i32.MAX_VALUE - 1;

/** Counted from 1; both ends are included. A list is linked in rising order, and no two ranges overlap. */
export class Range {
  constructor(
    readonly first: i32,
    public last: i32,
    public next: Range | null = null,
  ) {}
}

class ListParser {
  at: i32 = 0;

  constructor(
    private readonly list: string,
    private readonly ofFields: bool,
  ) {}

  /** Gives -1 if there are no digits here. */
  private number(): i32 {
    const start = this.at;
    while (isDigit(byteAt(this.list, this.at))) this.at++;
    if (this.at == start) return -1;
    const digits = this.list.substring(start, this.at);
    const value = parseSize(digits);
    if (value < 0)
      dieOfUsage(
        (this.ofFields ? 'field number ' : 'byte/character offset ') + quote(digits) + ' is too large',
      );
    return <i32>min<i64>(value, UNBOUNDED);
  }

  private refuseZero(): void {
    dieOfUsage((this.ofFields ? 'fields' : 'byte/character positions') + ' are numbered from 1');
  }

  range(): Range {
    const first = this.number();
    const isRange = byteAt(this.list, this.at) == Char.Minus;
    if (isRange) this.at++;
    if (isRange && first == 0) this.refuseZero();
    const last = isRange ? this.number() : first;
    const next = byteAt(this.list, this.at);
    if (next == Char.Minus)
      dieOfUsage(this.ofFields ? 'invalid field range' : 'invalid byte or character range');
    if (next >= 0 && next != Char.Comma && !isBlank(next)) {
      const what = this.ofFields ? 'invalid field value ' : 'invalid byte/character position ';
      dieOfUsage(what + quote(this.list.substring(this.at)));
    }
    this.at++;
    if (!isRange && first <= 0) this.refuseZero();
    if (first < 0 && last < 0) dieOfUsage('invalid range with no endpoint: -');
    if (last >= 0 && last < max(first, 1)) dieOfUsage('invalid decreasing range');
    return new Range(max(first, 1), last < 0 ? UNBOUNDED : last);
  }
}

/** Dies if the list is malformed. Ranges that overlap are joined; those that only touch are not. */
export function parseRanges(list: string, ofFields: bool): Range {
  const parser = new ListParser(list, ofFields);
  const head = new Range(0, 0);
  while (parser.at <= list.length) {
    const range = parser.range();
    let before = head;
    while (before.next !== null && before.next!.first < range.first) before = before.next!;
    range.next = before.next;
    before.next = range;
  }
  let range = head;
  while (range.next !== null) {
    const next = range.next!;
    if (next.first > range.last) {
      range = next;
    } else {
      range.last = max(range.last, next.last);
      range.next = next.next;
    }
  }
  return head.next!;
}

export function complementRanges(ranges: Range): Range | null {
  const head = new Range(0, 0);
  let tail = head;
  let first = 1;
  for (let range: Range | null = ranges; range !== null; range = range.next) {
    if (range.first > first) tail = tail.next = new Range(first, range.first - 1);
    first = range.last + 1;
  }
  if (first <= UNBOUNDED) tail.next = new Range(first, UNBOUNDED);
  return head.next;
}
