// Stores a module's static data in the form that lib/runtime/unpack.ts reads.

import type binaryen from 'assemblyscript/binaryen';

/** Static data starts here. Below it lies the area where Asyncify saves the stack. */
export const MEMORY_BASE = 1 << 20;
/** The size of the engine's pooled memories, which is enough for most runs never to grow theirs. */
export const INITIAL_PAGES = 20;
/** The save area is free until the module has started. */
const PACKED_BASE = 4096;
const NO_MAXIMUM = -1;

/** Methods of Binaryen's Module that its own declarations leave out. */
interface DataSegments {
  getNumDataSegments(): number;
  getDataSegmentByIndex(index: number): number;
  getDataSegmentInfo(segment: number): { offset: number; data: ArrayBuffer };
}

/** Replaces the data segments with a packed one, and returns the arguments that unpack it. */
export function packData(module: binaryen.Module): number[] {
  const source = module as unknown as DataSegments;
  const segments = Array.from({ length: source.getNumDataSegments() }, (_, index) => {
    const { offset, data } = source.getDataSegmentInfo(source.getDataSegmentByIndex(index));
    return { start: offset - MEMORY_BASE, bytes: new Uint8Array(data) };
  });
  const size = Math.max(...segments.map(({ start, bytes }) => start + bytes.length));
  const half = Math.ceil(size / 16) * 8;
  const packed = new Uint8Array(2 * half);
  for (const { start, bytes } of segments) {
    bytes.forEach((byte, index) => (packed[((start + index) % 2) * half + ((start + index) >> 1)] = byte));
  }
  module.setMemory(INITIAL_PAGES, NO_MAXIMUM, null, [
    { offset: module.i32.const(PACKED_BASE), data: packed },
  ]);
  module.addMemoryImport('0', 'env', 'memory', false);
  return [MEMORY_BASE, PACKED_BASE, half];
}
