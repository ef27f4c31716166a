// The host's copy of the user's files, kept from the journal. It serves snapshots and watchers, and it is
// what a new worker starts from when the old one had to be ended.
import type { FileChange, FileEntry } from '../../fs/entries.ts';
import type { JournalRecord } from '../../fs/journal.ts';
import type { Snapshot } from '../api.ts';

/** Entries are never changed, but a log can still grow in place: its old entry sees only the old length. */
function contentOf({ kept, tail }: JournalRecord, previous: FileEntry | undefined): Uint8Array {
  if (kept === 0 || previous?.kind !== 'file') return tail;
  const old = previous.content;
  if (tail.length === 0 && kept === old.length) return old;
  const size = kept + tail.length;
  const isAppend = kept === old.length;
  if (isAppend && size <= old.buffer.byteLength) {
    const grown = new Uint8Array(old.buffer, 0, size);
    grown.set(tail, kept);
    return grown;
  }
  const content = new Uint8Array(isAppend ? Math.ceil(size * 1.5) : size).subarray(0, size);
  content.set(old.subarray(0, kept));
  content.set(tail, kept);
  return content;
}

function entryOf(record: JournalRecord, previous: FileEntry | undefined): FileEntry {
  const { kind, mode, modified } = record;
  const common = { mode, modified, ...(record.paths.length > 1 && { inode: record.inode }) };
  if (kind === 'file') return { kind, ...common, content: contentOf(record, previous) };
  if (kind === 'symlink') return { kind, ...common, target: record.target };
  return { kind: kind === 'directory' ? kind : 'fifo', ...common };
}

const byPath = (left: FileChange, right: FileChange): number => (left.path < right.path ? -1 : 1);

export class Mirror {
  private readonly entries = new Map<string, FileEntry>();

  snapshot(): Snapshot {
    return new Map(this.entries);
  }

  /** Gives the changes, a folder before its content. */
  apply(records: readonly JournalRecord[]): FileChange[] {
    const changes = new Map<string, FileEntry | undefined>();
    for (const { oldPaths } of records) for (const path of oldPaths) changes.set(path, undefined);
    for (const record of records) {
      if (record.paths.length === 0) continue;
      const entry = entryOf(record, this.entries.get(record.oldPaths[0]));
      for (const path of record.paths) changes.set(path, entry);
    }
    for (const [path, entry] of changes) {
      if (entry) this.entries.set(path, entry);
      else this.entries.delete(path);
    }
    return Array.from(changes, ([path, entry]) => ({ path, entry })).sort(byPath);
  }
}

/** What turns the files of `from` into those of `to`. */
export function changesBetween(from: Snapshot, to: Snapshot): FileChange[] {
  const changes: FileChange[] = [];
  for (const path of from.keys()) if (!to.has(path)) changes.push({ path, entry: undefined });
  for (const [path, entry] of to) {
    // A folder's time is put back with its content, and hard links are made anew as a group.
    const isSame = entry === from.get(path) && entry.kind !== 'directory' && entry.inode === undefined;
    if (!isSame) changes.push({ path, entry });
  }
  return changes;
}
