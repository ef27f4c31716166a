// Everything that one jq command has taken from outside, kept so that its next attempt sees the same.
import { Errno } from '../../fs/errno.ts';
import type { Stat } from '../../fs/stat.ts';
import { FOR_READING, PendingFifo, tryOpen } from '../../kernel/open.ts';
import { PIPE_CAPACITY } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { type Syscall, WaitQueue } from '../../kernel/wait.ts';
import { limitMessage } from '../../kernel/limits.ts';
import { Failure } from '../lib/errors.ts';
import { GrowingBytes } from '../lib/growing-bytes.ts';

/** Stops an attempt that would have to wait. The next one can start after `wait`. */
export class Stall {
  /** `attemptMs` is how long the stopped attempt took. */
  readonly wait: (attemptMs: number) => Syscall<void>;

  constructor(wait: (attemptMs: number) => Syscall<void>) {
    this.wait = wait;
  }
}

/** While input keeps coming, each attempt gets this many times as much as the last. */
export const GROWTH = 8;
export const FIRST_SHARE = 1024 * 1024;
/** Input that pauses for this long is dealt with as far as it goes. */
const PAUSE_MS = 20;

export class Input {
  readonly stat: Stat | undefined;
  private readonly fd: number;
  private readonly process: Process;
  private readonly taken = new GrowingBytes();
  private ending: Errno | 'end' | undefined;

  constructor(process: Process, fd: number) {
    this.process = process;
    this.fd = fd;
    this.stat = process.descriptors.get(fd)?.stat();
  }

  /** Up to `max` bytes from `position` on; none at the end. */
  read(position: number, max: number): Uint8Array | Errno {
    if (position === this.taken.length && !this.ending) {
      const chunk = this.process.tryRead(this.fd, max);
      if (chunk instanceof WaitQueue) throw new Stall((attemptMs) => this.gather(attemptMs));
      this.take(chunk);
    }
    if (position === this.taken.length && this.ending instanceof Errno) return this.ending;
    return this.taken.bytes.subarray(position, position + max);
  }

  private *gather(attemptMs: number): Syscall<void> {
    const enough = Math.max(FIRST_SHARE, GROWTH * this.taken.length);
    this.take(yield* this.process.read(this.fd));
    // A trickle that never pauses must not hold the results back for ever.
    const deadline = performance.now() + GROWTH * (PAUSE_MS + attemptMs);
    while (!this.ending && this.taken.length < enough && performance.now() < deadline) {
      const chunk = yield* this.process.read(this.fd, PIPE_CAPACITY, { timeoutMs: PAUSE_MS + attemptMs });
      if (chunk instanceof Errno) return;
      this.take(chunk);
    }
  }

  private take(chunk: Uint8Array | Errno): void {
    if (chunk instanceof Errno || chunk.length === 0) {
      this.ending = chunk instanceof Errno ? chunk : 'end';
      if (this.fd !== 0) this.process.descriptors.close(this.fd);
      return;
    }
    this.taken.append(chunk);
    const { limits } = this.process;
    if (this.taken.length > limits.stringLength) throw new Failure(limitMessage(limits, 'stringLength'));
  }
}

export class Recorded {
  readonly stdin: Input;
  /** The seed of jq's hash tables. */
  readonly random = crypto.getRandomValues(new Uint8Array(256));
  private readonly process: Process;
  /** By the order of the calls. */
  private readonly opened: (Input | Errno)[] = [];
  private readonly times: number[] = [];

  constructor(process: Process) {
    this.process = process;
    this.stdin = new Input(process, 0);
  }

  /** The result of an attempt's open number `index`. */
  open(index: number, path: string): Input | Errno {
    if (index < this.opened.length) return this.opened[index];
    const { process } = this;
    const file = tryOpen(process, path, FOR_READING);
    if (file instanceof PendingFifo) throw new Stall(() => this.awaitOpen(path));
    return this.keep(file instanceof Errno ? file : process.descriptors.add(file));
  }

  /** The result of an attempt's look number `index` at the clock. */
  now(index: number): number {
    return (this.times[index] ??= Date.now());
  }

  private *awaitOpen(path: string): Syscall<void> {
    this.keep(yield* this.process.open(path, FOR_READING));
  }

  private keep(fd: number | Errno): Input | Errno {
    const input = fd instanceof Errno ? fd : new Input(this.process, fd);
    this.opened.push(input);
    return input;
  }
}
