// A process and its system calls. Calls on paths that cannot block are on `files`; those on the descriptor
// table are on `descriptors`. A call that fails gives an Errno. The `try…` forms never block, and give the
// queue to wait on instead, for interpreters' fast paths and for WASI.
import { EBADF, EFBIG, EINTR, ENOENT, EPIPE, Errno, ESRCH, ETIMEDOUT } from '../fs/errno.ts';
import { Files, type OpenOptions } from '../fs/files.ts';
import { baseName } from '../fs/paths.ts';
import { encodeText, toBytes } from '../text/utf8.ts';
import { describeCrash } from './crash.ts';
import type { Descriptors } from './descriptors.ts';
import { findCommand, type Launch, prepareLaunch, type Program } from './exec.ts';
import type { Kernel } from './kernel.ts';
import type { Limits } from './limits.ts';
import { DiskFile, NO_DELIMITER, type OpenFile } from './open-file.ts';
import { awaitFifo, PendingFifo, tryOpen } from './open.ts';
import { Pipe, PIPE_CAPACITY, PipeEnd } from './pipe.ts';
import { Timer } from './scheduler.ts';
import { SIGCHLD, type SignalState, SIGPIPE, SIGXFSZ } from './signals.ts';
import type { Terminal } from './terminal.ts';
import { type Exit, Thread } from './thread.ts';
import type { ProcessTree } from './tree.ts';
import { PREEMPT, type Syscall, type WaitOptions, WaitQueue } from './wait.ts';

export interface ProcessInit {
  readonly kernel: Kernel;
  readonly tree: ProcessTree;
  readonly pid: number;
  readonly parentPid: number;
  readonly group: number;
  readonly argv: readonly string[];
  readonly env: Map<string, string>;
  readonly files: Files;
  readonly descriptors: Descriptors;
  readonly signals: SignalState;
}

export interface ForkOptions {
  /** The child's own map. A copy of ours by default. */
  readonly env?: Map<string, string>;
  /** What `ps` and observers show. */
  readonly argv?: readonly string[];
  /** Replace the child's descriptors 0, 1 and 2. */
  readonly stdin?: OpenFile;
  readonly stdout?: OpenFile;
  readonly stderr?: OpenFile;
  /** A process group to join, or 0 for a new one that the child leads. */
  readonly group?: number;
}

export interface ExecOptions {
  readonly env?: Map<string, string>;
  /** The file to run. By default `argv[0]` is looked up in the new environment's PATH. */
  readonly path?: string;
}

export interface ReadOptions extends WaitOptions {
  /** Take nothing past the first of this byte, so that the rest stays for the next reader. */
  readonly delimiter?: number;
}

/** Fuel for a call, and the bytes that cost one more. */
const CALL_COST = 10;
const BYTES_PER_FUEL = 64;

export class Process extends Thread {
  readonly kernel: Kernel;
  readonly tree: ProcessTree;
  readonly pid: number;
  readonly parentPid: number;
  readonly descriptors: Descriptors;
  readonly startedAt = Date.now();
  group: number;
  argv: readonly string[];
  env: Map<string, string>;
  files: Files;
  /** The file that it runs, and the command's own name if it is one of ours. */
  executable = '';
  command: string | undefined;
  /** The script that it was started as, which `ps` names it after. */
  script: string | undefined;
  /** Time on the processor before the current step, and that of its children that have ended. */
  spentMs = 0;
  childrenSpentMs = 0;
  /** Woken when a child ends, stops or continues. */
  readonly childChanged = new WaitQueue();
  private cleanups: (() => void)[] | undefined;
  private brake: Timer | undefined;

  constructor(program: Program, init: ProcessInit) {
    super(init.signals);
    this.kernel = init.kernel;
    this.tree = init.tree;
    this.pid = init.pid;
    this.parentPid = init.parentPid;
    this.group = init.group;
    this.argv = init.argv;
    this.env = init.env;
    this.descriptors = init.descriptors;
    this.files = this.adopt(init.files);
    this.kernel.processes.set(this.pid, this);
    this.tree.members.add(this);
    this.tree.observer?.started(this);
    this.become(() => program(this));
  }

  get limits(): Limits {
    return this.kernel.limits;
  }

  /** The name that its messages start with. */
  get name(): string {
    return baseName(this.argv[0] ?? '');
  }

  /** Time on the processor so far. */
  get cpuMs(): number {
    const { current, resumedAt } = this.kernel.scheduler;
    return this.spentMs + (current === this ? performance.now() - resumedAt : 0);
  }

  // Descriptors

  /** Gives the lowest free descriptor. Only a FIFO makes this wait. */
  *open(path: string, options: OpenOptions & WaitOptions, files = this.files): Syscall<number | Errno> {
    const opened = tryOpen(this, path, options, files);
    if (opened instanceof Errno) return opened;
    if (!(opened instanceof PendingFifo)) return this.descriptors.add(opened);
    const end = yield* awaitFifo(this, opened, options, options);
    if (end instanceof Errno) return end;
    const fd = this.descriptors.add(end);
    end.release();
    return fd;
  }

