// The process layer: commands, and host or guest code that acts as one, joined by pipes and run at once.
// It knows nothing of the VM, so a language with an evaluator of its own uses it too.
import { Errno } from '../fs/errno.ts';
import { type Program, statusOfLaunchFailure } from '../kernel/exec.ts';
import { Job, type JobTable } from '../kernel/jobs.ts';
import { NO_DELIMITER, type OpenFile } from '../kernel/open-file.ts';
import { PIPE_CAPACITY, type PipeEnd } from '../kernel/pipe.ts';
import type { Process } from '../kernel/process.ts';
import { SIGCONT, SIGINT, SIGKILL, SIGTSTP } from '../kernel/signals.ts';
import type { Exit } from '../kernel/thread.ts';
import { type Syscall, WaitQueue } from '../kernel/wait.ts';
import { concatBytes } from '../text/utf8.ts';
import { checkStringLength, Interrupt, limitError } from './errors.ts';
import { redirect, type Redirection, StartFailure } from './redirections.ts';

export interface Stage {
  /** The command. With a `body`, only what `ps` and observers show. */
  readonly argv: readonly string[];
  /** Runs in the forked child in place of a command. */
  readonly body?: Program;
  readonly redirections?: readonly Redirection[];
  /** The child's own map. A copy of the parent's by default. */
  readonly env?: Map<string, string>;
  /** Runs in the child before all else. If it gives false, the stage ends there with status 0. */
  readonly ready?: (child: Process) => Syscall<boolean>;
}

export interface StartOptions {
  /** The first stage's stdin, the last one's stdout, and the stderr of all. Ours by default. */
  readonly stdin?: OpenFile;
  readonly stdout?: OpenFile;
  readonly stderr?: OpenFile;
  /** Puts the stages in a process group of their own. */
  readonly ownGroup?: boolean;
  /** A stage that cannot start says why on its stderr, after this name. Otherwise it says nothing. */
  readonly reportAs?: string;
}

export interface RunOptions extends Pick<StartOptions, 'stdin' | 'reportAs'> {
  readonly captureStdout?: boolean;
  /** Collects stderr, which then either goes on to ours as well or does not. */
  readonly captureStderr?: 'shown' | 'hidden';
  /** At a prompt: the pipeline gets the terminal, and joins this table if it is stopped. */
  readonly jobs?: JobTable;
}

export interface StageEnd extends Exit {
  readonly failure?: StartFailure;
}

export interface PipelineResult {
  readonly ends: readonly StageEnd[];
  /** Empty unless captured. */
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

export class Pipeline extends Job {
  readonly failures = new Map<Process, StartFailure>();

  /** Once it is done. */
  get ends(): StageEnd[] {
    return this.processes.map((each) => ({ status: 0, ...each.exit, failure: this.failures.get(each) }));
  }
}

/** A process and all that it has started, as far as they still run. */
export function* familyOf(process: Process): Generator<Process> {
  const family = new Set([process.pid]);
  // The table is in order of starting, so parents come first.
  for (const other of process.kernel.processes.values()) {
    if (other !== process && !family.has(other.parentPid)) continue;
    family.add(other.pid);
    yield other;
  }
}

/** Those that are stopped are continued, to take the signal. */
export function signalFamily(process: Process, signal: number): void {
  for (const member of familyOf(process)) {
    member.signal(signal);
    if (member.stoppedBy) member.signal(SIGCONT);
  }
}

/** Forks the stages, and does not wait for them. Throws a ScriptError past the limit on processes. */
export function startPipeline(
  process: Process,
  stages: readonly Stage[],
  options: StartOptions = {},
): Pipeline {
  const children: Process[] = [];
  const pipeline = new Pipeline(stages.map(({ argv }) => argv.join(' ')).join(' | '), children);

  function* run(child: Process, { argv, body, redirections = [], ready }: Stage): Syscall<number> {
    if (ready && !(yield* ready(child))) return 0;
    let failure = yield* redirect(child, redirections);
    if (!failure && body) return yield* body(child);
    failure ??= new StartFailure('launch', argv[0], yield* child.exec(argv));
    pipeline.failures.set(child, failure);
    if (options.reportAs) yield* child.write(2, `${options.reportAs}: ${failure.message}\n`);
    return failure.step === 'launch' ? statusOfLaunchFailure(failure.errno) : 1;
  }

  const { processes } = process.limits;
  if (process.kernel.processes.size + stages.length > processes)
    throw limitError(process.limits, 'processes');
  let { stdin } = options;
  stages.forEach((stage, index) => {
    const pipe = index < stages.length - 1 ? process.createPipe() : undefined;
    const child = process.fork((forked) => run(forked, stage), {
      argv: stage.argv,
      env: stage.env,
      stdin,
      stdout: pipe?.writer ?? options.stdout,
      stderr: options.stderr,
      group: options.ownGroup ? (children[0]?.pid ?? 0) : undefined,
    });
    if (child instanceof Errno) throw limitError(process.limits, 'processes');
    children.push(child);
    stdin = pipe?.reader;
  });
  return pipeline;
}

/** A pipe whose bytes are kept. */
class Capture {
  readonly writer: PipeEnd;
  private readonly process: Process;
  private readonly reader: PipeEnd;
  private readonly chunks: Uint8Array[] = [];
  private total = 0;

