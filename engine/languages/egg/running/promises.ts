// Promises. Each is a forked process that shares the script's variables, so it can block, be listed and be killed.
//
// The statement after `~(…)` runs first, even if that is a command, which the script has to wait for. So a new job
// holds back until the script waits for something else, that command has ended, or a short time has passed.
import { Errno } from '../../../fs/errno.ts';
import { Job } from '../../../kernel/jobs.ts';
import type { Process } from '../../../kernel/process.ts';
import { SIGINT, SIGTERM } from '../../../kernel/signals.ts';
import { type Syscall, WaitQueue } from '../../../kernel/wait.ts';
import { ExitRequest, limitError, ScriptError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Task } from '../../../runtime/functions.ts';
import { signalFamily } from '../../../runtime/pipeline.ts';
import type { Value } from '../../../runtime/values.ts';
import { EggObject } from '../values/objects.ts';
import { runInChild, type ScriptState, stateOf } from './state.ts';

const HEAD_START_MS = 100;

export class EggPromise extends EggObject {
  readonly typeName = 'Promise';
  state: 'running' | 'done' | 'failed' | 'cancelled' = 'running';
  value: Value = null;
  error: ScriptError | undefined;
  /** Something has awaited it or chained on to it, and so answers for its failure. */
  isHandled = false;
  process: Process | undefined;
  private readonly settled = new WaitQueue();
  private readonly script: ScriptState;

  constructor(script: ScriptState) {
    super();
    this.script = script;
  }

  /** Only the first call counts, and it gives true. */
  settle(state: 'done' | 'failed' | 'cancelled', outcome: Value = null): boolean {
    if (this.state !== 'running') return false;
    this.state = state;
    if (outcome instanceof ScriptError) this.error = outcome;
    else this.value = outcome;
    this.settled.wakeAll();
    return true;
  }

  cancel(): boolean {
    const inTime = this.settle('cancelled');
    if (inTime && this.process) signalFamily(this.process, SIGTERM);
    return inTime;
  }

  markHandled(): void {
    this.isHandled = true;
    if (this.process?.exit) this.script.promises.delete(this);
  }

  *wait(): Syscall<void> {
    while (this.state === 'running') yield this.settled;
  }

  /** Its value once it has settled, or its error thrown. */
  result(): Value {
    if (this.state === 'cancelled') throw new ScriptError('error', 'the promise was cancelled');
    if (this.error) throw this.error;
    return this.value;
  }

  *await(): Syscall<Value> {
    this.markHandled();
    this.script.releaseJobs();
    yield* this.wait();
    return this.result();
  }
}

/** `text` is what `jobs` and `ps` show. A task that gives a promise stands for that promise. */
export function startPromise(
  parent: Fiber,
  text: string,
  task: (fiber: Fiber, promise: EggPromise) => Task,
  { isListed = false } = {},
): EggPromise {
  const script = stateOf(parent);
  const promise = new EggPromise(script);
  const { releases } = script;
  const trace = parent.trace();

  function* work(fiber: Fiber): Task<void> {
    const value = yield* task(fiber, promise);
    promise.settle('done', value instanceof EggPromise ? yield* value.await() : value);
  }
  function onThrown(thrown: ScriptError | ExitRequest): void {
    if (thrown instanceof ExitRequest && thrown.status === 0) return void promise.settle('done');
    const error =
      thrown instanceof ScriptError
        ? thrown
        : new ScriptError('command', `the job exited with status ${thrown.status}`).withStatus(thrown.status);
    if (error.trace.length === 0) error.trace = trace;
    promise.settle('failed', error);
  }
  function* live(child: Process): Syscall<number> {
    const isReleased = (): boolean => script.releases > releases;
    yield* child.retry(() => isReleased() || script.jobsReleased, { timeoutMs: HEAD_START_MS });
    if (!isReleased()) script.releaseJobs();
    return yield* runInChild(parent, child, work, onThrown);
  }

  const hasOwnGroup = script.isInteractive && parent.process === script.process;
  const child = parent.process.fork(live, { argv: [text], group: hasOwnGroup ? 0 : undefined });
  if (child instanceof Errno) throw limitError(parent.process.limits, 'processes');
  // Ctrl-C is for the script to act on: it may have a trap, and otherwise cancels its jobs.
  if (!script.isInteractive) child.signals.set(SIGINT, 'ignore');
  const job = isListed ? script.jobs.add(new Job(text, [child])) : undefined;
  promise.process = child;
  script.promises.add(promise);
  child.onExit(() => {
    promise.settle('cancelled');
    if (promise.state !== 'failed' || promise.isHandled) script.promises.delete(promise);
    if (job && !script.isInteractive) script.jobs.remove(job);
  });
  return promise;
}

/** The errors of the promises that have failed with nothing to handle them. Each is given once. */
export function takeUnhandled(script: ScriptState): ScriptError[] {
  const failed = [...script.promises].filter(({ error, isHandled }) => error && !isHandled);
  for (const promise of failed) promise.markHandled();
  return failed.flatMap(({ error }) => error ?? []);
}

export function* waitForPromises(script: ScriptState): Syscall<void> {
  // A Set's iterator also visits the promises that are started meanwhile.
  for (const { process } of script.promises) {
    script.releaseJobs();
    if (process) yield* script.process.wait(process);
  }
}
