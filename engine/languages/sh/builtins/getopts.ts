import { assign, getScalar, unsetBinding } from '../state/access.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { isName } from '../syntax/names.ts';
import { notAnIdentifier, readFlags } from './flags.ts';

/** One step through the arguments. Without a letter, the options are over. */
interface Scan {
  /** The next word to look at, from 1, and the place in it. */
  readonly index: number;
  readonly cursor?: number;
  readonly letter?: string;
  readonly value?: string;
  readonly problem?: 'illegal option' | 'option requires an argument';
}

function scan(shell: Shell, spec: string, args: readonly string[]): Scan {
  const index = Math.min(Math.max(1, parseInt(getScalar(shell, 'OPTIND') ?? '') || 1), args.length + 1);
  const word = args[index - 1] ?? '';
  if (word === '--') return { index: index + 1 };
  if (!/^-./.test(word)) return { index };
  const at = shell.optionCursor > 0 && shell.optionCursor < word.length ? shell.optionCursor : 1;
  const letter = word[at];
  const rest = word.slice(at + 1);
  const onward = rest ? { index, cursor: at + 1, letter } : { index: index + 1, letter };
  if (letter === ':' || !spec.includes(letter)) return { ...onward, problem: 'illegal option' };
  if (!spec.includes(`${letter}:`)) return onward;
  if (rest) return { index: index + 1, letter, value: rest };
  if (index < args.length) return { index: index + 2, letter, value: args[index] };
  return { ...onward, problem: 'option requires an argument' };
}

export const getopts: Builtin = (shell, argv) => {
  const [spec, name, ...args] = readFlags(argv, '').operands;
  if (name === undefined) throw new UsageError('');
  const {
    index,
    cursor = 0,
    letter,
    value,
    problem,
  } = scan(shell, spec, args.length > 0 ? args : shell.args);
  const isSilent = spec.startsWith(':');
  assign(shell, 'OPTIND', String(index));
  shell.optionCursor = cursor;

  const argument = problem && isSilent ? letter : value;
  if (argument === undefined) unsetBinding(shell, 'OPTARG');
  else assign(shell, 'OPTARG', argument);
  if (problem && !isSilent && getScalar(shell, 'OPTERR') !== '0') {
    shell.report(`${shell.scriptName}: ${problem} -- ${letter}\n`);
  }
  if (!isName(name)) throw new BuiltinError(notAnIdentifier(name));
  const mark = isSilent && problem === 'option requires an argument' ? ':' : '?';
  assign(shell, name, problem || !letter ? mark : letter);
  return letter ? 0 : 1;
};
