import type { FileEntry } from 'tidepool-sh';

export function sameBytes(left: Uint8Array | undefined, right: Uint8Array | undefined): boolean {
  if (left === right) return true;
  if (!left || !right || left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/** Equal in all but their times. */
export function sameEntry(left: FileEntry | undefined, right: FileEntry | undefined): boolean {
  if (!left || !right) return left === right;
  if (left.kind !== right.kind || left.mode !== right.mode) return false;
  if (left.kind === 'symlink' && right.kind === 'symlink') return left.target === right.target;
  return sameBytes(contentOf(left), contentOf(right));
}

export function contentOf(entry: FileEntry | undefined): Uint8Array | undefined {
  return entry?.kind === 'file' ? entry.content : undefined;
}

export function textEntry(text: string): FileEntry {
  return { kind: 'file', mode: 0o644, modified: Date.now(), content: new TextEncoder().encode(text) };
}
