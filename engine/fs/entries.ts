// Files as the host sees them: immutable values, which snapshots share.

interface EntryBase {
  /** Permission bits. */
  readonly mode: number;
  /** Milliseconds since the epoch. */
  readonly modified: number;
  /** Entries with the same number are hard links to one file. */
  readonly inode?: number;
}

export type FileEntry =
  | (EntryBase & { readonly kind: 'file'; readonly content: Uint8Array })
  | (EntryBase & { readonly kind: 'symlink'; readonly target: string })
  | (EntryBase & { readonly kind: 'directory' | 'fifo' });

export interface FileChange {
  readonly path: string;
  /** Undefined when it was removed. */
  readonly entry: FileEntry | undefined;
}
