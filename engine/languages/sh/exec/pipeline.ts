// Commands that are processes of their own: pipelines, subshells, background jobs and coprocesses.
import { Job } from '../../../kernel/jobs.ts';
import { OpenFile } from '../../../kernel/open-file.ts';
import { FOR_READING, tryOpen } from '../../../kernel/open.ts';
import type { ForkOptions, Process } from '../../../kernel/process.ts';
import { SIGINT, SIGQUIT } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { assign, assignList } from '../state/access.ts';
import type { Run, Shell } from '../state/shell.ts';
import { finished } from '../state/step.ts';
import type { Command, CommandOf } from '../syntax/ast.ts';
import { dispatch } from './dispatch.ts';
import { arriveAt, leaf } from './leaf.ts';
import { place, undoRedirections } from './redirect.ts';
import { finalCommandOf } from './script.ts';
import { describe, forkShell, groupFor, rememberJob, waitInForeground } from './subshell.ts';
import { DEBUG, runTrap } from './traps.ts';

type Compile = (command: Command) => Run;

interface Stage {
  readonly command: Command;
  /** For a process that has nothing else to do. */
  readonly run: Run;
}

const HIGHEST_COPROCESS_FD = 63;
/** The jobs that were started under `set -o pipefail`. */
const pipefailJobs = new WeakSet<Job>();

function stageOf(command: Command, compile: Compile): Stage {
  // It has a process of its own already.
  const unwrap = (inner: Command): Command => (inner.type === 'subshell' ? inner.body : inner);
  const body = command.type === 'redirected' ? { ...command, body: unwrap(command.body) } : unwrap(command);
  return { command: body, run: compile(body) };
}

function startStage(shell: Shell, { command, run }: Stage, options: ForkOptions): Shell {
  const child = forkShell(shell, run, { ...options, argv: [describe(command)] });
  child.soleCommand = command;
  child.finalCommand = finalCommandOf(command.type === 'redirected' ? command.body : command);
  child.readsPipe ||= options.stdin !== undefined;
  // A coprocess sees the end of its input only once every holder of that pipe has let go.
  const { descriptors } = child.process;
  for (const [fd, end] of command.type === 'simple' ? [] : shell.coprocessFds) {
    if (descriptors.get(fd) === end) descriptors.close(fd);
  }
  return child;
}

/** The DEBUG trap hears of a pipeline's simple commands here, before they have processes. */
function* announceStages(shell: Shell, stages: readonly Stage[]): Syscall<void> {
  for (const { command } of stages) {
    if (command.type === 'simple' && arriveAt(shell, command)) yield* runTrap(shell, DEBUG);
  }
}

/** With `keepsOutput` the last stage writes to a pipe too, whose reading end is given back, retained. */
function startStages(
  shell: Shell,
  stages: readonly Stage[],
  keepsOutput = false,
): { processes: Process[]; output?: OpenFile } {
  const processes: Process[] = [];
  let input: OpenFile | undefined;
  for (const [index, stage] of stages.entries()) {
    const pipe = keepsOutput || index < stages.length - 1 ? shell.process.createPipe() : undefined;
    try {
      const child = startStage(shell, stage, {
        stdin: input,
        stdout: pipe?.writer,
        group: groupFor(shell, processes[0]),
      });
      if (stage.command.type === 'simple') child.exemptCommand = child.announcedCommand = stage.command;
      processes.push(child.process);
    } finally {
      input?.release();
    }
    input = pipe?.reader.retain();
  }
  return { processes, output: input };
}

/** `shopt -s lastpipe`: the last stage runs in this shell. */
function* runLastHere(shell: Shell, input: OpenFile | undefined, run: Run): Syscall<number> {
  const mark = shell.displaced.length;
  place(shell, 0, input);
  input?.release();
  try {
    return yield* finished(run(shell));
  } finally {
    undoRedirections(shell, mark);
  }
}

