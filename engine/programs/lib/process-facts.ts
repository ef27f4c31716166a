// What `ps` and `pgrep` know of a process.
import { baseName } from '../../fs/paths.ts';
import type { Process } from '../../kernel/process.ts';

/** Linux keeps only this much of a process's name. */
export const NAME_LENGTH = 15;
export const NO_TERMINAL = '?';

export function nameOf(process: Process): string {
  return baseName(process.script ?? process.argv[0] ?? '').slice(0, NAME_LENGTH);
}

export function commandLineOf(process: Process): string {
  return process.argv
    .join(' ')
    .replaceAll('\n', ' ')
    .replace(/\p{Cc}/gu, '?');
}

/** The pid of the oldest process in its tree. */
export function sessionOf(process: Process): number {
  const [leader = process] = process.tree.members;
  return leader.pid;
}

export function terminalOf(process: Process): string {
  return process.tree.terminal ? 'tty' : NO_TERMINAL;
}

export function stateOf({ activity }: Process): string {
  if (activity === 'stopped') return 'T';
  return activity === 'running' ? 'R' : 'S';
}

export function ageSeconds(process: Process): number {
  return (Date.now() - process.startedAt) / 1000;
}

/** The items of a list that commas or spaces separate. */
export function listItems(lists: readonly string[]): string[] {
  return lists.flatMap((list) => list.split(/[\s,]+/)).filter((item) => item !== '');
}
