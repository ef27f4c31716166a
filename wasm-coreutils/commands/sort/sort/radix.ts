// A stable radix sort of byte strings, most significant byte first.
//
// An item is 16 bytes: a word, then the address and length of its string. The word caches seven bytes of
// the string and, last, how many were left, up to 8. So most work touches only the items, and whatever
// the strings of a group have in common is skipped seven bytes at a time.

import { compareBytes } from '../../../lib/bytes.ts';
import { pace } from '../../../lib/pace.ts';

export const ITEM: usize = 16;
const WORD_BYTES = 7;
/** Up to this many bytes of items, inserting one by one is quicker. */
const SMALL_GROUP: usize = 24 * ITEM;
const OFFSETS = memory.data(256 * 4);

/** @inline */
export function stringOf(item: usize): usize {
  return load<usize>(item, 8);
}

/** @inline */
export function lengthOf(item: usize): i32 {
  return load<i32>(item, 12);
}

/** @inline */
export function setItem(item: usize, string: usize, length: i32): void {
  store<usize>(item, string, 8);
  store<i32>(item, length, 12);
}

function loadWords(first: usize, end: usize, depth: i32): void {
  for (let item = first; item < end; item += ITEM) {
    const left = min(lengthOf(item) - depth, 8);
    const unused = u64.MAX_VALUE >> (8 * min(left, WORD_BYTES));
    store<u64>(item, (bswap(load<u64>(stringOf(item) + depth)) & ~unused) | left);
  }
}

/** The bits in which any two words differ. */
function differences(first: usize, end: usize): u64 {
  let bits: u64 = 0;
  for (let item = first; item < end; item += ITEM) bits |= load<u64>(item) ^ load<u64>(first);
  return bits;
}

function insertionSort(first: usize, end: usize, depth: i32): void {
  for (let next = first + ITEM; next < end; next += ITEM) {
    const moving = v128.load(next);
    const word = load<u64>(next);
    const rest = stringOf(next) + depth;
    const length = lengthOf(next) - depth;
    let place = next;
    for (; place > first; place -= ITEM) {
      const other = place - ITEM;
      if (load<u64>(other) < word) break;
      if (
        load<u64>(other) == word &&
        compareBytes(stringOf(other) + depth, lengthOf(other) - depth, rest, length) <= 0
      )
        break;
      v128.store(place, v128.load(other));
    }
    v128.store(place, moving);
  }
}

/** Orders the items by one byte of their words, which is `position` bytes into an item. */
function distribute(first: usize, end: usize, position: usize, scratch: usize): void {
  memory.fill(OFFSETS, 0, 256 * 4);
  for (let item = first; item < end; item += ITEM) {
    const slot = OFFSETS + 4 * <usize>load<u8>(item + position);
    store<usize>(slot, load<usize>(slot) + ITEM);
  }
  for (let slot = OFFSETS, next = scratch; slot < OFFSETS + 256 * 4; slot += 4) {
    const size = load<usize>(slot);
    store<usize>(slot, next);
    next += size;
  }
  for (let item = first; item < end; item += ITEM) {
    const slot = OFFSETS + 4 * <usize>load<u8>(item + position);
    v128.store(load<usize>(slot), v128.load(item));
    store<usize>(slot, load<usize>(slot) + ITEM);
  }
  memory.copy(first, scratch, end - first);
}

function groupEnd(first: usize, end: usize, position: usize): usize {
  let item = first + ITEM;
  while (item < end && load<u8>(item + position) == load<u8>(first + position)) item += ITEM;
  return item;
}

/** The strings agree before `depth`, and the words are loaded from there. */
function sortGroup(first: usize, end: usize, depth: i32, scratch: usize): void {
  while (end - first > SMALL_GROUP) {
    pace(<i32>((end - first) >> 8));
    const bits = differences(first, end);
    if (bits == 0) {
      if (lengthOf(first) - depth <= WORD_BYTES) return;
      depth += WORD_BYTES;
      loadWords(first, end, depth);
      continue;
    }
    const position = <usize>(7 - (clz(bits) >> 3));
    distribute(first, end, position, scratch);
    // A group with more than half of the items is left to this loop, which keeps the recursion shallow.
    const half = (end - first) / 2;
    const last = end;
    let group = first;
    end = first;
    while (group < last) {
      const next = groupEnd(group, last, position);
      if (next - group > half) {
        first = group;
        end = next;
      } else if (next - group > ITEM) {
        sortGroup(group, next, depth, scratch);
      }
      group = next;
    }
  }
  insertionSort(first, end, depth);
}

/** `scratch` must have room for as many items. */
export function sortItems(first: usize, end: usize, scratch: usize): void {
  loadWords(first, end, 0);
  sortGroup(first, end, 0, scratch);
}
