// The one way to block. A process is a generator; it yields what it is waiting for, and the scheduler resumes
// it when that is woken. A wake-up promises nothing, so every wait sits in a loop that tests its condition again.
import type { ProcessActivity } from './picture.ts';

export interface Waiter {
  wake(): void;
}

export class WaitQueue {
  /** What a process that waits here is doing, for `ps` and observers. */
  readonly activity: ProcessActivity;
  private waiters: Waiter[] = [];

  constructor(activity: ProcessActivity = 'waiting') {
    this.activity = activity;
  }

  get hasWaiters(): boolean {
    return this.waiters.length > 0;
  }

  add(waiter: Waiter): void {
    this.waiters.push(waiter);
  }

  remove(waiter: Waiter): void {
    const index = this.waiters.indexOf(waiter);
    if (index >= 0) this.waiters.splice(index, 1);
  }

  wakeAll(): void {
    if (this.waiters.length === 0) return;
    const woken = this.waiters;
    this.waiters = [];
    for (const waiter of woken) waiter.wake();
  }
}

/** Yielded when a process's fuel has run out: it stays ready, and goes to the back of the line. */
export const PREEMPT = null;

/** One queue, or the first of several. */
export type Wait = WaitQueue | readonly WaitQueue[] | typeof PREEMPT;

/** A call that may block. Run it with `yield*`. A fatal signal is thrown in as `Killed` where it waits. */
export type Syscall<T> = Generator<Wait, T, void>;

export interface WaitOptions {
  /** Give EINTR when a caught signal is pending, instead of waiting on. */
  readonly interruptible?: boolean;
  /** Give ETIMEDOUT after this long. */
  readonly timeoutMs?: number;
}
