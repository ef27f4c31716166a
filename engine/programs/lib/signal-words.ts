// Signals as `kill` and `pkill` take them on a command line.
import { parseSignal } from '../../kernel/signals.ts';
import { Failure } from './errors.ts';

const OTHER_NAMES = new Map([
  ['POLL', 'IO'],
  ['IOT', 'ABRT'],
  ['CLD', 'CHLD'],
  ['EXIT', '0'],
  ['NULL', '0'],
]);

export function findSignal(word: string): number | undefined {
  return parseSignal(OTHER_NAMES.get(word.toUpperCase().replace(/^SIG/, '')) ?? word);
}

export function mustFindSignal(word: string): number {
  const signal = findSignal(word);
  if (signal === undefined) throw new Failure(`unknown signal name ${word}`);
  return signal;
}

/** Turns the first `-9` or `-KILL` into `--signal=…`. */
export function respellSignal(words: readonly string[]): string[] {
  const end = words.findIndex((word) => word === '--' || word.startsWith('--signal'));
  const index = words
    .slice(0, end < 0 ? undefined : end)
    .findIndex((word) => word.startsWith('-') && findSignal(word.slice(1)) !== undefined);
  return index < 0 ? [...words] : [`--signal=${words[index].slice(1)}`, ...words.toSpliced(index, 1)];
}