  /** The two ends of a new pipe. Each stays open until it has had a holder and lost it. */
  createPipe(): { readonly reader: PipeEnd; readonly writer: PipeEnd } {
    const pipe = new Pipe();
    return { reader: new PipeEnd(pipe, { read: true }), writer: new PipeEnd(pipe, { write: true }) };
  }

  /** The terminal that `fd` is open on, if it is one. */
  terminalAt(fd: number): Terminal | undefined {
    return this.descriptors.get(fd)?.terminal;
  }

  /** The bytes are a view that holds only until the next call or yield. None means the end of input. */
  tryRead(fd: number, max: number, delimiter = NO_DELIMITER): Uint8Array | Errno | WaitQueue {
    const file = this.descriptors.get(fd);
    if (!file?.readable) return EBADF;
    const result = file.read(max, delimiter, this);
    if (result instanceof Uint8Array) this.charge(result.length);
    return result;
  }

  /** Writes some of the bytes, and gives the count. A pipe with no reader raises SIGPIPE. */
  tryWrite(fd: number, bytes: Uint8Array): number | Errno | WaitQueue {
    const file = this.descriptors.get(fd);
    if (!file?.writable) return EBADF;
    if (bytes.length === 0) return 0;
    const room = this.descriptors.largestFile === Infinity ? Infinity : this.roomIn(file);
    if (room <= 0) {
      this.kill(this.pid, SIGXFSZ);
      return EFBIG;
    }
    const result = file.write(room < bytes.length ? bytes.subarray(0, room) : bytes);
    if (typeof result === 'number') this.charge(result);
    else if (result === EPIPE) this.kill(this.pid, SIGPIPE);
    return result;
  }

  /** Gives 1 to `max` bytes, the caller's to keep, or none at the end of input. */
  *read(fd: number, max = PIPE_CAPACITY, options?: ReadOptions): Syscall<Uint8Array | Errno> {
    if (this.fuel < 0) yield PREEMPT;
    let result = this.tryRead(fd, max, options?.delimiter);
    if (result instanceof WaitQueue) {
      result = yield* this.retry(() => this.tryRead(fd, max, options?.delimiter), options);
    }
    return result instanceof Errno ? result : result.slice();
  }

  /** Writes all of `data`. */
  *write(fd: number, data: string | Uint8Array, options?: WaitOptions): Syscall<Errno | undefined> {
    let rest = toBytes(data);
    for (;;) {
      if (this.fuel < 0) yield PREEMPT;
      let count = this.tryWrite(fd, rest);
      if (count instanceof WaitQueue) count = yield* this.retry(() => this.tryWrite(fd, rest), options);
      if (count instanceof Errno) return count;
      if (count === rest.length) return undefined;
      rest = rest.subarray(count);
    }
  }

  // Waiting

  /** Calls `attempt` until it gives something other than a queue to wait on. */
  *retry<T>(attempt: () => T | WaitQueue, options?: WaitOptions): Syscall<T | Errno> {
    const timer = options?.timeoutMs === undefined ? undefined : new Timer(options.timeoutMs);
    try {
      for (;;) {
        const result = attempt();
        if (!(result instanceof WaitQueue)) return result;
        if (options?.interruptible && this.signals.pending.length > 0) return EINTR;
        if (timer?.expired) return ETIMEDOUT;
        yield timer ? [result, timer] : result;
      }
    } finally {
      timer?.cancel();
    }
  }

  *sleep(durationMs: number, options?: WaitOptions): Syscall<Errno | undefined> {
    const timer = new Timer(durationMs);
    try {
      return yield* this.retry<undefined>(() => (timer.expired ? undefined : timer), options);
    } finally {
      timer.cancel();
    }
  }

  /** Waits for any process to end. For stops, signals or timeouts, `retry` on its `changed` queue. */
  *wait(other: Process): Syscall<Exit> {
    while (!other.exit) yield other.changed;
    return other.exit;
  }

  /** Waits for a promise, and throws what it rejects with. */
  *settle<T>(promise: Promise<T>): Syscall<T> {
    const queue = new WaitQueue();
    let outcome: PromiseSettledResult<T> | undefined;
    void Promise.allSettled([promise]).then(([settled]) => {
      outcome = settled;
      queue.wakeAll();
    });
    while (!outcome) yield queue;
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  }

  /** Waits for an `import()` or a download. If that fails, says so on stderr and gives undefined. */
  *load<T>(loading: Promise<T>): Syscall<T | undefined> {
    const [outcome] = yield* this.settle(Promise.allSettled([loading]));
    if (outcome.status === 'fulfilled') return outcome.value;
    const reason = outcome.reason instanceof Error ? outcome.reason.message : String(outcome.reason);
    yield* this.write(2, `${this.name}: ${reason}\n`);
    return undefined;
  }

  // Processes

