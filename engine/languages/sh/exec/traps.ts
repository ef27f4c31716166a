// Traps, signals, and the end of a shell. A caught signal waits until the current command is over.
import {
  SIGCHLD,
  SIGINT,
  SIGNAL_NAMES,
  SIGQUIT,
  SIGTERM,
  SIGTSTP,
  SIGTTIN,
  SIGTTOU,
  type Disposition,
} from '../../../kernel/signals.ts';
import { PREEMPT, WaitQueue, type Syscall } from '../../../kernel/wait.ts';
import { ExitRequest, FatalError, INTERRUPTED, ShellError, STOP_RUNNING } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import { drive, finished, type Step } from '../state/step.ts';
import { runText } from './script.ts';

export const EXIT = 0;
export const DEBUG = SIGNAL_NAMES.length;
export const ERR = DEBUG + 1;
export const RETURN = DEBUG + 2;

/** HUP, INT, ABRT, USR1, USR2, PIPE, ALRM and TERM: a shell with an EXIT trap runs it before it dies of these. */
const DEADLY = [1, 2, 6, 10, 12, 13, 14, 15];
/** A shell at a prompt outlives these. It catches them, because its children would inherit ignoring. */
const SURVIVED = [SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGTTIN, SIGTTOU];

function dispositionOf(shell: Shell, signal: number): Disposition {
  const action = shell.traps.get(signal);
  if (action === '') return 'ignore';
  if (action !== undefined || (shell.isSession && SURVIVED.includes(signal))) return 'catch';
  return shell.traps.has(EXIT) && DEADLY.includes(signal) ? 'catch' : 'default';
}

/** With no action, the signal gets its default again. */
export function setTrap(shell: Shell, signal: number, action: string | undefined): void {
  const { signals } = shell.process;
  if (shell.origin.ignoredSignals.has(signal)) return;
  if (action === undefined) shell.traps.delete(signal);
  else shell.traps.set(signal, action);
  if (signal === DEBUG) shell.isWatched = action !== undefined || shell.debug !== undefined;
  if (signal > EXIT && signal < DEBUG) signals.set(signal, dispositionOf(shell, signal));
  for (const other of signal === EXIT ? DEADLY : []) {
    if (signals.get(other) !== 'ignore') signals.set(other, dispositionOf(shell, other));
  }
}

export function survivePromptSignals(shell: Shell): void {
  for (const signal of SURVIVED) shell.process.signals.set(signal, 'catch');
}

/** Runs a trap, if it is set and not running already, and leaves `$?` as it was. Gives the trap's own status. */
export function* runTrap(shell: Shell, signal: number): Syscall<number> {
  const action = shell.traps.get(signal);
  if (!action || shell.runningTraps.some((trap) => trap.signal === signal)) return 0;
  const { status, pipeStatus, lastArgument, jump, jumpLevels, substitutionStatus, conditionDepth } = shell;
  shell.runningTraps.push({ signal, status });
  shell.jump = undefined;
  shell.conditionDepth = 0;
  shell.traceLevel += signal === EXIT ? 0 : 1;
  try {
    return yield* runText(shell, action, signal >= DEBUG ? shell.line : 1);
  } finally {
    shell.runningTraps.pop();
    shell.traceLevel -= signal === EXIT ? 0 : 1;
    Object.assign(shell, { pipeStatus, lastArgument, substitutionStatus, conditionDepth });
    // A `return` or `break` in the trap takes effect where the trap interrupted.
    if (!shell.jump) Object.assign(shell, { status, jump, jumpLevels });
  }
}

function actOnUntrapped(shell: Shell, signal: number): void {
  if (shell.isSession && signal === SIGINT) throw INTERRUPTED;
  const isSurvived = shell.isSession && SURVIVED.includes(signal);
  if (!isSurvived && DEADLY.includes(signal)) throw new ExitRequest(128 + signal, signal);
}

export function* handleSignals(shell: Shell): Syscall<void> {
  const { pending } = shell.process.signals;
  for (let signal = pending.shift(); signal !== undefined; signal = pending.shift()) {
    if (shell.traps.has(signal)) yield* runTrap(shell, signal);
    else actOnUntrapped(shell, signal);
  }
}

export function needsBreath(shell: Shell): boolean {
  const { process } = shell;
  return process.fuel < 0 || process.signals.pending.length > 0 || shell.backlog.length > 0;
}

/** Between commands: lets other processes run, and acts on signals. Gives the status to go on with. */
export function* breathe(shell: Shell, status: number): Syscall<number> {
  yield* shell.flushBacklog();
  if (shell.process.fuel < 0) yield PREEMPT;
  yield* handleSignals(shell);
  return shell.jump === 'return' ? shell.status : status;
}

/** Waits for `attempt` to give a result. Traps wait too, but a signal that is to end the shell does not. */
export function* waitFor<T>(shell: Shell, attempt: () => T | WaitQueue): Syscall<T> {
  for (;;) {
    const result = attempt();
    if (!(result instanceof WaitQueue)) return result;
    const { signals } = shell.process;
    for (const signal of signals.pending.filter((each) => !shell.traps.has(each))) {
      signals.take(signal);
      actOnUntrapped(shell, signal);
    }
    yield result;
  }
}

/** The trapped signal that should cut a `wait` short, if one has come. */
export function interruptingSignal(shell: Shell): number | undefined {
  return shell.process.signals.pending.find((signal) => signal !== SIGCHLD && shell.traps.has(signal));
}

/** Runs `body`, and turns whatever ends a shell into a request to exit. */
export function* outcomeOf(shell: Shell, body: () => Step<number>): Syscall<ExitRequest> {
  try {
    return new ExitRequest(yield* finished(body()));
  } catch (error) {
    if (error instanceof ExitRequest) return error;
    if (error === STOP_RUNNING) return new ExitRequest(0);
    if (!(error instanceof ShellError)) throw error;
    shell.reportOnce(error);
    const endsString = error instanceof FatalError && shell.origin.mode === 'c' && shell.subshellLevel === 0;
    return new ExitRequest(endsString && !shell.options.errexit ? error.stringStatus : 1);
  }
}

/** Runs the EXIT trap, once. An `exit` in it changes the status. */
export function* runExitTrap(shell: Shell, status: number): Syscall<number> {
  if (!shell.traps.has(EXIT) || shell.runningTraps.some((trap) => trap.signal === EXIT)) return status;
  shell.status = status;
  const outcome = yield* outcomeOf(shell, function* () {
    yield* runTrap(shell, EXIT);
    return status;
  });
  shell.traps.delete(EXIT);
  return outcome.status;
}

/** Ends the shell from inside a command, whose variables and redirections the EXIT trap still sees. */
export function* exitShell(shell: Shell, status: number): Syscall<never> {
  throw new ExitRequest(yield* runExitTrap(shell, status));
}

/** The whole life of a shell's process: `body`, and then its end. */
export function live(shell: Shell, body: () => Step<number>): Syscall<number> {
  function* life(): Syscall<number> {
    const { status, signal } = yield* outcomeOf(shell, body);
    const final = yield* runExitTrap(shell, signal ? shell.status : status);
    yield* shell.flushBacklog();
    return signal ? yield* shell.process.quit(0, signal) : final;
  }
  return drive(life());
}
