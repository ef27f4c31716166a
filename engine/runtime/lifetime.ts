// How guest code starts and ends: as the whole life of a process, or as one input at a prompt.
import { SIGHUP, SIGINT, SIGTERM, SIGTSTP } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { ExitRequest, Interrupt, ScriptError } from './errors.ts';
import { catchEndingSignals, type Fiber } from './fiber.ts';
import type { Task } from './functions.ts';

export type Unwinding = ScriptError | ExitRequest | Interrupt;

function* runCatching(fiber: Fiber, task: Task<number>): Syscall<number | Unwinding> {
  catchEndingSignals(fiber.process);
  try {
    return yield* fiber.run(task);
  } catch (thrown) {
    if (thrown instanceof ScriptError || thrown instanceof ExitRequest || thrown instanceof Interrupt)
      return thrown;
    throw thrown;
  }
}

/** Gives the status. `onThrown` sees what cut the task short; after that, an Interrupt's signal ends the process. */
export function* runAsProcess(
  fiber: Fiber,
  task: Task<number>,
  onThrown: (thrown: Unwinding) => Syscall<void>,
): Syscall<number> {
  const end = yield* runCatching(fiber, task);
  if (typeof end === 'number') return end;
  yield* onThrown(end);
  return end instanceof Interrupt ? yield* fiber.process.quit(0, end.signal) : end.status;
}

export interface InputEnd {
  readonly status: number;
  /** The session is to end too. */
  readonly exited: boolean;
  /** For the caller to print. */
  readonly error?: ScriptError;
}

/** Ctrl-C ends only the task. */
export function* runAsInput(fiber: Fiber, task: Task<number>): Syscall<InputEnd> {
  const { signals } = fiber.process;
  signals.take(SIGINT);
  // A stopped prompt would have nobody to continue it, so Ctrl-Z ends the input as Ctrl-C does.
  const onStop = signals.get(SIGTSTP);
  if (onStop === 'default') signals.set(SIGTSTP, 'catch');
  const end = yield* runCatching(fiber, task);
  signals.set(SIGTSTP, onStop);
  for (const signal of [SIGHUP, SIGTERM]) if (!fiber.traps.has(signal)) signals.set(signal, 'default');

  if (typeof end === 'number') return { status: end, exited: false };
  if (end instanceof ScriptError) return { status: end.status, exited: false, error: end };
  if (end instanceof ExitRequest) return { status: end.status, exited: true };
  return { status: 128 + end.signal, exited: end.signal !== SIGINT && end.signal !== SIGTSTP };
}