  /**
   * Starts a child that runs `program`, with copies of our descriptors, folder and environment; caught signals
   * are reset. It first runs after we yield, so until then its descriptors and signals are ours to arrange.
   */
  fork(program: Program, options: ForkOptions = {}): Process | Errno {
    const pid = this.kernel.allocatePid();
    if (pid instanceof Errno) return pid;
    this.fuel -= 20 * CALL_COST;
    const descriptors = this.descriptors.copy();
    if (options.stdin) descriptors.set(0, options.stdin);
    if (options.stdout) descriptors.set(1, options.stdout);
    if (options.stderr) descriptors.set(2, options.stderr);
    return new Process(program, {
      kernel: this.kernel,
      tree: this.tree,
      pid,
      parentPid: this.pid,
      group: options.group === 0 ? pid : (options.group ?? this.group),
      argv: options.argv ?? this.argv,
      env: options.env ?? new Map(this.env),
      files: new Files(this.files.system, this.files.directory, this.files.umask),
      descriptors,
      signals: this.signals.inherited(),
    });
  }

  /** Starts a command as a child. ENOENT means that it, or its interpreter, was not found. */
  spawn(argv: readonly string[], options: ForkOptions & ExecOptions = {}): Process | Errno {
    const launch = this.prepare(argv, options);
    if (launch instanceof Errno) return launch;
    const child = this.fork(launch.program, options);
    if (child instanceof Process) child.enter(launch);
    return child;
  }

  /** Replaces this process's program, without running its `finally` blocks. Returns only on failure. */
  *exec(argv: readonly string[], options: ExecOptions = {}): Syscall<Errno> {
    const launch = this.prepare(argv, options);
    if (launch instanceof Errno) return launch;
    this.env = options.env ?? this.env;
    this.signals = this.signals.inherited();
    this.enter(launch);
    this.become(() => launch.program(this));
    return yield* this.abandon();
  }

  /** As kill(2): a negative pid is a process group, 0 our own, and -1 every other process. */
  kill(pid: number, signal: number): Errno | undefined {
    let failure: Errno | undefined;
    if (pid === -1) {
      for (const other of this.kernel.processes.values()) if (other !== this) other.signal(signal);
    } else if (pid <= 0) {
      failure = this.kernel.signalGroup(-pid || this.group, signal);
    } else {
      const target = this.kernel.processes.get(pid);
      if (target) target.signal(signal);
      else failure = ESRCH;
    }
    this.checkDoom();
    return failure;
  }

  /** Runs `cleanup` when it ends, however that happens. */
  onExit(cleanup: () => void): void {
    (this.cleanups ??= []).push(cleanup);
  }

  /** From now on this process and its new children work on a throw-away copy of the files. */
  isolateFiles(): void {
    const { system, cwd, umask } = this.files;
    this.files = this.adopt(new Files(system.clone(), undefined, umask));
    this.files.changeDirectory(cwd);
  }

  protected schedule(): void {
    this.kernel.scheduler.enqueue(this);
  }

  protected holdBack(): WaitQueue | undefined {
    const { observer } = this.tree;
    if (!observer) return undefined;
    observer.resumed(this);
    if (observer.stepMs === undefined) return undefined;
    this.brake ??= new Timer(observer.stepMs, 'running');
    if (!this.brake.expired) return this.brake;
    this.brake = observer.holdsBack(this) ? new Timer(observer.stepMs, 'running') : undefined;
    return this.brake;
  }

  protected reportCrash(error: unknown): number {
    const { message, status, isBug } = describeCrash(error, this.limits);
    if (isBug) this.kernel.host.onBug?.(error);
    this.descriptors.get(2)?.write(encodeText(`${this.name}: ${message}\n`));
    return status;
  }

  protected releaseResources(): void {
    this.tree.observer?.ending(this);
    this.brake?.cancel();
    for (const cleanup of this.cleanups?.splice(0) ?? []) cleanup();
    this.descriptors.closeAll();
    this.kernel.processes.delete(this.pid);
    this.tree.members.delete(this);
  }

  protected notifyParent(): void {
    const parent = this.kernel.processes.get(this.parentPid);
    if (!parent) return;
    if (this.exit) parent.childrenSpentMs += this.cpuMs + this.childrenSpentMs;
    parent.childChanged.wakeAll();
    parent.signal(SIGCHLD);
  }

  private roomIn(file: OpenFile): number {
    if (!(file instanceof DiskFile)) return Infinity;
    return this.descriptors.largestFile - (file.append ? file.stat().size : file.position);
  }

  private charge(bytes: number): void {
    this.fuel -= CALL_COST + ((bytes / BYTES_PER_FUEL) | 0);
    if (this.tree.observer?.stepMs !== undefined) this.fuel = -1;
  }

  private adopt(files: Files): Files {
    files.descriptorLink = (fd) => this.descriptors.get(fd)?.link;
    return files;
  }

  private prepare(argv: readonly string[], options: ExecOptions): Launch | Errno {
    const path = options.path ?? findCommand(this.files, argv[0], (options.env ?? this.env).get('PATH'));
    if (path === ENOENT) this.tree.onMissingCommand?.(argv[0]);
    return path instanceof Errno ? path : prepareLaunch(this, path, argv);
  }

  private enter({ argv, executable, command, script }: Launch): void {
    this.argv = argv;
    this.executable = executable;
    this.command = command;
    this.script = script;
    this.descriptors.closeForExec();
  }
}
