import { SIGNAL_NAMES } from '../kernel/signals.ts';
import { command, print, warn } from './lib/command.ts';
import { Failure, UsageError } from './lib/errors.ts';
import { mustFindSignal, respellSignal } from './lib/signal-words.ts';

const help = `Usage: kill [-SIGNAL | -s SIGNAL] PID...
  or:  kill -l [SIGNAL]...
Send a signal to processes.
A negative PID is a process group, and -1 is every other process.

  -s, --signal=SIGNAL  send this signal, by name or number, instead of TERM
  -l, --list[=SIGNAL]  list the signals, or turn a name into its number and back
  -L, --table          list the signals with their numbers

Differences from GNU:
  Follows procps, without --queue.
`;

const LISTED = SIGNAL_NAMES.slice(1, 32).map((name) => (name === 'IO' ? 'POLL' : name));
const NAMES_IN_FIRST_ROW = 16;
const TABLE_COLUMNS = 7;

/** A negative number after the signal is a process group, not an option. */
function rewrite(words: readonly string[]): string[] {
  const respelled =
    words[0]?.startsWith('-s') && !/^-s(ig|top|egv|ys)/.test(words[0]) ? words : respellSignal(words);
  const group = respelled.findIndex((word) => /^-\d+$/.test(word));
  return group < 0 || respelled.includes('--') ? [...respelled] : respelled.toSpliced(group, 0, '--');
}

function translate(word: string): string {
  if (!/^\d+$/.test(word)) return String(mustFindSignal(word));
  // A shell's status for a death by a signal names that signal.
  const signal = mustFindSignal(Number(word) > 128 ? String(Number(word) - 128) : word);
  return LISTED[signal - 1] ?? (SIGNAL_NAMES[signal] || word);
}

function tableEntry(name: string, index: number): string {
  const entry = `${String(index + 1).padStart(2)} ${name}`;
  return (index + 1) % TABLE_COLUMNS === 0 ? `${entry}\n` : entry.padEnd(11);
}

export const kill = command({ help, rewrite }, function* (process, args) {
  if (args.has('table')) {
    yield* print(process, `${LISTED.map(tableEntry).join('')}\n`);
    return 0;
  }
  if (args.has('list')) {
    const asked = [...args.values('list'), ...args.operands];
    const all = [LISTED.slice(0, NAMES_IN_FIRST_ROW), LISTED.slice(NAMES_IN_FIRST_ROW)];
    const lines = asked.length > 0 ? asked.map(translate) : all.map((row) => row.join(' '));
    yield* print(process, `${lines.join('\n')}\n`);
    return 0;
  }
  const signal = mustFindSignal(args.value('signal') ?? 'TERM');
  if (args.operands.length === 0) throw new UsageError('no process ID specified');
  let status = 0;
  for (const word of args.operands) {
    if (!/^[+-]?\d+$/.test(word)) throw new Failure(`failed to parse argument: '${word}'`);
    const errno = process.kill(Number(word), signal);
    if (!errno) continue;
    yield* warn(process, `(${word}): ${errno.message}`);
    status = 1;
  }
  return status;
});
