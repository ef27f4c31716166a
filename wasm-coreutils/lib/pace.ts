import { flushAll } from './output.ts';
import { burn, refuel } from './runtime/fuel.ts';
import { isCollectionDue } from './runtime/heap.ts';
import { collectGarbage } from './runtime/stack.ts';
import { sched_yield } from './wasi_snapshot_preview1.ts';

/**
 * Call this in each round of a loop that can go on without reading input. It costs a subtraction, and
 * now and then writes out what is buffered, collects garbage, and lets other processes and signals in.
 * `work` is the size of a round, in steps of some tens of nanoseconds.
 * @inline
 */
export function pace(work: i32 = 1): void {
  if (burn(work)) takeBreak();
}

function takeBreak(): void {
  doChores();
  sched_yield();
}

/** What must happen before any call that may wait, and regularly in between. */
export function doChores(): void {
  refuel();
  flushAll();
  if (isCollectionDue()) collectGarbage();
}