export function compilePipeline(command: CommandOf<'pipeline'>, compile: Compile): Run {
  const stages = command.commands.map((stage) => stageOf(stage, compile));
  const last = command.commands[stages.length - 1];
  let runLast: Run | undefined;
  return leaf(command, function* (shell) {
    const keepsLast = shell.options.lastpipe && !shell.options.monitor;
    const forked = keepsLast ? stages.slice(0, -1) : stages;
    if (shell.isWatched) yield* announceStages(shell, forked);
    const { processes, output } = startStages(shell, forked, keepsLast);
    const own = keepsLast ? [yield* runLastHere(shell, output, (runLast ??= compile(last)))] : [];
    const stopped = yield* waitInForeground(shell, processes, command);
    const statuses = [...processes.map((process) => process.exit?.status ?? stopped), ...own];
    shell.pipeStatus = statuses;
    return (shell.options.pipefail ? statuses.findLast(Boolean) : statuses.at(-1)) ?? 0;
  });
}

export function compileSubshell(command: CommandOf<'subshell'>, compile: Compile): Run {
  const stage = stageOf(command, compile);
  return leaf(command, (shell) => {
    const child = startStage(shell, stage, { group: groupFor(shell) });
    child.listedJobs = undefined;
    child.debugDepth = shell.debugDepth;
    return waitInForeground(shell, [child.process], command);
  });
}

function startJob(shell: Shell, command: Command, processes: readonly Process[]): number {
  const job = new Job(describe(command), processes);
  if (shell.options.pipefail) pipefailJobs.add(job);
  rememberJob(shell, job);
  shell.lastBackground = processes[processes.length - 1].pid;
  if (shell.atPrompt) shell.report(`[${job.id}] ${shell.lastBackground}\n`);
  return 0;
}

/** The status of a job that has ended or stopped. */
export function statusOf(job: Job): number {
  const failed = pipefailJobs.has(job)
    ? job.processes.findLast((process) => process.exit?.status)
    : undefined;
  return failed?.exit?.status ?? job.status;
}

/** Without job control, a background job must not take the keyboard's input or its signals. */
function detach(shell: Shell, processes: readonly Process[]): void {
  for (const { signals } of processes) for (const signal of [SIGINT, SIGQUIT]) signals.set(signal, 'ignore');
  if (shell.readsPipe || shell.displaced.some(({ fd }) => fd === 0)) return;
  const nothing = tryOpen(shell.process, '/dev/null', FOR_READING);
  if (nothing instanceof OpenFile) processes[0].descriptors.set(0, nothing);
}

export function compileBackground(command: CommandOf<'background'>, compile: Compile): Run {
  const { body } = command;
  const job = body.type === 'simple' && body.words.length === 1 ? body.words[0].text : '';
  if (job.startsWith('%')) return leaf(command, (shell) => dispatch(shell, ['bg', job], false));
  const stages = (body.type === 'pipeline' ? body.commands : [body]).map((stage) => stageOf(stage, compile));
  return leaf(command, function* (shell) {
    if (shell.isWatched) yield* announceStages(shell, stages);
    const { processes } = startStages(shell, stages);
    if (!shell.options.monitor) detach(shell, processes);
    return startJob(shell, body, processes);
  });
}

export function compileCoprocess(command: CommandOf<'coproc'>, compile: Compile): Run {
  const stage = stageOf(command.body, compile);
  return leaf(command, (shell) => {
    const { descriptors } = shell.process;
    const [requests, replies] = [shell.process.createPipe(), shell.process.createPipe()];
    const { process } = startStage(shell, stage, {
      stdin: requests.reader,
      stdout: replies.writer,
      group: groupFor(shell),
    });
    let fd = HIGHEST_COPROCESS_FD;
    const fds = [replies.reader, requests.writer].map((end) => {
      while (descriptors.get(fd)) fd--;
      descriptors.set(fd, end);
      descriptors.markCloseOnExec(fd);
      shell.coprocessFds.set(fd, end);
      return String(fd);
    });
    assignList(shell, command.name, fds);
    assign(shell, `${command.name}_PID`, String(process.pid));
    return startJob(shell, command, [process]);
  });
}
