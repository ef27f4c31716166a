import type { ProgramLoader } from '../kernel/exec.ts';
import type { HistoryStore } from './history.ts';

/** The commands that read a sandbox's history. */
export function promptPrograms(history: HistoryStore): ReadonlyMap<string, ProgramLoader> {
  return new Map<string, ProgramLoader>([
    ['history', async () => (await import('./history-command.ts')).historyCommand(history)],
    ['out', async () => (await import('./out-command.ts')).outCommand(history)],
  ]);
}
