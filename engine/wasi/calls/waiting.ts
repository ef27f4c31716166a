// Waiting for a clock or a descriptor, and giving way.
import { EBADF, EINVAL, type Errno } from '../../fs/errno.ts';
import { Timer } from '../../kernel/scheduler.ts';
import { PREEMPT, type Syscall, WaitQueue } from '../../kernel/wait.ts';
import { errnoOf, type ImportTable, SUCCESS } from '../abi.ts';
import type { Guest } from '../guest.ts';

const SUBSCRIPTION_SIZE = 48;
const EVENT_SIZE = 32;
const CLOCK_EVENT = 0;
const READ_EVENT = 1;
const REALTIME_CLOCK = 0;
const LAST_CLOCK = 3;
const ABSOLUTE_TIME = 1;
/** Browsers round both of our clocks to about a millisecond. */
const CLOCK_RESOLUTION_NANOS = 1_000_000;

interface Subscription {
  readonly userData: bigint;
  readonly type: number;
  readonly fd: number;
  /** For a clock, on the scale of `performance.now`. */
  readonly deadline: number;
}

function readSubscription({ view }: Guest, at: number): Subscription {
  const type = view.getUint8(at + 8);
  const fdOrClock = view.getUint32(at + 16, true);
  let deadline = Infinity;
  if (type === CLOCK_EVENT) {
    const now = performance.now();
    const clockNow = fdOrClock === REALTIME_CLOCK ? Date.now() : now;
    const time = Number(view.getBigUint64(at + 24, true)) / 1e6;
    deadline = now + time - (view.getUint16(at + 40, true) & ABSOLUTE_TIME ? clockNow : 0);
  }
  return { userData: view.getBigUint64(at, true), type, fd: fdOrClock, deadline };
}

/** A queue or `waiting` while it has not happened; then its error, if it has one. */
function check(
  guest: Guest,
  { type, fd, deadline }: Subscription,
): WaitQueue | 'waiting' | Errno | undefined {
  if (type === CLOCK_EVENT) return performance.now() < deadline ? 'waiting' : undefined;
  const file = guest.process.descriptors.get(fd);
  return file ? file.wouldBlock(type === READ_EVENT ? 'read' : 'write') : EBADF;
}

function* poll(
  guest: Guest,
  subscriptions: readonly Subscription[],
  events: number,
  result: number,
): Syscall<number> {
  const deadline = subscriptions.reduce((first, each) => Math.min(first, each.deadline), Infinity);
  for (;;) {
    const queues: WaitQueue[] = [];
    let count = 0;
    for (const subscription of subscriptions) {
      const state = check(guest, subscription);
      if (state instanceof WaitQueue) queues.push(state);
      if (state instanceof WaitQueue || state === 'waiting') continue;
      const event = events + EVENT_SIZE * count++;
      guest.bytes(event, EVENT_SIZE).fill(0);
      guest.setU64(event, subscription.userData);
      guest.setU32(event + 8, errnoOf(state) | (subscription.type << 16));
      // The bytes available: at least one, unless the input has ended.
      if (subscription.type !== CLOCK_EVENT && !state) guest.setU64(event + 16, 1);
    }
    if (count > 0) {
      guest.setU32(result, count);
      if (--guest.process.fuel < 0) yield PREEMPT;
      return SUCCESS;
    }
    const timer = deadline < Infinity ? new Timer(deadline - performance.now()) : undefined;
    try {
      yield timer ? [...queues, timer] : queues;
    } finally {
      timer?.cancel();
    }
  }
}

export function waitingCalls(guest: Guest): ImportTable {
  return {
    poll_oneoff(input: number, events: number, count: number, result: number) {
      if (count <= 0) return EINVAL.wasi;
      const subscriptions = Array.from({ length: count }, (_, index) =>
        readSubscription(guest, (input >>> 0) + SUBSCRIPTION_SIZE * index),
      );
      return poll(guest, subscriptions, events, result);
    },

    *sched_yield() {
      yield PREEMPT;
      return SUCCESS;
    },

    // The library writes this one in the wrong byte order.
    clock_res_get(clock: number, result: number) {
      if (clock < 0 || clock > LAST_CLOCK) return EINVAL.wasi;
      guest.setU64(result, CLOCK_RESOLUTION_NANOS);
      return SUCCESS;
    },
  };
}
