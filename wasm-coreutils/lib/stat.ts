// What is known about a file. A failure gives null, and sets `errno`.

import { addressOf } from './bytes.ts';
import { succeeded } from './errno.ts';
import * as host from './tidepool.ts';

/** The type bits of a mode. */
export enum FileType {
  Fifo = 0o010000,
  CharacterDevice = 0o020000,
  Directory = 0o040000,
  BlockDevice = 0o060000,
  Regular = 0o100000,
  Symlink = 0o120000,
  Socket = 0o140000,
}

/** The size of the disk's blocks, as far as tools report one. */
export const BLOCK_BYTES = 4096;

/** The fields are in the order in which the engine fills them. Times are nanoseconds since the epoch. */
export class Stat {
  device: i64 = 0;
  inode: i64 = 0;
  private wasiType: i64 = 0;
  links: i64 = 0;
  size: i64 = 0;
  accessed: i64 = 0;
  modified: i64 = 0;
  changed: i64 = 0;
  mode: i32 = 0;
  uid: i32 = 0;
  gid: i32 = 0;
  rdev: i32 = 0;

  get type(): FileType {
    return this.mode & 0o170000;
  }

  get permissions(): i32 {
    return this.mode & 0o7777;
  }

  get isFile(): bool {
    return this.type == FileType.Regular;
  }

  get isDirectory(): bool {
    return this.type == FileType.Directory;
  }

  get isSymlink(): bool {
    return this.type == FileType.Symlink;
  }

  /** The 512-byte blocks that it would take on a disk with blocks of 4 KiB. */
  get blocks(): i64 {
    return this.isFile || this.isDirectory ? ((this.size + 4095) >> 12) << 3 : 0;
  }

  isSameFile(other: Stat | null): bool {
    return other !== null && this.inode == other.inode && this.device == other.device;
  }
}

export function stat(path: string, followLinks: bool = true): Stat | null {
  const result = new Stat();
  return succeeded(host.stat(addressOf(path), path.length, followLinks, changetype<usize>(result)))
    ? result
    : null;
}

export function lstat(path: string): Stat | null {
  return stat(path, false);
}

export function fstat(fd: i32): Stat | null {
  const result = new Stat();
  return succeeded(host.fstat(fd, changetype<usize>(result))) ? result : null;
}

/** Follows links. */
export function isDirectory(path: string): bool {
  const status = stat(path);
  return status !== null && status.isDirectory;
}
