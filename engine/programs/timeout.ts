import { Errno } from '../fs/errno.ts';
import type { Process } from '../kernel/process.ts';
import {
  parseSignal,
  SIGCONT,
  SIGHUP,
  SIGINT,
  SIGKILL,
  SIGNAL_NAMES,
  SIGQUIT,
  SIGTERM,
} from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { command, launchFailure, warn } from './lib/command.ts';
import { quoted, UsageError } from './lib/errors.ts';
import { parseInterval } from './lib/interval.ts';
import type { Arguments } from './lib/options.ts';

const help = `Usage: timeout [OPTION]... DURATION COMMAND [ARG]...
Run a command, and signal it if it is still running after DURATION.
DURATION is a number with an optional s, m, h or d; 0 means no limit.

  -s, --signal=SIGNAL        send this signal instead of TERM
  -k, --kill-after=DURATION  also send KILL this long after the first signal
      --preserve-status      give the command's own status even after a timeout
      --foreground           let the command use the terminal; its children are not signalled
  -v, --verbose              report each signal that is sent

The status is 124 after a timeout, 125 if timeout itself fails, 126 or 127 if the
command can't be run or found, 137 after KILL, and otherwise the command's.
`;

const TIMED_OUT = 124;
const SIGALRM = 14;
const PASSED_ON = [SIGALRM, SIGINT, SIGQUIT, SIGHUP, SIGTERM];

/** Undefined for no limit. */
function duration(text: string): number | undefined {
  const ms = parseInterval(text);
  if (ms === undefined) throw new UsageError(`invalid time interval ${quoted(text)}`);
  return ms === 0 ? undefined : ms;
}

function* send(process: Process, args: Arguments, child: Process, signal: number): Syscall<void> {
  if (args.has('verbose')) {
    const name = SIGNAL_NAMES[signal] || 'EXIT';
    yield* warn(process, `sending signal ${name} to command ${quoted(args.operands[1])}`);
  }
  child.signal(signal);
  if (args.has('foreground')) return;
  process.signals.set(signal, 'ignore');
  process.kill(0, signal);
  // A stopped process acts on a signal only once it runs again.
  if (signal === SIGKILL || signal === SIGCONT) return;
  child.signal(SIGCONT);
  process.kill(0, SIGCONT);
}

export const timeout = command({ help, inOrder: true, failureStatus: 125 }, function* (process, args) {
  const signalName = args.value('signal') ?? 'TERM';
  let signal = parseSignal(signalName);
  if (signal === undefined) throw new UsageError(`${quoted(signalName)}: invalid signal`);
  let graceMs = duration(args.value('kill-after') ?? '0');
  const [limit, ...argv] = args.operands;
  if (argv.length === 0) throw new UsageError('');
  let deadline = performance.now() + (duration(limit) ?? Infinity);

  if (!args.has('foreground')) process.group = process.pid;
  for (const caught of [...PASSED_ON, signal]) process.signals.set(caught, 'catch');
  const child = process.spawn(argv);
  if (child instanceof Errno) throw launchFailure(`failed to run command ${quoted(argv[0])}`, child);

  let timedOut = false;
  for (;;) {
    const timeoutMs = deadline === Infinity ? undefined : Math.max(0, deadline - performance.now());
    const exit = yield* process.retry(() => child.exit ?? child.changed, { interruptible: true, timeoutMs });
    if (!(exit instanceof Errno)) {
      if (!timedOut) return yield* process.quit(exit.status, exit.signal);
      return args.has('preserve-status') || exit.signal === SIGKILL ? exit.status : TIMED_OUT;
    }
    const received = process.signals.pending.shift() ?? SIGALRM;
    if (received === SIGALRM) [timedOut, deadline] = [true, Infinity];
    yield* send(process, args, child, received === SIGALRM ? signal : received);
    if (graceMs === undefined) continue;
    deadline = performance.now() + graceMs;
    graceMs = undefined;
    signal = SIGKILL;
  }
});
