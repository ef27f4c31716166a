import type { ImportTable } from './abi.ts';
import { descriptorCalls } from './calls/descriptors.ts';
import { pathCalls } from './calls/paths.ts';
import { streamCalls } from './calls/streams.ts';
import { waitingCalls } from './calls/waiting.ts';
import type { Guest } from './guest.ts';
import { libraryCalls } from './wasmer.ts';

export const PREVIEW1 = 'wasi_snapshot_preview1';

/** The calls that may answer with something to wait for. The utilities' build gives Asyncify the same list. */
export const BLOCKING_CALLS = ['fd_read', 'fd_write', 'path_open', 'poll_oneoff', 'sched_yield'];

export function preview1Calls(
  guest: Guest,
  args: readonly string[],
  env: ReadonlyMap<string, string>,
): ImportTable {
  const table = libraryCalls(guest, args, env);
  return Object.assign(
    table,
    streamCalls(guest),
    descriptorCalls(guest),
    pathCalls(guest),
    waitingCalls(guest),
  );
}
