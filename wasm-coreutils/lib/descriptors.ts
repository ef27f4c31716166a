// Unbuffered calls on file descriptors. A failure gives -1 or false, and sets `errno`.

import { addressOf, storeText } from './bytes.ts';
import { succeeded } from './errno.ts';
import { doChores } from './pace.ts';
import { terminal_size } from './tidepool.ts';
import {
  fd_close,
  fd_filestat_set_size,
  fd_read,
  fd_seek,
  fd_write,
  path_open,
} from './wasi_snapshot_preview1.ts';

/** The descriptor that stands for the working directory in WASI's path calls. */
export const CWD = -100;

/** Flags for `open`. The low four are WASI's own. */
export enum Open {
  Create = 1,
  Directory = 2,
  Exclusive = 4,
  Truncate = 8,
  Read = 16,
  Write = 32,
  Append = 64,
  NonBlocking = 128,
  NoFollow = 256,
  /** What `>` does. */
  Overwrite = Write | Create | Truncate,
  /** What `>>` does. */
  Extend = Write | Create | Append,
}

export enum Whence {
  Start,
  Current,
  End,
}

const RIGHT_TO_READ: i64 = (1 << 1) | (1 << 14);
const RIGHT_TO_WRITE: i64 = (1 << 0) | (1 << 6) | (1 << 8) | (1 << 22);
const OTHER_RIGHTS: i64 = ((1 << 29) - 1) & ~(RIGHT_TO_READ | RIGHT_TO_WRITE);

const VECTOR = memory.data(8);
const RESULT = memory.data(8);

/** Returns a descriptor. A new file gets mode 666, less the umask. */
export function open(path: string, flags: i32 = Open.Read): i32 {
  doChores(); // Opening a FIFO waits.
  const rights =
    OTHER_RIGHTS | (flags & Open.Read ? RIGHT_TO_READ : 0) | (flags & Open.Write ? RIGHT_TO_WRITE : 0);
  const fdFlags = (flags & Open.Append ? 1 : 0) | (flags & Open.NonBlocking ? 4 : 0);
  const lookup = flags & Open.NoFollow ? 0 : 1;
  const result = path_open(CWD, lookup, addressOf(path), path.length, flags & 15, rights, 0, fdFlags, RESULT);
  return succeeded(result) ? load<i32>(RESULT) : -1;
}

export function close(fd: i32): void {
  fd_close(fd);
}

/** Reads up to `capacity` bytes, after flushing standard output. Returns how many: 0 at the end. */
export function read(fd: i32, target: usize, capacity: i32): i32 {
  doChores();
  store<usize>(VECTOR, target);
  store<i32>(VECTOR, capacity, 4);
  return succeeded(fd_read(fd, VECTOR, 1, RESULT)) ? load<i32>(RESULT) : -1;
}

export function writeAll(fd: i32, start: usize, length: i32): bool {
  for (let done = 0; done < length; done += load<i32>(RESULT)) {
    store<usize>(VECTOR, start + done);
    store<i32>(VECTOR, length - done, 4);
    if (!succeeded(fd_write(fd, VECTOR, 1, RESULT))) return false;
  }
  return true;
}

const TEXT_PIECE = 1024;

/** Allocates nothing, so it works when memory has run out. */
export function writeText(fd: i32, text: string): bool {
  const piece = memory.data(TEXT_PIECE);
  for (let done = 0; done < text.length; done += TEXT_PIECE) {
    const length = min(TEXT_PIECE, text.length - done);
    storeText(piece, text, done, length);
    if (!writeAll(fd, piece, length)) return false;
  }
  return true;
}

/** Returns the new offset. */
export function seek(fd: i32, offset: i64, whence: Whence): i64 {
  return succeeded(fd_seek(fd, offset, whence, RESULT)) ? load<i64>(RESULT) : -1;
}

export function truncate(fd: i32, size: i64): bool {
  return succeeded(fd_filestat_set_size(fd, size));
}

/** The width of the terminal behind `fd`, or -1 if it is none. */
export function terminalColumns(fd: i32): i32 {
  return terminal_size(fd, RESULT) == 0 ? load<i32>(RESULT) : -1;
}

export function isTerminal(fd: i32): bool {
  return terminalColumns(fd) >= 0;
}
