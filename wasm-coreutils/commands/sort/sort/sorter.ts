// Sorts all the input in memory.

import { ByteBuffer, compareBytes, countByte, findByte } from '../../../lib/bytes.ts';
import { read, close } from '../../../lib/descriptors.ts';
import { pace } from '../../../lib/pace.ts';
import { fstat } from '../../../lib/stat.ts';
import { Ordering } from './ordering.ts';
import { ITEM, lengthOf, setItem, sortItems, stringOf } from './radix.ts';
import { dieOfFile, openOrDie, Sink } from './streams.ts';

const CHUNK = 64 << 10;
/** In `keys`, the address and length of a line come before its encoded keys. */
const KEY_HEADER = 8;

function endOfEquals(first: usize, end: usize): usize {
  const length = lengthOf(first);
  let item = first + ITEM;
  while (
    item < end &&
    lengthOf(item) == length &&
    compareBytes(stringOf(item), length, stringOf(first), length) == 0
  )
    item += ITEM;
  return item;
}

export class Sorter {
  private text: ByteBuffer = new ByteBuffer();
  private keys: ByteBuffer = new ByteBuffer();
  private items: ByteBuffer = new ByteBuffer();
  private scratch: ByteBuffer = new ByteBuffer();

  constructor(
    private readonly ordering: Ordering,
    private readonly sink: Sink,
  ) {}

  read(name: string): void {
    const text = this.text;
    const fd = openOrDie(name, 'cannot read').fd;
    const status = fstat(fd);
    if (status !== null && status.isFile) text.reserve(<i32>min<i64>(status.size + CHUNK, i32.MAX_VALUE));
    for (let count = 1; count > 0; text.length += count) {
      count = read(fd, text.reserve(CHUNK), CHUNK);
      if (count < 0) dieOfFile('read failed', name);
    }
    if (fd != 0) close(fd);
    if (text.length > 0 && <i32>load<u8>(text.end - 1) != this.ordering.delimiter)
      text.byte(this.ordering.delimiter);
  }

  private findLines(): void {
    const delimiter = this.ordering.delimiter;
    const end = this.text.end;
    const size = <i32>min<i64>(<i64>countByte(this.text.start, end, delimiter) * ITEM, i32.MAX_VALUE);
    let item = this.items.reserve(size);
    this.items.length = size;
    this.scratch.reserve(size);
    for (let line = this.text.start; line < end; item += ITEM) {
      const lineEnd = findByte(line, end, delimiter);
      setItem(item, line, <i32>(lineEnd - line));
      line = lineEnd + 1;
    }
  }

  /** Makes each item stand for the keys of its line. */
  private encodeKeys(): void {
    const keys = this.keys;
    for (let item = this.items.start; item < this.items.end; item += ITEM) {
      const header = keys.reserve(KEY_HEADER);
      store<usize>(header, stringOf(item));
      store<i32>(header, lengthOf(item), 4);
      const offset = (keys.length += KEY_HEADER);
      this.ordering.addKeys(keys, stringOf(item), stringOf(item) + lengthOf(item));
      setItem(item, offset, keys.length - offset);
      pace(2);
    }
    // Only now does `keys` stay where it is.
    for (let item = this.items.start; item < this.items.end; item += ITEM) {
      setItem(item, keys.start + stringOf(item), lengthOf(item));
    }
  }

  /** Writes items that stand for lines. With `asBytes` they are sorted first, as the last resort. */
  private writeLines(first: usize, end: usize, asBytes: bool): void {
    if (asBytes && end - first > ITEM) sortItems(first, end, this.scratch.start);
    const backwards = asBytes && this.ordering.isReversed;
    for (let offset: usize = 0; offset < end - first; offset += ITEM) {
      const item = backwards ? end - ITEM - offset : first + offset;
      if (this.ordering.isUnique && endOfEquals(item, min(item + 2 * ITEM, end)) > item + ITEM) continue;
      this.sink.write(stringOf(item), lengthOf(item));
      pace();
    }
  }

  sortAndWrite(): void {
    this.findLines();
    const end = this.items.end;
    if (this.ordering.keys.length == 0) return this.writeLines(this.items.start, end, true);
    this.encodeKeys();
    sortItems(this.items.start, end, this.scratch.start);
    for (let first = this.items.start; first < end;) {
      const next = endOfEquals(first, end);
      for (let item = first; item < next; item += ITEM) {
        const header = stringOf(item) - KEY_HEADER;
        setItem(item, load<usize>(header), load<i32>(header, 4));
      }
      this.writeLines(first, this.ordering.isUnique ? first + ITEM : next, this.ordering.breaksTies);
      first = next;
    }
  }
}
