// Signals, numbered as on Linux.

/** Indexed by number. 0 is no signal: sending it only tests that a process exists. */
export const SIGNAL_NAMES: readonly string[] = [
  '',
  ...'HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT'.split(' '),
  ...'CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS'.split(' '),
  '',
  '',
  'RTMIN',
  ...Array.from({ length: 15 }, (_, index) => `RTMIN+${index + 1}`),
  ...Array.from({ length: 14 }, (_, index) => `RTMAX-${14 - index}`),
  'RTMAX',
];

export const SIGHUP = 1;
export const SIGINT = 2;
export const SIGQUIT = 3;
export const SIGABRT = 6;
export const SIGKILL = 9;
export const SIGPIPE = 13;
export const SIGTERM = 15;
export const SIGCHLD = 17;
export const SIGCONT = 18;
export const SIGSTOP = 19;
export const SIGTSTP = 20;
export const SIGTTIN = 21;
export const SIGTTOU = 22;
export const SIGURG = 23;
export const SIGXFSZ = 25;
export const SIGWINCH = 28;

const DESCRIPTIONS = new Map([
  ['HUP', 'Hangup'],
  ['INT', 'Interrupt'],
  ['QUIT', 'Quit'],
  ['ILL', 'Illegal instruction'],
  ['TRAP', 'Trace/breakpoint trap'],
  ['ABRT', 'Aborted'],
  ['BUS', 'Bus error'],
  ['FPE', 'Floating point exception'],
  ['KILL', 'Killed'],
  ['USR1', 'User defined signal 1'],
  ['SEGV', 'Segmentation fault'],
  ['USR2', 'User defined signal 2'],
  ['PIPE', 'Broken pipe'],
  ['ALRM', 'Alarm clock'],
  ['TERM', 'Terminated'],
  ['XFSZ', 'File size limit exceeded'],
]);

/** As a shell reports a death by this signal. */
export function describeSignal(signal: number): string {
  return DESCRIPTIONS.get(SIGNAL_NAMES[signal]) ?? `Signal ${signal}`;
}

/** Takes `15`, `TERM` or `sigterm`. */
export function parseSignal(text: string): number | undefined {
  if (/^\d+$/.test(text)) return Number(text) < SIGNAL_NAMES.length ? Number(text) : undefined;
  const signal = SIGNAL_NAMES.indexOf(text.toUpperCase().replace(/^SIG/, ''));
  return signal > 0 ? signal : undefined;
}

/** `catch` queues the signal in `pending` and wakes the process. */
export type Disposition = 'default' | 'ignore' | 'catch';
export type SignalEffect = 'ignore' | 'catch' | 'stop' | 'end';

/** What one process does with each signal. */
export class SignalState {
  /** Caught and not yet handled, oldest first. Look after every yield; take them with `shift`. */
  readonly pending: number[] = [];
  private dispositions: Map<number, Disposition> | undefined;

  get(signal: number): Disposition {
    return this.dispositions?.get(signal) ?? 'default';
  }

  /** Gives the previous disposition. KILL and STOP cannot be changed. */
  set(signal: number, disposition: Disposition): Disposition {
    const previous = this.get(signal);
    if (signal !== SIGKILL && signal !== SIGSTOP) (this.dispositions ??= new Map()).set(signal, disposition);
    return previous;
  }

  /** A signal that is pending already counts once, but SIGCHLD once for each child, as bash's traps do. */
  add(signal: number): void {
    if (signal === SIGCHLD || !this.pending.includes(signal)) this.pending.push(signal);
  }

  /** Takes one signal out of `pending`, and says whether it was there. */
  take(signal: number): boolean {
    const index = this.pending.indexOf(signal);
    if (index >= 0) this.pending.splice(index, 1);
    return index >= 0;
  }

  effectOf(signal: number): SignalEffect {
    const disposition = this.get(signal);
    if (disposition !== 'default') return disposition;
    if (signal === SIGCHLD || signal === SIGCONT || signal === SIGURG || signal === SIGWINCH) return 'ignore';
    return signal >= SIGSTOP && signal <= SIGTTOU ? 'stop' : 'end';
  }

  /** The state after a fork or an exec: only ignoring carries over. */
  inherited(): SignalState {
    const state = new SignalState();
    this.dispositions?.forEach((disposition, signal) => {
      if (disposition === 'ignore') state.set(signal, 'ignore');
    });
    return state;
  }
}

/**
 * Thrown into a process that a signal has ended, so that its `finally` blocks run. They cannot block:
 * the process is gone at its next yield. A `catch` must throw it on. It is no Error, to spare the stack trace.
 */
export class Killed {
  readonly signal: number;

  constructor(signal: number) {
    this.signal = signal;
  }
}
