// What all processes share: the process table, the scheduler, the filesystem and the limits.
import { EAGAIN, type Errno, ESRCH } from '../fs/errno.ts';
import type { FileSystem } from '../fs/file-system.ts';
import { Files } from '../fs/files.ts';
import { encodeText } from '../text/utf8.ts';
import { Descriptors } from './descriptors.ts';
import type { Installed, Program } from './exec.ts';
import { limitMessage, type Limits } from './limits.ts';
import { Process } from './process.ts';
import { Scheduler } from './scheduler.ts';
import { SignalState } from './signals.ts';
import type { ProcessTree } from './tree.ts';

export interface KernelHost {
  /** After each turn of the scheduler: the time to send output on. */
  afterTurn(isIdle: boolean): void;
  /** Send everything now: what `process` does next may never return. */
  checkpoint(process: Process | undefined): void;
  /** A fault of ours, which the process has been told of in one line. */
  onBug?(error: unknown): void;
}

export interface RootOptions {
  readonly tree: ProcessTree;
  readonly argv: readonly string[];
  readonly env: ReadonlyMap<string, string>;
  readonly cwd: string;
  /** A copy of the files to use in place of the kernel's own. */
  readonly system?: FileSystem;
}

const INIT_PID = 1;
const FIRST_PID = 100;

export class Kernel {
  readonly system: FileSystem;
  readonly limits: Limits;
  readonly installed: Installed;
  readonly host: KernelHost;
  readonly scheduler: Scheduler;
  /** The live processes. One that has ended is known only to those who hold it. */
  readonly processes = new Map<number, Process>();
  private lastPid = FIRST_PID;
  private readonly toldOfLimit = new WeakSet<Process>();

  constructor(system: FileSystem, limits: Limits, installed: Installed, host: KernelHost) {
    this.system = system;
    this.limits = limits;
    this.installed = installed;
    this.host = host;
    this.scheduler = new Scheduler((isIdle) => host.afterTurn(isIdle));
    system.onLimit = (limit) => this.noteLimit(limit);
  }

  /** Starts the first process of a tree, with no descriptors. It runs from the next turn on. */
  start(program: Program, options: RootOptions): Process {
    const files = new Files(options.system ?? this.system);
    files.changeDirectory(options.cwd);
    const pid = ++this.lastPid;
    return new Process(program, {
      kernel: this,
      tree: options.tree,
      pid,
      parentPid: INIT_PID,
      group: pid,
      argv: options.argv,
      env: new Map(options.env),
      files,
      descriptors: new Descriptors(this.limits.descriptors, () => this.noteLimit('descriptors')),
      signals: new SignalState(),
    });
  }

  allocatePid(): number | Errno {
    if (this.processes.size < this.limits.processes) return ++this.lastPid;
    this.noteLimit('processes');
    return EAGAIN;
  }

  /** Signal 0 only tests that the group has a process. */
  signalGroup(group: number, signal: number): Errno | undefined {
    const members = [...this.processes.values()].filter((process) => process.group === group);
    for (const process of members) process.signal(signal);
    return members.length > 0 ? undefined : ESRCH;
  }

  /**
   * Call this before work that cannot be preempted and may not end, such as a user's regular expression.
   * The host then has the files and the output, should it have to replace the worker. Cheap when nothing changed.
   */
  checkpoint(): void {
    this.host.checkpoint(this.scheduler.current);
  }

  /** An errno does not say which limit was passed, so the running process's stderr is told, once. */
  noteLimit(limit: keyof Limits): void {
    const process = this.scheduler.current;
    if (!process || this.toldOfLimit.has(process)) return;
    this.toldOfLimit.add(process);
    process.descriptors.get(2)?.write(encodeText(`tidepool: ${limitMessage(this.limits, limit)}\n`));
  }
}
