// What happens around every command that does work of its own: the debugger, the DEBUG trap and `set -x` before
// it; `$?`, the ERR trap, `set -e` and signals after it.
import type { Syscall } from '../../../kernel/wait.ts';
import { ShellError, Suspension } from '../state/errors.ts';
import type { Run, Shell } from '../state/shell.ts';
import { finished, isPending, later, type Step } from '../state/step.ts';
import type { Command } from '../syntax/ast.ts';
import { offerPause } from './debugger.ts';
import { prepareTrace } from './trace.ts';
import { breathe, DEBUG, ERR, exitShell, needsBreath, runTrap } from './traps.ts';

/** What a command costs of its time slice. */
const COMMAND_FUEL = 5;

function* recover<T>(shell: Shell, action: (shell: Shell) => Step<T>, error: unknown): Syscall<T> {
  if (error instanceof ShellError) shell.reportOnce(error);
  if (!(error instanceof Suspension)) throw error;
  const settled = shell.settled ?? new Map<string, string>();
  settled.set(error.key, yield* error.pending);
  shell.settled = settled;
  try {
    return yield* finished(attempt(shell, action));
  } finally {
    shell.settled = undefined;
  }
}

function* guarded<T>(shell: Shell, action: (shell: Shell) => Step<T>, pending: Syscall<T>): Syscall<T> {
  try {
    return yield* pending;
  } catch (error) {
    return yield* recover(shell, action, error);
  }
}

/** Runs anything that expands words: reports its error on the spot, and starts it again after a Suspension. */
export function attempt<T>(shell: Shell, action: (shell: Shell) => Step<T>): Step<T> {
  try {
    const result = action(shell);
    return isPending(result) ? guarded(shell, action, result) : result;
  } catch (error) {
    return recover(shell, action, error);
  }
}

/** Says whether the command should run, which under `extdebug` is up to the DEBUG trap. */
export function* announce(shell: Shell, command: Command, runsTrap = true): Syscall<boolean> {
  if (shell.debug) yield* offerPause(shell, shell.debug, command);
  const isVetoed = runsTrap && (yield* runTrap(shell, DEBUG)) !== 0 && shell.options.extdebug;
  if (shell.options.xtrace) yield* prepareTrace(shell);
  return !isVetoed && !shell.jump;
}

/** Makes `command` the current one. Says whether it needs announcing. */
export function arriveAt(shell: Shell, command: Command): boolean {
  shell.line = command.line;
  if (shell.runningTraps.length === 0) shell.command = command;
  return shell.isWatched || shell.options.xtrace;
}

function* handleFailure(shell: Shell, command: Command, status: number, runsTrap: boolean): Syscall<number> {
  shell.line = command.line;
  if (runsTrap) yield* runTrap(shell, ERR);
  if (shell.jump) return shell.status;
  if (shell.options.errexit) yield* exitShell(shell, status);
  return yield* breathe(shell, status);
}

export function conclude(shell: Shell, command: Command, status: number, runsTrap = true): Step<number> {
  shell.status = status;
  if (command.type !== 'pipeline' && command.type !== 'function') shell.pipeStatus = status;
  shell.process.fuel -= COMMAND_FUEL;
  if (status !== 0 && shell.conditionDepth === 0 && (shell.options.errexit || shell.traps.size > 0)) {
    if (!shell.jump && shell.exemptCommand !== command)
      return handleFailure(shell, command, status, runsTrap);
  }
  return needsBreath(shell) ? breathe(shell, status) : status;
}

export function leaf(command: Command, action: Run): Run {
  const runsDebugTrap =
    command.type === 'simple' || command.type === 'arithmetic' || command.type === 'conditional';

  function* finish(shell: Shell, pending: Syscall<number>): Syscall<number> {
    // A trap that the command itself sets is not for its own failure.
    const hadErrorTrap = shell.traps.has(ERR);
    let status;
    try {
      status = yield* pending;
    } catch (error) {
      status = yield* recover(shell, action, error);
    }
    const concluded = conclude(shell, command, status, hadErrorTrap);
    return typeof concluded === 'number' ? concluded : yield* concluded;
  }

  function run(shell: Shell): Step<number> {
    let status;
    try {
      status = action(shell);
    } catch (error) {
      status = recover(shell, action, error);
    }
    return typeof status === 'number' ? conclude(shell, command, status) : finish(shell, status);
  }

  return (shell) => {
    if (!arriveAt(shell, command)) return run(shell);
    if (shell.announcedCommand === command) return later(prepareTrace(shell), () => run(shell));
    return later(announce(shell, command, runsDebugTrap), (runs) =>
      runs ? run(shell) : shell.jump ? shell.status : 0,
    );
  };
}

/** Runs a command whose failure is an answer, and not an error. */
export function runCondition(shell: Shell, run: Run): Step<number> {
  shell.conditionDepth++;
  const status = run(shell);
  if (typeof status !== 'number') return later(status, (known) => leaveCondition(shell, known));
  return leaveCondition(shell, status);
}

function leaveCondition(shell: Shell, status: number): number {
  shell.conditionDepth--;
  return (shell.status = status);
}
