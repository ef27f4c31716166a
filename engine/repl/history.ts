import type { HistoryEntry } from './history-entry.ts';

/** Past this many, the oldest entries are forgotten. */
export const HISTORY_SIZE = 10_000;

/** The command lines of all of a sandbox's prompts, in the order of their start. */
export class HistoryStore {
  /** Called with the entries that were made here, for whoever saves them or shares them. */
  onMade?: (entries: readonly HistoryEntry[]) => void;
  /** Called with the ids of the entries that the user erased here. */
  onErased?: (ids: readonly string[]) => void;
  private list: HistoryEntry[] = [];
  private readonly ids = new Set<string>();
  private forgotten = 0;

  /** Oldest first. */
  get entries(): readonly HistoryEntry[] {
    return this.list;
  }

  /** The number of the oldest entry. Forgetting it leaves the others their numbers. */
  get firstNumber(): number {
    return this.forgotten + 1;
  }

  /** Merges in entries from elsewhere. Those already here are ignored. */
  add(entries: readonly HistoryEntry[]): void {
    this.merge(entries);
  }

  /** As `add`, for entries that no other copy of the history has. Gives the number that were new. */
  make(entries: readonly HistoryEntry[]): number {
    const fresh = this.merge(entries);
    if (fresh.length > 0) this.onMade?.(fresh);
    return fresh.length;
  }

  /** Drops entries that were erased elsewhere. */
  remove(ids: readonly string[]): void {
    const gone = new Set(ids);
    this.list = this.list.filter(({ id }) => !gone.has(id));
    for (const id of gone) this.ids.delete(id);
  }

  /** As `remove`, for entries that other copies of the history still have. */
  erase(ids: readonly string[]): void {
    this.remove(ids);
    if (ids.length > 0) this.onErased?.(ids);
  }

  private merge(entries: readonly HistoryEntry[]): HistoryEntry[] {
    const fresh: HistoryEntry[] = [];
    for (const entry of entries) {
      if (!this.ids.has(entry.id)) fresh.push(entry);
      this.ids.add(entry.id);
    }
    this.list = this.list.concat(fresh).sort((left, right) => left.time - right.time);
    this.forgotten += this.list.splice(0, Math.max(0, this.list.length - HISTORY_SIZE)).length;
    return fresh;
  }
}
