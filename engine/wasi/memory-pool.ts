// Memories for our own modules. A fresh one costs twenty times as much as zeroing a used one, and Chromium
// allows only about 125 at once.
import { Errno } from '../fs/errno.ts';
import type { Process } from '../kernel/process.ts';
import { type Syscall, WaitQueue } from '../kernel/wait.ts';

export const PAGE_BYTES = 65536;
/** Modules keep their data above this. Below it is Asyncify's save area, which needs no zeroing. */
export const MEMORY_BASE = 16 * PAGE_BYTES;
const INITIAL_PAGES = 20;
const MOST_PAGES = 65536;
/** Past this size, zeroing costs more than a new memory. */
const LARGEST_POOLED = 80 * PAGE_BYTES;
const POOL_SIZE = 32;
/** How long a spawn queues for a memory while none is given back. */
const PATIENCE_MS = 5000;

/** Shared by the sandboxes of a thread, by maximum size. */
const pools = new Map<number, WebAssembly.Memory[]>();
const memoryFreed = new WaitQueue();
let inUse = 0;
/** Spawns that wait for a memory, whether asleep or already woken. */
let queued = 0;

export function maximumPages(process: Process): number {
  const pages = Math.floor(process.limits.moduleMemoryBytes / PAGE_BYTES);
  return Math.min(MOST_PAGES, Math.max(INITIAL_PAGES, pages));
}

/** For tests, which check that nothing is left over. */
export function memoriesInUse(): number {
  return inUse;
}

function tryAcquire(maximum: number): WebAssembly.Memory | undefined {
  const used = pools.get(maximum)?.pop();
  if (used) {
    new Uint8Array(used.buffer).fill(0, MEMORY_BASE);
    return used;
  }
  try {
    return new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum });
  } catch {
    return undefined;
  }
}

function release(memory: WebAssembly.Memory, maximum: number): void {
  inUse--;
  const pool = pools.get(maximum) ?? [];
  pools.set(maximum, pool);
  const isWanted = pool.length < POOL_SIZE + queued;
  if (isWanted && memory.buffer.byteLength <= LARGEST_POOLED) pool.push(memory);
  memoryFreed.wakeAll();
}

/** A zeroed memory that is the process's until it ends, or undefined if the host has none to give. */
export function* acquireMemory(process: Process): Syscall<WebAssembly.Memory | undefined> {
  const maximum = maximumPages(process);
  // A failed allocation makes the host collect garbage, so those who queue take only what is given back.
  const takeFreed = (): WebAssembly.Memory | WaitQueue =>
    (pools.get(maximum)?.length ? tryAcquire(maximum) : undefined) ?? memoryFreed;
  let memory = queued > 0 ? undefined : tryAcquire(maximum);
  if (!memory) {
    queued++;
    try {
      const freed = yield* process.retry<WebAssembly.Memory>(takeFreed, { timeoutMs: PATIENCE_MS });
      memory = freed instanceof Errno ? tryAcquire(maximum) : freed;
    } finally {
      queued--;
    }
  }
  if (!memory) return undefined;
  const held = memory;
  inUse++;
  process.onExit(() => release(held, maximum));
  return held;
}