  constructor(process: Process) {
    const { reader, writer } = process.createPipe();
    this.process = process;
    this.reader = reader.retain();
    this.writer = writer;
  }

  get bytes(): Uint8Array {
    return concatBytes(this.chunks);
  }

  /** What is there now, the queue to wait on, or undefined at the end. */
  take(): Uint8Array | WaitQueue | undefined {
    const available = this.reader.read(PIPE_CAPACITY, NO_DELIMITER);
    if (available instanceof WaitQueue) return available;
    if (available.length === 0) return undefined;
    this.total += available.length;
    checkStringLength(this.process.limits, this.total);
    const chunk = available.slice();
    this.chunks.push(chunk);
    return chunk;
  }

  close(): void {
    this.reader.release();
  }
}

/**
 * Runs the stages to their end. If an Interrupt is thrown in meanwhile, they get its signal and time to clean up
 * before it goes on. At a prompt, where the keys' signals reach the stages alone, Ctrl-C and Ctrl-Z raise one.
 */
export function* runPipeline(
  process: Process,
  stages: readonly Stage[],
  options: RunOptions = {},
): Syscall<PipelineResult> {
  const terminal = options.jobs && process.tree.terminal;
  const mode = terminal?.mode;
  const output = options.captureStdout ? new Capture(process) : undefined;
  const errors = options.captureStderr ? new Capture(process) : undefined;
  const streams = { stdout: output?.writer, stderr: errors?.writer };
  let pipeline: Pipeline | undefined;

  function* supervise(job: Pipeline): Syscall<void> {
    for (;;) {
      const [printed, warned] = [output?.take(), errors?.take()];
      if (warned instanceof Uint8Array && options.captureStderr === 'shown') yield* process.write(2, warned);
      if (printed instanceof Uint8Array || warned instanceof Uint8Array) continue;
      if (job.state === 'done' && !printed) return;
      if (job.state === 'stopped' && terminal) {
        // Nobody would read the output of a captured command in the background.
        if (!output) return;
        job.signal(SIGCONT);
      }
      const queues = [printed, warned].filter((queue) => queue !== undefined);
      yield [...queues, ...job.processes.map(({ changed }) => changed)];
    }
  }

  try {
    pipeline = startPipeline(process, stages, { ...options, ...streams, ownGroup: terminal !== undefined });
    if (terminal) terminal.foreground = pipeline.processes[0].group;
    yield* supervise(pipeline);
  } catch (thrown) {
    if (!pipeline) throw thrown;
    const signal = thrown instanceof Interrupt ? thrown.signal : SIGKILL;
    const cameFromKeys = signal === SIGINT && process.tree.terminal?.foreground === process.group;
    if (!cameFromKeys) for (const child of pipeline.processes) signalFamily(child, signal);
    if (thrown instanceof Interrupt) yield* supervise(pipeline);
    throw thrown;
  } finally {
    output?.close();
    errors?.close();
    if (terminal) terminal.foreground = process.group;
  }

  if (terminal && mode) {
    // A program that was cut short had no chance to put the terminal back.
    if (pipeline.processes.some(({ exit }) => !exit || exit.signal)) terminal.mode = mode;
    if (pipeline.state === 'stopped') {
      options.jobs?.add(pipeline);
      throw new Interrupt(SIGTSTP);
    }
    if (pipeline.ends.some(({ signal }) => signal === SIGINT)) throw new Interrupt(SIGINT);
  }
  const nothing = new Uint8Array(0);
  return { ends: pipeline.ends, stdout: output?.bytes ?? nothing, stderr: errors?.bytes ?? nothing };
}
