// The order in which `for (k in a)` visits an array when none is asked for. Scripts should not depend on
// it, but their printed output does, so it is gawk's: the entries are dealt, in the order of insertion,
// into the hash tables that gawk would have built. Deletions can make the two differ.
//
// gawk picks a layout by the first subscript. Integers from 0 come out ascending, after all the others;
// once the first is negative, integers are hashed and come after the strings; else all hash as strings.

import { Entry, hashOf, Table } from './table.ts';

/** gawk's bucket counts. It moves to the next when the chains average three entries. */
const TABLE_SIZES: StaticArray<i32> = [13, 127, 1021, 8191, 131071, 1048573, 8388593, 16777213, 33554393];
const LONGEST_AVERAGE_CHAIN = 2;

/** A stable merge sort. `isAfter` is asked whether its first entry belongs after its second. */
export function sortEntries(entries: Entry[], isAfter: (a: Entry, b: Entry) => bool): void {
  mergeSort(entries, entries.slice(), 0, entries.length, isAfter);
}

function mergeSort(
  entries: Entry[],
  spare: Entry[],
  from: i32,
  to: i32,
  isAfter: (a: Entry, b: Entry) => bool,
): void {
  if (to - from < 2) return;
  const middle = (from + to) >>> 1;
  mergeSort(entries, spare, from, middle, isAfter);
  mergeSort(entries, spare, middle, to, isAfter);
  if (!isAfter(entries[middle - 1], entries[middle])) return;
  for (let i = from; i < middle; i++) spare[i] = entries[i];
  for (let left = from, right = middle, next = from; left < middle; next++) {
    entries[next] = right < to && isAfter(spare[left], entries[right]) ? entries[right++] : spare[left++];
  }
}

function hashOfInteger(key: u32): u32 {
  key ^= key << 3;
  key += key >> 5;
  key ^= key << 4;
  key += key >> 17;
  key ^= key << 25;
  return key + (key >> 6);
}

/** Lists the entries bucket by bucket. A chain is made of links of `linkSize` entries, the newest link first. */
function deal(entries: Entry[], buckets: i32, linkSize: i32): Entry[] {
  const homes = new StaticArray<i32>(entries.length);
  const starts = new StaticArray<i32>(buckets + 1);
  const filled = new StaticArray<i32>(buckets);
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    const hash: u32 =
      linkSize > 1 ? hashOfInteger(entry.hash) : entry.name ? entry.hash : hashOf(entry.subscript);
    homes[i] = hash % <u32>buckets;
    starts[homes[i] + 1]++;
  }
  for (let i = 0; i < buckets; i++) starts[i + 1] += starts[i];
  const dealt = entries.slice();
  for (let i = 0; i < entries.length; i++) {
    const home = homes[i];
    const rank = filled[home]++;
    const inLink = rank % linkSize;
    dealt[max(starts[home + 1] - (rank - inLink) - linkSize, starts[home]) + inLink] = entries[i];
  }
  return dealt;
}

function inHashOrder(entries: Entry[], linkSize: i32): Entry[] {
  for (let step = 0; step < TABLE_SIZES.length; step++) {
    const buckets = TABLE_SIZES[step];
    const capacity = buckets * (LONGEST_AVERAGE_CHAIN + 1) - 1;
    if (entries.length <= capacity) return deal(entries, buckets, linkSize);
    // Growing reinserts the entries so far in the old table's order.
    const rehashed = deal(entries.slice(0, capacity), buckets, linkSize);
    for (let i = 0; i < capacity; i++) entries[i] = rehashed[i];
  }
  return entries;
}

function isIndex(entry: Entry): bool {
  return !entry.name && entry.hash >= 0;
}

function hasGreaterIndex(a: Entry, b: Entry): bool {
  return a.hash > b.hash;
}

/** `entries` are in the order of insertion. */
function arrange(entries: Entry[]): Entry[] {
  if (entries.length < 2) return entries;
  if (entries[0].name) return inHashOrder(entries, 1);
  const isAscending = isIndex(entries[0]);
  const integers: Entry[] = [];
  const others: Entry[] = [];
  for (let i = 0; i < entries.length; i++) {
    (entries[i].name || (isAscending && !isIndex(entries[i])) ? others : integers).push(entries[i]);
  }
  if (isAscending) sortEntries(integers, hasGreaterIndex);
  return arrange(others).concat(isAscending ? integers : inHashOrder(integers, 2));
}

export function inNaturalOrder(table: Table): Entry[] {
  const entries = table.entries();
  sortEntries(entries, (a: Entry, b: Entry): bool => a.serial > b.serial);
  return arrange(entries);
}

/** Which subscripts gawk would hold as integers. */
export enum Layout {
  NoIntegers,
  Indexes,
  AllIntegers,
}

function earlier(a: Entry | null, b: Entry): Entry {
  return a !== null && a.serial < b.serial ? a : b;
}

export function layoutOf(entries: Entry[]): Layout {
  let first: Entry | null = null;
  let firstOther: Entry | null = null;
  for (let i = 0; i < entries.length; i++) {
    first = earlier(first, entries[i]);
    if (!isIndex(entries[i])) firstOther = earlier(firstOther, entries[i]);
  }
  if (first !== null && first.name !== null) return Layout.NoIntegers;
  return firstOther !== null && firstOther.name !== null ? Layout.Indexes : Layout.AllIntegers;
}

export function isHeldAsInteger(entry: Entry, layout: Layout): bool {
  return layout == Layout.Indexes ? isIndex(entry) : layout == Layout.AllIntegers && entry.name === null;
}
