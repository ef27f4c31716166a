// What changed since the host last heard. Writing only marks an inode; its bytes are copied later, and
// only from the first one that differs, so a growing log costs its new lines and no more.
import { NO_BYTES } from '../text/utf8.ts';
import { type FileKind, USER_ID } from './stat.ts';
import type { Inode } from './wasmfs.ts';

export interface JournalRecord {
  readonly inode: number;
  /** The names that the host knew, and those that it has now. None now means that it is gone. */
  readonly oldPaths: readonly string[];
  readonly paths: readonly string[];
  readonly kind: FileKind;
  readonly mode: number;
  readonly modified: number;
  readonly target: string;
  /** The content is the first `kept` bytes of the old content, then `tail`. */
  readonly kept: number;
  readonly tail: Uint8Array;
}

export class Journal {
  private readonly dirty = new Set<Inode>();

  get isEmpty(): boolean {
    return this.dirty.size === 0;
  }

  /** `from` is the first byte that changed, if any did. */
  mark(node: Inode, from = Infinity): void {
    // What root owns is the same in every sandbox, and a script cannot change it.
    if (node.uid !== USER_ID) return;
    if (from < node.reportedBytes) node.reportedBytes = from;
    if (node.links.length === 0 && node.reportedPaths.length === 0) this.dirty.delete(node);
    else this.dirty.add(node);
  }

  take(): JournalRecord[] {
    const records = Array.from(this.dirty, report);
    this.dirty.clear();
    return records;
  }
}

function report(node: Inode): JournalRecord {
  const paths = node.links.map((link) => link.path);
  const kept = paths.length > 0 ? node.reportedBytes : node.size;
  const record = {
    inode: node.ino,
    oldPaths: node.reportedPaths,
    paths,
    kind: node.kind,
    mode: node.perm,
    modified: node.mtime.getTime(),
    target: node.target,
    kept,
    // One array for all that are empty, since a message pays for each.
    tail: kept < node.size ? node.view(kept).slice() : NO_BYTES,
  };
  node.reportedPaths = paths;
  node.reportedBytes = node.size;
  return record;
}
