// The numbers of WASI preview 1.
import type { Errno } from '../fs/errno.ts';
import type { FileKind } from '../fs/stat.ts';
import type { Syscall } from '../kernel/wait.ts';

export const SUCCESS = 0;

/** What an import gives: an errno at once, or a system call to wait for, which then gives one. */
export type Answer = number | Syscall<number>;
export type ImportTable = Record<string, (...args: never[]) => Answer | undefined>;

export function errnoOf(failure: Errno | undefined): number {
  return failure ? failure.wasi : SUCCESS;
}

/** Our own modules give this as a path call's folder, to mean the working directory. */
export const WORKING_DIRECTORY = -100;

/** WASI has no type for a FIFO. */
export const FILE_TYPES: Readonly<Record<FileKind, number>> = {
  fifo: 0,
  device: 2,
  directory: 3,
  file: 4,
  symlink: 7,
};

export const FD_FLAGS = { append: 1, nonBlocking: 4 } as const;
export const OPEN_FLAGS = { create: 1, directory: 2, exclusive: 4, truncate: 8 } as const;
export const TIME_FLAGS = { accessed: 1, accessedNow: 2, modified: 4, modifiedNow: 8 } as const;
export const FOLLOW_SYMLINKS = 1;

/** All 30 rights fit in a small integer. */
export const RIGHTS = {
  dataSync: 1 << 0,
  read: 1 << 1,
  seek: 1 << 2,
  setFlags: 1 << 3,
  sync: 1 << 4,
  tell: 1 << 5,
  write: 1 << 6,
  advise: 1 << 7,
  allocate: 1 << 8,
  createDirectory: 1 << 9,
  createFile: 1 << 10,
  linkSource: 1 << 11,
  linkTarget: 1 << 12,
  open: 1 << 13,
  readDirectory: 1 << 14,
  readLink: 1 << 15,
  renameSource: 1 << 16,
  renameTarget: 1 << 17,
  pathStat: 1 << 18,
  pathSetSize: 1 << 19,
  pathSetTimes: 1 << 20,
  stat: 1 << 21,
  setSize: 1 << 22,
  setTimes: 1 << 23,
  symlink: 1 << 24,
  removeDirectory: 1 << 25,
  unlink: 1 << 26,
  poll: 1 << 27,
} as const;

export const ALL_RIGHTS = (1 << 28) - 1;
const POSITION_RIGHTS = RIGHTS.seek | RIGHTS.tell;
const CONTENT_RIGHTS = RIGHTS.read | RIGHTS.write | RIGHTS.allocate | RIGHTS.setSize | POSITION_RIGHTS;
const SHARED_RIGHTS =
  RIGHTS.dataSync |
  RIGHTS.setFlags |
  RIGHTS.sync |
  RIGHTS.advise |
  RIGHTS.stat |
  RIGHTS.setTimes |
  RIGHTS.poll;

export const FILE_RIGHTS = SHARED_RIGHTS | CONTENT_RIGHTS;
export const DIRECTORY_RIGHTS = ALL_RIGHTS & ~CONTENT_RIGHTS;
/** wasi-libc's isatty looks for a device that cannot seek. */
export const STREAM_RIGHTS = FILE_RIGHTS & ~POSITION_RIGHTS;

export function rightsOf(mask: bigint): number {
  return Number(mask & BigInt(ALL_RIGHTS));
}
