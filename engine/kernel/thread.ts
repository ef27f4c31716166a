// The part of a process that the scheduler sees: a generator, and whether it is ready, blocked, stopped or over.
import type { ProcessActivity } from './picture.ts';
import { Killed, SIGCONT, SIGKILL, type SignalState } from './signals.ts';
import { PREEMPT, type Syscall, type Wait, type Waiter, WaitQueue } from './wait.ts';

/** Steps in a time slice, which then takes about a millisecond. */
export const TIME_SLICE = 20_000;

export interface Exit {
  /** As a shell gives it: 128 plus the signal, for a death by one. */
  readonly status: number;
  readonly signal?: number;
}

/** Yielded by a process that has ended or been replaced. Nothing wakes it. */
const NEVER = new WaitQueue();

export abstract class Thread implements Waiter {
  /** Interpreters count this down, about one for a simple step, and `yield PREEMPT` when it is below 0. */
  fuel = TIME_SLICE;
  signals: SignalState;
  /** Set once it has ended. */
  exit: Exit | undefined;
  /** The signal that stopped it, while it is stopped. */
  stoppedBy: number | undefined;
  /** Woken when it ends, stops or continues. */
  readonly changed = new WaitQueue();
  private body: Syscall<number> | undefined;
  private nextBody: (() => Syscall<number>) | undefined;
  private isQueued = false;
  private blockedOn: Wait = PREEMPT;
  private doom: Exit | undefined;

  constructor(signals: SignalState) {
    this.signals = signals;
  }

  get activity(): ProcessActivity {
    if (this.exit) return 'ended';
    if (this.stoppedBy) return 'stopped';
    if (this.blockedOn === PREEMPT) return 'running';
    return (this.blockedOn instanceof WaitQueue ? this.blockedOn : this.blockedOn[0]).activity;
  }

  wake(): void {
    if (this.blockedOn instanceof WaitQueue) this.blockedOn.remove(this);
    else if (this.blockedOn) for (const queue of this.blockedOn) queue.remove(this);
    this.blockedOn = PREEMPT;
    if (this.isQueued || this.exit) return;
    this.isQueued = true;
    this.schedule();
  }

  /** Sends it a signal. A process that signals itself should use `kill`, which ends it at once. */
  signal(signal: number): void {
    if (this.exit || signal === 0) return;
    if (signal === SIGCONT && this.stoppedBy) this.setStopped(undefined);
    if (this.doom && !(this.stoppedBy && signal === SIGKILL)) return;
    const effect = this.signals.effectOf(signal);
    if (effect === 'ignore') return;
    this.fuel = 0;
    if (effect === 'stop') return this.setStopped(signal);
    if (effect === 'end') this.doom = { status: 128 + signal, signal };
    else this.signals.add(signal);
    this.wake();
  }

  /** Ends it at once: its `finally` blocks do not run. With `signal`, it counts as a death by that signal. */
  *quit(status: number, signal?: number): Syscall<never> {
    this.finish(signal === undefined ? { status: status & 0xff } : { status: 128 + signal, signal });
    return yield* this.abandon();
  }

  /** Runs it until it yields. For the scheduler alone. */
  resume(): void {
    this.isQueued = false;
    // Only SIGKILL ends a stopped process. Any other signal waits until it is continued.
    if (this.exit || (this.stoppedBy && this.doom?.signal !== SIGKILL)) return;
    this.fuel = TIME_SLICE;
    try {
      if (!this.doom) return this.step();
      this.body?.throw(new Killed(this.doom.signal ?? 0));
    } catch (error) {
      this.doom ??= { status: this.reportCrash(error) };
    }
    this.finish(this.doom);
  }

  /** Makes `start`'s generator the one that runs from the next step on. The old one is dropped. */
  protected become(start: () => Syscall<number>): void {
    this.nextBody = start;
    this.wake();
  }

  protected *abandon(): Syscall<never> {
    for (;;) yield NEVER;
  }

  /** Throws `Killed` if a signal has ended it while it was running. */
  protected checkDoom(): void {
    if (this.doom) throw new Killed(this.doom.signal ?? 0);
  }

  protected abstract schedule(): void;
  /** Called before each step; a queue that it gives is waited on instead. */
  protected abstract holdBack(): WaitQueue | undefined;
  /** Tells the user of an exception that nothing caught, and gives the status. */
  protected abstract reportCrash(error: unknown): number;
  /** Gives back what it holds. `exit` is set. */
  protected abstract releaseResources(): void;
  protected abstract notifyParent(): void;

  private step(): void {
    const brake = this.holdBack();
    if (brake) return this.block(brake);
    if (this.nextBody) {
      this.body = this.nextBody();
      this.nextBody = undefined;
    }
    const result = this.body?.next();
    if (result?.done) this.finish(this.doom ?? { status: result.value & 0xff });
    else if (result && result.value !== NEVER) this.block(result.value);
  }

  private block(wait: Wait): void {
    // A process that signalled itself is queued already, and its wake-up must not be lost.
    if (wait === PREEMPT || this.isQueued) return this.wake();
    this.blockedOn = wait;
    if (wait instanceof WaitQueue) wait.add(this);
    else for (const queue of wait) queue.add(this);
  }

  private setStopped(signal: number | undefined): void {
    this.stoppedBy = signal;
    this.wake();
    this.announce();
  }

  private finish(exit: Exit): void {
    if (this.exit) return;
    this.exit = exit;
    this.stoppedBy = this.body = this.nextBody = undefined;
    this.releaseResources();
    this.announce();
  }

  private announce(): void {
    this.changed.wakeAll();
    this.notifyParent();
  }
}
