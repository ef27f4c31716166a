// awk's arrays: hash tables with chaining. A subscript that spells a 32-bit integer is kept as one, so
// that `a[i]` makes no string.

import { Char } from '../../../lib/ascii.ts';
import { Cell, Kind } from './cell.ts';
import { numberText } from './conversion.ts';
import { Text } from './text.ts';

const MIN_BUCKETS = 8;
const NOT_INTEGER = i32.MIN_VALUE;

export class Entry extends Cell {
  next: Entry | null = null;

  constructor(
    /** Null for an integer subscript, which is then the hash. */
    readonly name: Text | null,
    readonly hash: i32,
    /** Counts up in the order of insertion. */
    readonly serial: i32,
  ) {
    super();
  }

  get subscript(): Text {
    const name = this.name;
    return name ? name : numberText(this.hash);
  }
}

/** The subscript being looked up, in an Entry's form. */
let soughtName: Text | null = null;
let soughtHash = 0;

function seek(subscript: Cell): void {
  soughtName = null;
  soughtHash = <i32>subscript.number;
  if (subscript.kind == Kind.Number && <f64>soughtHash == subscript.number && soughtHash != NOT_INTEGER)
    return;
  const text = subscript.toText();
  soughtHash = spelledInteger(text);
  if (soughtHash != NOT_INTEGER) return;
  soughtName = text;
  soughtHash = hashOf(text);
}

function spelledInteger(text: Text): i32 {
  const first = text.at(0) == Char.Minus ? 1 : 0;
  if (text.length == first || text.length > 11 || (text.at(first) == Char.Zero && text.length > 1))
    return NOT_INTEGER;
  let value: i64 = 0;
  for (let i = first; i < text.length; i++) {
    const digit = <u32>(text.at(i) - Char.Zero);
    if (digit > 9) return NOT_INTEGER;
    value = value * 10 + digit;
  }
  return value > i32.MAX_VALUE ? NOT_INTEGER : <i32>(first == 1 ? -value : value);
}

/** The sdbm hash over signed bytes. gawk uses it too, which order.ts relies on. */
export function hashOf(text: Text): i32 {
  let hash = 0;
  for (let at = text.start, end = text.end; at < end; at++) hash = hash * 65599 + load<i8>(at);
  return hash;
}

export class Table {
  size: i32 = 0;
  private buckets: StaticArray<Entry | null> = new StaticArray<Entry | null>(MIN_BUCKETS);
  private insertions: i32 = 0;

  find(subscript: Cell): Entry | null {
    seek(subscript);
    return this.findSought();
  }

  /** The element, which comes into being if need be. */
  element(subscript: Cell): Entry {
    seek(subscript);
    return this.soughtElement();
  }

  elementAt(index: i32): Entry {
    soughtName = null;
    soughtHash = index;
    return this.soughtElement();
  }

  elementNamed(name: string): Entry {
    return this.element(new Cell().setString(Text.of(name)));
  }

  remove(subscript: Cell): void {
    const doomed = this.find(subscript);
    if (!doomed) return;
    const bucket = this.bucketOf(doomed.hash);
    let before = this.buckets[bucket]!;
    if (before == doomed) {
      this.buckets[bucket] = doomed.next;
    } else {
      while (before.next != doomed) before = before.next!;
      before.next = doomed.next;
    }
    doomed.next = null;
    this.size--;
  }

  clear(): void {
    if (this.insertions == 0) return;
    this.buckets = new StaticArray<Entry | null>(MIN_BUCKETS);
    this.size = 0;
    this.insertions = 0;
  }

  /** In no particular order. */
  entries(): Entry[] {
    const entries = new Array<Entry>(this.size);
    let count = 0;
    for (let i = 0; count < this.size; i++) {
      let entry = unchecked(this.buckets[i]);
      while (entry) {
        entries[count++] = entry;
        entry = entry.next;
      }
    }
    return entries;
  }

  private bucketOf(hash: i32): i32 {
    return (hash + (hash >>> 10) + (hash >>> 21)) & (this.buckets.length - 1);
  }

  private findSought(): Entry | null {
    const sought = soughtName;
    let entry = unchecked(this.buckets[this.bucketOf(soughtHash)]);
    while (entry) {
      const name = entry.name;
      if (entry.hash == soughtHash && (name == sought || (name && sought && name.equals(sought))))
        return entry;
      entry = entry.next;
    }
    return null;
  }

  private soughtElement(): Entry {
    const found = this.findSought();
    if (found) return found;
    if (this.size == this.buckets.length) this.grow();
    const entry = new Entry(soughtName, soughtHash, this.insertions++);
    this.link(entry);
    this.size++;
    return entry;
  }

  private link(entry: Entry): void {
    const bucket = this.bucketOf(entry.hash);
    entry.next = unchecked(this.buckets[bucket]);
    unchecked((this.buckets[bucket] = entry));
  }

  private grow(): void {
    const entries = this.entries();
    this.buckets = new StaticArray<Entry | null>(this.size * 4);
    for (let i = 0; i < entries.length; i++) this.link(entries[i]);
  }
}
