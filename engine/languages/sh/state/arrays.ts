import { encodeText } from '../../../text/utf8.ts';
import { add, type Integer } from './integer.ts';

/** A subscript's value: a string for an associative array, and otherwise an index. */
export type Key = Integer | string;

/** The longest run of holes that the dense part takes. */
const LONGEST_GAP = 1024;

/** A sparse array. The low indices are in a host array, and any that lie far beyond those in a map. */
export class IndexedArray {
  size: number;
  /** Never ends in a hole. */
  private dense: (string | undefined)[];
  private far: Map<Integer, string> | undefined;
  private farthest: Integer = -1;

  /** Takes `values` as its own. */
  constructor(values: string[] = []) {
    this.dense = values;
    this.size = values.length;
  }

  /** The index after the highest. */
  get end(): Integer {
    return this.far ? add(this.farthest, 1) : this.dense.length;
  }

  get(index: Integer): string | undefined {
    return index < this.dense.length ? this.dense[index as number] : this.far?.get(index);
  }

  set(index: Integer, value: string): void {
    if (this.get(index) === undefined) this.size++;
    if (index < this.dense.length + (this.far ? 0 : LONGEST_GAP)) {
      while (this.dense.length < index) this.dense.push(undefined);
      this.dense[index as number] = value;
      return;
    }
    (this.far ??= new Map()).set(index, value);
    if (index > this.farthest) this.farthest = index;
  }

  delete(index: Integer): void {
    if (this.get(index) === undefined) return;
    this.size--;
    if (!this.far?.delete(index)) {
      this.dense[index as number] = undefined;
      while (this.dense.length > 0 && this.dense.at(-1) === undefined) this.dense.pop();
    } else if (index === this.farthest) {
      this.farthest = this.farKeys().at(-1) ?? -1;
      if (this.far.size === 0) this.far = undefined;
    }
  }

  keys(): Integer[] {
    const keys: Integer[] = [];
    this.dense.forEach((value, index) => value !== undefined && keys.push(index));
    return keys.concat(this.farKeys());
  }

  values(): string[] {
    return this.slice(0, Infinity);
  }

  /** Up to `count` values, from the first whose index is at least `start`. */
  slice(start: Integer, count: number): string[] {
    const from = Number(start);
    if (this.size === this.dense.length && !this.far) return this.dense.slice(from, from + count) as string[];
    const keys = this.keys().filter((key) => key >= start);
    return keys.slice(0, count).map((key) => this.get(key) ?? '');
  }

  copy(): IndexedArray {
    const copy = new IndexedArray();
    copy.dense = this.dense.slice();
    copy.size = this.size;
    copy.far = this.far && new Map(this.far);
    copy.farthest = this.farthest;
    return copy;
  }

  private farKeys(): Integer[] {
    return this.far ? [...this.far.keys()].sort((left, right) => (left < right ? -1 : 1)) : [];
  }
}

/** FNV-1 over signed bytes. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (const byte of encodeText(key)) hash = Math.imul(hash, 0x01000193) ^ ((byte << 24) >> 24);
  return hash;
}

/**
 * The order in which bash lists keys that were added in this order. Nothing promises it, but the output in
 * people's documentation shows it. Its table has chains with the newest first, and grows fourfold when half full.
 */
export function hashOrder(keys: Iterable<string>, firstBuckets = 1024): string[] {
  let buckets = firstBuckets;
  let entries: { key: string; hash: number }[] = [];
  const listed = (): typeof entries =>
    entries.reverse().sort((left, right) => (left.hash & (buckets - 1)) - (right.hash & (buckets - 1)));
  for (const key of keys) {
    if (entries.length >= buckets * 2) {
      entries = listed();
      buckets *= 4;
    }
    entries.push({ key, hash: hashOf(key) });
  }
  return listed().map(({ key }) => key);
}

export class AssociativeArray {
  private readonly entries: Map<string, string>;
  private order: readonly string[] | undefined;

  constructor(entries: Iterable<readonly [string, string]> = []) {
    this.entries = new Map(entries);
  }

  get size(): number {
    return this.entries.size;
  }

  get(key: string): string | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: string): void {
    if (this.order && !this.entries.has(key)) this.order = undefined;
    this.entries.set(key, value);
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.order = undefined;
  }

  keys(): readonly string[] {
    return (this.order ??= hashOrder(this.entries.keys()));
  }

  values(): string[] {
    return this.keys().map((key) => this.entries.get(key) ?? '');
  }

  copy(): AssociativeArray {
    return new AssociativeArray(this.entries);
  }
}
