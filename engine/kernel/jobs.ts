// Job control for every language: numbered groups of processes, and handing the terminal to one of them.
import type { Process } from './process.ts';
import { describeSignal, SIGCONT, SIGHUP, SIGTERM } from './signals.ts';
import type { Syscall } from './wait.ts';

export type JobState = 'running' | 'stopped' | 'done';

export class Job {
  /** 0 until it is in a table. */
  id = 0;
  /** The command as it is shown, with secrets masked. */
  readonly text: string;
  /** A pipeline's stages, in order. */
  readonly processes: readonly Process[];
  /** The state that the user last heard of. */
  reported: JobState = 'running';

  constructor(text: string, processes: readonly Process[]) {
    this.text = text;
    this.processes = processes;
  }

  get state(): JobState {
    if (this.processes.every((process) => process.exit)) return 'done';
    return this.processes.every((process) => process.exit || process.stoppedBy) ? 'stopped' : 'running';
  }

  /** The last stage's status; for a stopped job, 128 plus the signal that stopped it. */
  get status(): number {
    const stoppedBy = this.processes.find((process) => process.stoppedBy)?.stoppedBy;
    return stoppedBy ? 128 + stoppedBy : (this.processes.at(-1)?.exit?.status ?? 0);
  }

  /** As `jobs` words it: Running, Stopped, Done, Exit 3, Terminated. */
  get description(): string {
    const { state, status } = this;
    if (state !== 'done') return state === 'running' ? 'Running' : 'Stopped';
    const signal = this.processes.at(-1)?.exit?.signal;
    if (signal) return describeSignal(signal);
    return status === 0 ? 'Done' : `Exit ${status}`;
  }

  /**
   * Signals its whole process group if it has one of its own, and otherwise its stages. A stopped job that is
   * asked to end is also continued, to take the signal.
   */
  signal(signal: number): void {
    const [leader] = this.processes;
    const mustContinue = this.state === 'stopped' && (signal === SIGTERM || signal === SIGHUP);
    if (leader.group === leader.pid) leader.kernel.signalGroup(leader.group, signal);
    else for (const process of this.processes) process.signal(signal);
    if (mustContinue) this.signal(SIGCONT);
  }

  /** Gives it the shell's terminal, continues it, and waits until it ends or stops. Gives its status. */
  *runInForeground(shell: Process): Syscall<number> {
    const { terminal } = shell.tree;
    const mode = terminal?.mode;
    if (terminal) terminal.foreground = this.processes[0].group;
    if (this.state === 'stopped') this.signal(SIGCONT);
    try {
      while (this.state === 'running') yield this.processes.map((process) => process.changed);
    } finally {
      if (terminal) terminal.foreground = shell.group;
    }
    // A program that was cut short had no chance to put the terminal back. `stty` means to leave it changed.
    const wasCutShort = this.processes.some((process) => !process.exit || process.exit.signal);
    if (terminal && mode && wasCutShort) terminal.mode = mode;
    return this.status;
  }
}

export class JobTable {
  /** From the least to the most recently started or stopped. */
  private recent: Job[] = [];

  /** In order of number. */
  get jobs(): Job[] {
    return this.recent.toSorted((left, right) => left.id - right.id);
  }

  /** Adds a job, or makes one that is there the most recent. */
  add(job: Job): Job {
    if (this.recent.includes(job)) this.remove(job);
    else job.id = this.recent.reduce((highest, { id }) => Math.max(highest, id), 0) + 1;
    this.recent.push(job);
    return job;
  }

  remove(job: Job): void {
    this.recent = this.recent.filter((other) => other !== job);
  }

  /** Takes `%1`, `%%`, `%+`, `%-`, `%prefix` and `%?text`, with or without the `%`. */
  find(spec: string): Job | undefined {
    const name = spec.replace(/^%/, '');
    if (name === '' || name === '%' || name === '+') return this.ranked()[0];
    if (name === '-') return this.ranked()[1] ?? this.ranked()[0];
    if (/^\d+$/.test(name)) return this.recent.find((job) => job.id === Number(name));
    const matches = this.recent.filter(({ text }) =>
      name.startsWith('?') ? text.includes(name.slice(1)) : text.startsWith(name),
    );
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** `+` for the current job, `-` for the one before it, else a space. */
  marker(job: Job): string {
    return ['+', '-'][this.ranked().indexOf(job)] ?? ' ';
  }

  /** The job's line in `jobs`, with its newline. */
  format(job: Job): string {
    const suffix = job.state === 'running' ? ' &' : '';
    return `[${job.id}]${this.marker(job)}  ${job.description.padEnd(24)}${job.text}${suffix}\n`;
  }

  /** Lines for the jobs that have ended or stopped since the user last heard. Ended ones leave the table. */
  takeNotices(): string {
    const changed = this.jobs.filter((job) => job.state !== job.reported);
    const notices = changed.filter((job) => job.state !== 'running').map((job) => this.format(job));
    for (const job of changed) {
      job.reported = job.state;
      if (job.state === 'done') this.remove(job);
    }
    return notices.join('');
  }

  /** Stopped jobs come first, and then the most recent. */
  private ranked(): Job[] {
    const newestFirst = this.recent.toReversed();
    const isStopped = (job: Job): boolean => job.state === 'stopped';
    return [...newestFirst.filter(isStopped), ...newestFirst.filter((job) => !isStopped(job))];
  }
}
