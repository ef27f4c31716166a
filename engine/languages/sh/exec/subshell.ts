// Child processes: forking a subshell, and waiting for a job in the foreground.
import { Errno } from '../../../fs/errno.ts';
import { Job } from '../../../kernel/jobs.ts';
import type { ForkOptions, Process } from '../../../kernel/process.ts';
import { describeSignal, SIGINT, SIGPIPE, SIGTERM } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { maskSecrets } from '../secrets.ts';
import { FatalError, INTERRUPTED } from '../state/errors.ts';
import type { Run, Shell } from '../state/shell.ts';
import type { Command } from '../syntax/ast.ts';
import { printCommand } from '../syntax/print.ts';
import { DEBUG, ERR, live, RETURN, waitFor } from './traps.ts';

const descriptions = new WeakMap<Command, string>();

/** A command on one line, for lists of jobs and processes. */
export function describe(command: Command): string {
  let text = descriptions.get(command);
  if (text === undefined) {
    text = maskSecrets(printCommand(command)).replace(/\s*\n\s*/g, ' ');
    descriptions.set(command, text);
  }
  return text;
}

/** Under job control each job is a process group. `leader` is its first process, once there is one. */
export function groupFor(shell: Shell, leader?: Process): number | undefined {
  return shell.options.monitor ? (leader?.pid ?? 0) : undefined;
}

function inheritTraps(parent: Shell, child: Shell): void {
  const { functrace, errtrace } = parent.options;
  child.listedTraps = parent.listedTraps ?? new Map(parent.traps);
  parent.traps.forEach((action, signal) => {
    const isKept =
      signal === ERR
        ? errtrace
        : signal === DEBUG || signal === RETURN
          ? functrace
          : signal > 0 && action === '';
    if (isKept) child.traps.set(signal, action);
  });
}

/** The child first runs after we yield, so until then its state is ours to arrange. */
export function forkShell(parent: Shell, run: Run, options: ForkOptions): Shell {
  // Nothing reads a subshell's environment but its programs, and they get theirs from its variables.
  const process = parent.process.fork(() => live(child, () => run(child)), {
    ...options,
    env: parent.process.env,
  });
  if (process instanceof Errno) throw new FatalError(`fork: ${process.message}`);
  const child: Shell = parent.copyFor(process);
  process.onExit(() => child.release());
  if (parent.traps.size > 0 || parent.listedTraps) inheritTraps(parent, child);
  if (parent.options.monitor) child.options = { ...parent.options, monitor: false };
  child.readsPipe = parent.readsPipe;
  child.listedJobs = parent.listedJobs ?? parent.jobs;
  child.debug = parent.debug;
  child.debugDepth = parent.debugDepth + 1;
  child.isWatched = child.debug !== undefined || child.traps.has(DEBUG);
  return child;
}

export function reportDeath(shell: Shell, process: Process, text: string, inBackground = false): void {
  const signal = process.exit?.signal;
  if (!signal || signal === SIGINT || signal === SIGPIPE || (inBackground && signal === SIGTERM)) return;
  if (shell.origin.interactive || signal === SIGTERM) shell.report(`${describeSignal(signal)}\n`);
  else shell.warn(`${String(process.pid).padStart(5)} ${describeSignal(signal).padEnd(24)}${text}`);
}

/** Gives the terminal to a job until it ends or stops. */
export function* runInForeground(shell: Shell, job: Job): Syscall<number> {
  const status = yield* job.runInForeground(shell.process);
  if (job.state === 'stopped') {
    job.reported = 'stopped';
    rememberJob(shell, job);
    shell.report(`\n${shell.jobs.format(job)}`);
    // Or else each turn of a loop would need a Ctrl-Z of its own.
    if (shell.loopDepth > 0) Object.assign(shell, { jump: 'break', jumpLevels: shell.loopDepth });
    return status;
  }
  shell.jobs.remove(job);
  // The terminal sent Ctrl-C to the job alone, but it was meant for the whole line.
  if (shell.atPrompt && job.processes.some((process) => process.exit?.signal === SIGINT)) {
    if (!shell.traps.has(SIGINT)) throw INTERRUPTED;
    shell.process.signal(SIGINT);
  }
  return status;
}

export function waitForExit(shell: Shell, process: Process): Syscall<number> {
  return waitFor(shell, () => process.exit?.status ?? process.changed);
}

/** Waits for the processes of the current command, and gives the last one's status. */
export function* waitInForeground(
  shell: Shell,
  processes: readonly Process[],
  command = shell.command,
): Syscall<number> {
  let status = 0;
  if (shell.options.monitor)
    status = yield* runInForeground(shell, new Job(command ? describe(command) : '', processes));
  else for (const process of processes) status = yield* waitForExit(shell, process);
  const last = processes[processes.length - 1];
  if (last.exit?.signal) reportDeath(shell, last, command ? describe(command) : '');
  return status;
}

/** Says that leaving would end jobs, unless the user has only just been told. Gives whether it did. */
export function warnOfJobs(shell: Shell): boolean {
  if (!shell.atPrompt || shell.jobsShownAt >= shell.commandNumber - 1) return false;
  const states = shell.jobs.jobs.map(({ state }) => state);
  const isStopped = states.includes('stopped');
  if (!isStopped && !(shell.options.checkjobs && states.includes('running'))) return false;
  shell.report(`There are ${isStopped ? 'stopped' : 'running'} jobs.\n`);
  shell.jobsShownAt = shell.commandNumber;
  return true;
}

/** How many ended jobs are listed, and how many statuses `wait` can still ask for. */
const MOST_JOBS = 1024;
const MOST_STATUSES = 32_768;

export function rememberChildren(shell: Shell, job: Job): void {
  const { children } = shell;
  for (const process of job.processes) children.set(process.pid, job);
  for (const [pid, old] of children.size > MOST_STATUSES ? children : []) {
    if (old.state === 'done') children.delete(pid);
    if (children.size <= MOST_STATUSES / 2) break;
  }
}

export function rememberJob(shell: Shell, job: Job): void {
  shell.listedJobs = undefined;
  if (shell.jobs.add(job).id > MOST_JOBS) {
    for (const old of shell.jobs.jobs) if (old.state === 'done') shell.jobs.remove(old);
  }
  rememberChildren(shell, job);
}
