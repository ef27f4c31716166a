// A mark-and-sweep collector that costs running code nothing: no shadow stack, no write barrier.
//
// WebAssembly hides its locals, but Asyncify can write them all out. So a collection unwinds the stack
// (stack.ts), takes every saved word that points into a block as a root, and rewinds. A pointer into
// the middle of a block, or just past it, keeps it too. Globals and fields are traced by their types:
// there, an address kept as a `usize` holds nothing alive.

import {
  allocate,
  CLASS_ID,
  closeHole,
  HEADER,
  heapStart,
  isInHeap,
  LINK,
  MANUAL,
  release,
  sweep,
} from './heap.ts';

/** Marked blocks form a queue through their links. The last links to itself, so a link is never zero. */
let lastMarked: usize = 0;

export function mark(object: usize): void {
  if (object == 0) return;
  const block = object - HEADER;
  if (load<usize>(block, LINK) != 0) return;
  store<usize>(block, block, LINK);
  store<usize>(lastMarked, block, LINK);
  lastMarked = block;
}

/** Shell's sort: short, and quick enough for the words of one stack. */
function sortWords(start: usize, end: usize): void {
  for (let gap = (end - start) >> 2; gap > 1;) {
    gap = (gap + 1) / 3;
    const step = gap << 2;
    for (let next = start + step; next < end; next += 4) {
      const word = load<usize>(next);
      let at = next;
      for (; at >= start + step && load<usize>(at - step) > word; at -= step) {
        store<usize>(at, load<usize>(at - step));
      }
      store<usize>(at, word);
    }
  }
}

function markFromStack(stack: usize, stackEnd: usize): void {
  const roots = allocate(stackEnd - stack, MANUAL);
  closeHole();
  let rootsEnd = roots;
  for (let at = stack; at < stackEnd; at += 4) {
    if (!isInHeap(load<usize>(at))) continue;
    store<usize>(rootsEnd, load<usize>(at));
    rootsEnd += 4;
  }
  sortWords(roots, rootsEnd);
  let block = heapStart();
  for (let root = roots; root < rootsEnd; root += 4) {
    while (block + load<usize>(block) < load<usize>(root)) block += load<usize>(block);
    if (load<u32>(block, CLASS_ID) < MANUAL) mark(block + HEADER);
  }
  release(roots);
}

export function collect(stack: usize, stackEnd: usize): void {
  const head = memory.data(8);
  lastMarked = head;
  markFromStack(stack, stackEnd);
  __visit_globals(0);
  for (let block = head; block != lastMarked;) {
    block = load<usize>(block, LINK);
    __visit_members(block + HEADER, 0);
  }
  sweep();
  for (let block = head; block != lastMarked;) {
    const next = load<usize>(block, LINK);
    store<usize>(block, 0, LINK);
    block = next;
  }
  store<usize>(lastMarked, 0, LINK);
}
