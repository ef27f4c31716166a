// `trap` and `kill`.
import { ESRCH } from '../../../fs/errno.ts';
import { parseSignal, SIGNAL_NAMES } from '../../../kernel/signals.ts';
import { print, printLines } from '../exec/output.ts';
import { DEBUG, ERR, EXIT, RETURN, setTrap } from '../exec/traps.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import { parseDecimal } from '../state/integer.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import { singleQuote } from '../syntax/quote.ts';
import { readFlags } from './flags.ts';
import { findJob } from './jobs.ts';
import { eachOperand } from './operands.ts';

const PSEUDO_SIGNALS = new Map(Object.entries({ EXIT, DEBUG, ERR, RETURN }));
const TABLE_COLUMNS = 5;

function findSignal(word: string): number | undefined {
  return PSEUDO_SIGNALS.get(word.toUpperCase()) ?? parseSignal(String(parseDecimal(word) ?? word));
}

function signalOf(word: string): number {
  const signal = findSignal(word);
  if (signal === undefined) throw new BuiltinError(`${word}: invalid signal specification`);
  return signal;
}

function nameOf(signal: number, prefix: string): string {
  const [pseudo] = [...PSEUDO_SIGNALS].find(([, number]) => number === signal) ?? [];
  return pseudo ?? (SIGNAL_NAMES[signal] ? prefix + SIGNAL_NAMES[signal] : String(signal));
}

function printTable(shell: Shell): Step<number> {
  const cells = SIGNAL_NAMES.flatMap((name, signal) =>
    name ? `${String(signal).padStart(2)}) SIG${name}` : [],
  );
  return print(
    shell,
    `${cells.map((cell, index) => cell + ((index + 1) % TABLE_COLUMNS ? '\t' : '\n')).join('')}\n`,
  );
}

function printTraps(shell: Shell, words: readonly string[]): Step<number> {
  const ignored = Array.from(shell.origin.ignoredSignals, (signal) => [signal, ''] as const);
  const traps = new Map([...ignored, ...(shell.listedTraps ?? shell.traps)]);
  const signals = words.length > 0 ? [] : [...traps.keys()].sort((left, right) => left - right);
  const status = eachOperand(shell, 'trap', words, (word) => signals.push(signalOf(word)));
  const lines = signals.flatMap((signal) => {
    const action = traps.get(signal);
    return action === undefined
      ? []
      : `trap -- ${singleQuote(action)} ${nameOf(signal, shell.options.posix ? '' : 'SIG')}`;
  });
  return printLines(shell, lines, status);
}

export const trap: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'lp');
  const { operands } = flags;
  if (flags.has('l')) return printTable(shell);
  if (flags.has('p') || operands.length === 0) return printTraps(shell, operands);
  const [first] = operands;
  const hasNoAction = findSignal(first) !== undefined && (operands.length === 1 || /^\d+$/.test(first));
  if (!hasNoAction && operands.length === 1) throw new UsageError('');
  shell.listedTraps = undefined;
  return eachOperand(shell, 'trap', operands.slice(hasNoAction ? 0 : 1), (word) =>
    setTrap(shell, signalOf(word), hasNoAction || first === '-' ? undefined : first),
  );
};

function translateSignals(shell: Shell, words: readonly string[]): Step<number> {
  if (words.length === 0) return printTable(shell);
  const lines: string[] = [];
  const status = eachOperand(shell, 'kill', words, (word) => {
    const number = Number(parseDecimal(word));
    // The status of a death by a signal names that signal.
    if (number >= 0)
      lines.push(nameOf(signalOf(number > 128 && number < 128 + DEBUG ? String(number - 128) : word), ''));
    else lines.push(String(signalOf(word)));
  });
  return printLines(shell, lines, status);
}

function send(shell: Shell, target: string, signal: number): void {
  if (target.startsWith('%')) return findJob(shell, target).signal(signal);
  const pid = parseDecimal(target);
  if (pid === undefined) throw new BuiltinError(`${target}: arguments must be process or job IDs`);
  if (shell.process.kill(Number(pid), signal)) throw new BuiltinError(`(${pid}) - ${ESRCH.message}`);
}

export const kill: Builtin = (shell, argv) => {
  let name: string | undefined;
  let index = 1;
  for (; argv[index]?.startsWith('-'); index++) {
    const word = argv[index];
    if (word === '--help') throw new UsageError(word);
    if (word === '-l' || word === '-L')
      return translateSignals(
        shell,
        argv.slice(index + 1).filter((each) => each !== '--'),
      );
    if (word === '--') index++;
    // After the signal, a negative number is a process group.
    if (word === '--' || name !== undefined) break;
    if (word === '-s' || word === '-n') name = argv[++index];
    else name = word.slice(/^-(?:s[A-Z]|n\d)/.test(word) ? 2 : 1);
    if (name === undefined) throw new BuiltinError(`${word}: option requires an argument`);
  }
  const signal = signalOf(name ?? 'TERM');
  if (signal >= DEBUG) throw new BuiltinError(`${name}: invalid signal specification`);
  if (index >= argv.length) throw new UsageError('');
  return eachOperand(shell, 'kill', argv.slice(index), (target) => send(shell, target, signal));
};
