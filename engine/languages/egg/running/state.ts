// What one script, or one prompt, shares between all its fibers.
import { JobTable } from '../../../kernel/jobs.ts';
import type { Process } from '../../../kernel/process.ts';
import { type Syscall, WaitQueue } from '../../../kernel/wait.ts';
import { type ExitRequest, Interrupt, type ScriptError } from '../../../runtime/errors.ts';
import type { Fiber, Semantics } from '../../../runtime/fiber.ts';
import { Callable, type Task } from '../../../runtime/functions.ts';
import { runAsProcess } from '../../../runtime/lifetime.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { getIndex } from '../values/indexing.ts';
import { typeName } from '../values/objects.ts';
import { binary, isTrue } from '../values/operators.ts';
import { briefly } from '../values/text.ts';
import type { EggPromise } from './promises.ts';

export class ScriptState implements Semantics {
  readonly binary = binary;
  readonly index = getIndex;
  readonly isTrue = isTrue;
  readonly typeName = typeName;

  readonly process: Process;
  readonly args: List;
  readonly isInteractive: boolean;
  readonly firstEnv: ReadonlyMap<string, string>;
  readonly jobs = new JobTable();
  /** Those that are running, and those that failed and that nothing has handled. */
  readonly promises = new Set<EggPromise>();
  /** Woken to let the jobs that were started go ahead. */
  readonly jobsReleased = new WaitQueue();
  /** How often that has been done. */
  releases = 0;
  /** Set by `egg test`, which then gets each test's name and function. */
  tests: [string, Value][] | undefined;

  constructor(process: Process, args: readonly string[], isInteractive = false) {
    this.process = process;
    this.args = new List([...args]);
    this.isInteractive = isInteractive;
    this.firstEnv = new Map(process.env);
  }

  inspect(value: Value): string | undefined {
    const isDeclaration = value instanceof Callable && value.name !== 'lambda';
    return isDeclaration ? undefined : briefly(value, 500);
  }

  /** Call this before waiting for anything that takes time. */
  releaseJobs(): void {
    this.releases++;
    this.jobsReleased.wakeAll();
  }
}

export function stateOf(fiber: Fiber): ScriptState {
  return fiber.semantics as ScriptState;
}

/** Runs a task as the whole life of a forked child. An error or an `exit` is handed to `onThrown`. */
export function* runInChild(
  parent: Fiber,
  child: Process,
  task: (fiber: Fiber) => Task<unknown>,
  onThrown: (thrown: ScriptError | ExitRequest) => void,
): Syscall<number> {
  const fiber = parent.fork(child);
  function* life(): Task<number> {
    yield* task(fiber);
    return 0;
  }
  return yield* runAsProcess(fiber, life(), function* (thrown) {
    if (!(thrown instanceof Interrupt)) onThrown(thrown);
  });
}
