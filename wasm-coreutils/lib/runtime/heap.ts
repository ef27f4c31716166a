// The allocator. The heap is one row of blocks, so it can be walked from `heapStart()` to `top`.
//
// A block is a 16-byte header and a payload. Small blocks are cut from the front of the current hole;
// large ones come from the first big hole that fits, or from the top. Nothing is reused until the
// collector sweeps, which joins dead neighbours into new holes. Allocating never collects: it only
// notes that a collection is due, and `pace` or the next read carries it out.

import { drainFuel } from './fuel.ts';
import { failForMemory } from './stack.ts';

// The header: the block's size, a link, then the class id and payload size where the compiler expects them.
export const HEADER: usize = 16;
export const LINK: usize = 4;
export const CLASS_ID: usize = 8;
const PAYLOAD_SIZE: usize = 12;

/** The class id of a block from `heap.alloc`, which lives until it is freed. */
export const MANUAL: u32 = 0xfffffffe;
export const FREE: u32 = 0xffffffff;

const LARGEST_SMALL_BLOCK: usize = 256;
const BIG_HOLE: usize = 2048;
const LARGEST_PAYLOAD: usize = 1 << 30;
const LEAST_ALLOWANCE: isize = 512 << 10;

let top: usize = 0;
let cursor: usize = 0;
let limit: usize = 0;
let smallHoles: usize = 0;
let bigHoles: usize = 0;
/** No big hole has this size, so there is no point in searching. */
let knownMiss: usize = 0;
/** The bytes that may still be handed out before a collection is due. */
let allowance: isize = LEAST_ALLOWANCE;

export function heapStart(): usize {
  return (__heap_base + 15) & ~15;
}

export function isCollectionDue(): bool {
  return allowance < 0;
}

function spend(size: usize): void {
  allowance -= size;
  if (allowance < 0) drainFuel();
}

function blockSizeFor(payload: usize): usize {
  if (payload > LARGEST_PAYLOAD) failForMemory();
  return (payload + HEADER + 15) & ~15;
}

function raiseTop(size: usize): usize {
  const block = max(top, heapStart());
  // Keep slack above the last block: vector loads may read a little past their data.
  const missing = <i32>((<u64>block + size + 64) >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 1)) < 0 && memory.grow(missing) < 0) {
    failForMemory();
  }
  top = block + size;
  return block;
}

function takeLarge(size: usize): usize {
  spend(size);
  if (size >= knownMiss) return raiseTop(size);
  let previous: usize = 0;
  for (let hole = bigHoles; hole != 0; hole = load<usize>(hole, LINK)) {
    if (load<usize>(hole) >= size) {
      const rest = load<usize>(hole) - size;
      store<usize>(hole, rest);
      if (rest < BIG_HOLE) {
        if (previous == 0) bigHoles = load<usize>(hole, LINK);
        else store<usize>(previous, load<usize>(hole, LINK), LINK);
      }
      return hole + rest;
    }
    previous = hole;
  }
  knownMiss = size;
  return raiseTop(size);
}

/** Gives the rest of the current hole a header, so that the heap can be walked. */
export function closeHole(): void {
  if (cursor < limit) {
    store<usize>(cursor, limit - cursor);
    store<u32>(cursor, FREE, CLASS_ID);
    store<usize>(cursor, 0, LINK);
  }
  cursor = limit = 0;
}

function openHole(): void {
  closeHole();
  if (smallHoles != 0) {
    cursor = smallHoles;
    limit = cursor + load<usize>(cursor);
    smallHoles = load<usize>(cursor, LINK);
    spend(limit - cursor);
  } else {
    cursor = takeLarge(BIG_HOLE);
    limit = cursor + BIG_HOLE;
  }
}

/** Returns a zeroed payload. */
export function allocate(payload: usize, classId: u32): usize {
  const size = blockSizeFor(payload);
  let block: usize;
  if (size <= LARGEST_SMALL_BLOCK) {
    while (cursor + size > limit) openHole();
    block = cursor;
    cursor += size;
    for (let at = block; at < block + size; at += 16) v128.store(at, i32x4.splat(0));
  } else {
    block = takeLarge(size);
    memory.fill(block, 0, size);
  }
  store<usize>(block, size);
  store<u32>(block, classId, CLASS_ID);
  store<usize>(block, payload, PAYLOAD_SIZE);
  return block + HEADER;
}

/** Changes a payload's size, in place if it can. The bytes gained are not always zero. */
export function resize(object: usize, payload: usize): usize {
  const block = object - HEADER;
  if (block >= heapStart()) {
    const gain = <isize>(blockSizeFor(payload) - load<usize>(block));
    if (gain > 0 && block + load<usize>(block) == top) {
      spend(gain);
      raiseTop(gain);
      store<usize>(block, top - block);
    }
    if (payload + HEADER <= load<usize>(block)) {
      store<usize>(block, payload, PAYLOAD_SIZE);
      return object;
    }
  }
  const moved = allocate(payload, load<u32>(block, CLASS_ID));
  memory.copy(moved, object, min(payload, load<usize>(block, PAYLOAD_SIZE)));
  return moved;
}

export function resizeManual(payloadStart: usize, payload: usize): usize {
  if (payloadStart == 0) return allocate(payload, MANUAL);
  const moved = resize(payloadStart, payload);
  if (moved != payloadStart) release(payloadStart);
  return moved;
}

export function release(payloadStart: usize): void {
  if (payloadStart >= heapStart()) store<u32>(payloadStart - HEADER, FREE, CLASS_ID);
}

function addHole(hole: usize, size: usize): void {
  store<usize>(hole, size);
  store<u32>(hole, FREE, CLASS_ID);
  store<usize>(hole, size >= BIG_HOLE ? bigHoles : smallHoles, LINK);
  if (size >= BIG_HOLE) bigHoles = hole;
  else smallHoles = hole;
}

/** Turns every block that the collector has not linked into a hole. */
export function sweep(): void {
  smallHoles = bigHoles = 0;
  knownMiss = usize.MAX_VALUE;
  let live: usize = 0;
  let holeStart = heapStart();
  for (let block = holeStart; block < top; block += load<usize>(block)) {
    const classId = load<u32>(block, CLASS_ID);
    if (classId == FREE || (classId != MANUAL && load<usize>(block, LINK) == 0)) continue;
    if (holeStart < block) addHole(holeStart, block - holeStart);
    live += load<usize>(block);
    holeStart = block + load<usize>(block);
  }
  top = holeStart;
  allowance = max(LEAST_ALLOWANCE, <isize>live);
}

export function isInHeap(address: usize): bool {
  return address > heapStart() && address <= top;
}
