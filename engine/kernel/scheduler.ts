// Runs ready processes in turn on one thread, and keeps the timers. It returns to the event loop about every
// 10 ms, so that messages (Ctrl-C among them) always arrive.
import type { ProcessActivity } from './picture.ts';
import type { Process } from './process.ts';
import { WaitQueue } from './wait.ts';

const TURN_MS = 10;
/** The longest delay that setTimeout takes. */
const MAX_DELAY_MS = 2 ** 31 - 1;

export class Timer extends WaitQueue {
  expired = false;
  private handle: ReturnType<typeof setTimeout> | undefined;

  constructor(delayMs: number, activity: ProcessActivity = 'sleeping') {
    super(activity);
    this.arm(performance.now() + delayMs);
  }

  cancel(): void {
    clearTimeout(this.handle);
  }

  private arm(deadline: number): void {
    const check = (): void => {
      // Hosts round delays down at times, and a sleep must never end early.
      if (performance.now() < deadline) return this.arm(deadline);
      this.expired = true;
      this.wakeAll();
    };
    this.handle = setTimeout(check, Math.min(Math.max(0, deadline - performance.now()), MAX_DELAY_MS));
  }
}

const deferred: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Calls back once the event loop has had a turn. Browsers delay a nested setTimeout by 4 ms, but not a message. */
function defer(callback: () => void): void {
  if (typeof setImmediate === 'function') {
    setImmediate(callback);
    return;
  }
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => deferred.shift()?.();
  }
  deferred.push(callback);
  channel.port2.postMessage(null);
}

export class Scheduler {
  /** The process that is running now. */
  current: Process | undefined;
  /** When it was resumed. */
  resumedAt = 0;
  private ready: Process[] = [];
  private next = 0;
  private isScheduled = false;
  private readonly afterTurn: (isIdle: boolean) => void;

  constructor(afterTurn: (isIdle: boolean) => void) {
    this.afterTurn = afterTurn;
  }

  enqueue(process: Process): void {
    this.ready.push(process);
    this.requestTurn();
  }

  /** Makes sure that a turn, and with it `afterTurn`, comes soon. */
  requestTurn(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    defer(() => this.turn());
  }

  private turn(): void {
    this.resumedAt = performance.now();
    const deadline = this.resumedAt + TURN_MS;
    while (this.next < this.ready.length && this.resumedAt < deadline) {
      const process = this.ready[this.next++];
      this.current = process;
      process.resume();
      const now = performance.now();
      process.spentMs += now - this.resumedAt;
      this.resumedAt = now;
    }
    this.current = undefined;
    this.ready = this.ready.slice(this.next);
    this.next = 0;
    this.isScheduled = false;
    const isIdle = this.ready.length === 0;
    if (!isIdle) this.requestTurn();
    this.afterTurn(isIdle);
  }
}
