export type FileKind = 'file' | 'directory' | 'symlink' | 'fifo' | 'device';

export const USER_ID = 1000;
export const ROOT_ID = 0;

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;
export const STICKY = 0o1000;
export const PERMISSION_BITS = 0o7777;

/** The type bits of st_mode. */
export const KIND_BITS: Readonly<Record<FileKind, number>> = {
  fifo: 0o010000,
  device: 0o020000,
  directory: 0o040000,
  file: 0o100000,
  symlink: 0o120000,
};

export interface Timestamp {
  /** Whole milliseconds since the epoch. */
  readonly ms: number;
  /** Nanoseconds past that millisecond. */
  readonly nanos: number;
}

export interface Stat {
  readonly kind: FileKind;
  /** Permission bits. */
  readonly mode: number;
  readonly inode: number;
  readonly links: number;
  /** Also the group. */
  readonly owner: number;
  readonly size: number;
  /** A device's major number times 256, plus its minor. */
  readonly device: number;
  readonly accessed: Timestamp;
  readonly modified: Timestamp;
  readonly changed: Timestamp;
}

export function compareTimes(left: Timestamp, right: Timestamp): number {
  return left.ms - right.ms || left.nanos - right.nanos;
}
