// What command lines printed to the terminal, kept for `out`. Each line gets a stdout of its own, so what a
// background job prints later still counts as its line's.
import { type Terminal, TerminalFile } from '../kernel/terminal.ts';
import type { WaitQueue } from '../kernel/wait.ts';
import { GrowingBytes } from '../programs/lib/growing-bytes.ts';
import type { HistoryStore } from './history.ts';

/** Of one command line, and of all together. */
export const KEPT_BYTES = 1024 * 1024;
export const KEPT_BYTES_IN_ALL = 16 * KEPT_BYTES;
const KEPT_OUTPUTS = 1000;

/** A terminal's description that keeps the start of what is written to it. */
export class Recording extends TerminalFile {
  /** All that was written, kept or not. */
  total = 0;
  private readonly kept = new GrowingBytes();

  get bytes(): Uint8Array {
    return this.kept.bytes;
  }

  override write(bytes: Uint8Array): number | WaitQueue {
    const count = super.write(bytes);
    if (typeof count !== 'number') return count;
    if (this.total < KEPT_BYTES)
      this.kept.append(bytes.subarray(0, Math.min(count, KEPT_BYTES - this.total)));
    this.total += count;
    return count;
  }
}

export class OutputStore {
  /** By the id of their history entry, oldest first. */
  readonly byEntry = new Map<string, Recording>();
  /** Each terminal's last command line, which history may not have. */
  readonly previous = new WeakMap<Terminal, Recording>();

  add(recording: Recording, entryId: string | undefined): void {
    this.previous.set(recording.terminal, recording);
    if (entryId !== undefined) this.byEntry.set(entryId, recording);
    let total = [...this.byEntry.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);
    for (const [id, { bytes }] of this.byEntry) {
      if (total <= KEPT_BYTES_IN_ALL && this.byEntry.size <= KEPT_OUTPUTS) break;
      this.byEntry.delete(id);
      total -= bytes.length;
    }
  }
}

const stores = new WeakMap<HistoryStore, OutputStore>();

export function outputsOf(history: HistoryStore): OutputStore {
  const store = stores.get(history) ?? new OutputStore();
  stores.set(history, store);
  return store;
}
