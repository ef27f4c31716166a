import { doChores } from './pace.ts';
import { clock_time_get, poll_oneoff } from './wasi_snapshot_preview1.ts';

export const NANOSECONDS_PER_SECOND: i64 = 1_000_000_000;

/** Nanoseconds since the epoch. */
export function now(): i64 {
  const result = memory.data(8);
  clock_time_get(0, 1, result);
  return load<i64>(result);
}

export function sleep(nanoseconds: i64): void {
  doChores();
  // WASI's subscription to a clock: the clock's id at 16 (1 is monotonic), and the timeout at 24.
  const subscription = memory.data(48);
  store<i32>(subscription, 1, 16);
  store<i64>(subscription, nanoseconds, 24);
  poll_oneoff(subscription, memory.data(32), 1, memory.data(4));
}
