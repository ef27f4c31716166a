// A page that is closing cannot wait for IndexedDB, so its last keystrokes go to localStorage, which is synchronous.
import type { DeskRecord } from '../model/records.ts';

const keyOf = (space: string): string => `tidepool.rescue.${space}`;

export function leaveRescue(space: string, desk: DeskRecord): void {
  try {
    localStorage.setItem(keyOf(space), JSON.stringify(desk));
  } catch {
    // Blocked or full. The write to IndexedDB that is under way is then the only one.
  }
}

export function clearRescue(space: string): void {
  try {
    localStorage.removeItem(keyOf(space));
  } catch {
    // Blocked, so there is none.
  }
}

/** The rescued desk if it is newer than `saved`, and otherwise `saved`. */
export function newestDesk(space: string, saved: DeskRecord): DeskRecord {
  try {
    const rescued = JSON.parse(localStorage.getItem(keyOf(space)) ?? 'null') as DeskRecord | null;
    return rescued?.version === 1 && rescued.time >= saved.time ? rescued : saved;
  } catch {
    return saved;
  }
}
