// Calls on paths. A failure gives false or null, and sets `errno`.

import { addressOf, toText } from './bytes.ts';
import { close, CWD, open, Open } from './descriptors.ts';
import { succeeded } from './errno.ts';
import * as host from './tidepool.ts';
import * as wasi from './wasi_snapshot_preview1.ts';

const PATH_MAX = 4096;
const RESULT = memory.data(8);

/** Flags for `access`. */
export enum Access {
  Exists = 0,
  Execute = 1,
  Write = 2,
  Read = 4,
}

export function access(path: string, wanted: i32): bool {
  return succeeded(host.access(addressOf(path), path.length, wanted));
}

export function chmod(path: string, mode: i32): bool {
  return succeeded(host.chmod(addressOf(path), path.length, mode));
}

export function currentUmask(): i32 {
  return host.umask(-1);
}

/** The new folder gets mode 777, less the umask. */
export function makeDirectory(path: string): bool {
  return succeeded(wasi.path_create_directory(CWD, addressOf(path), path.length));
}

export function makeFifo(path: string, mode: i32): bool {
  return succeeded(host.mkfifo(addressOf(path), path.length, mode));
}

export function removeDirectory(path: string): bool {
  return succeeded(wasi.path_remove_directory(CWD, addressOf(path), path.length));
}

export function unlink(path: string): bool {
  return succeeded(wasi.path_unlink_file(CWD, addressOf(path), path.length));
}

export function rename(from: string, to: string): bool {
  return succeeded(wasi.path_rename(CWD, addressOf(from), from.length, CWD, addressOf(to), to.length));
}

export function hardLink(target: string, path: string, followLinks: bool = false): bool {
  const lookup = i32(followLinks);
  return succeeded(
    wasi.path_link(CWD, lookup, addressOf(target), target.length, CWD, addressOf(path), path.length),
  );
}

export function symlink(target: string, path: string): bool {
  return succeeded(wasi.path_symlink(addressOf(target), target.length, CWD, addressOf(path), path.length));
}

export function readLink(path: string): string | null {
  const buffer = changetype<usize>(new ArrayBuffer(PATH_MAX));
  if (!succeeded(wasi.path_readlink(CWD, addressOf(path), path.length, buffer, PATH_MAX, RESULT)))
    return null;
  return toText(buffer, load<i32>(RESULT));
}

/** For `setTimes`: leave this time as it is. */
export const TIME_UNCHANGED: i64 = i64.MIN_VALUE;
/** For `setTimes`: the present, which anyone who may write the file can set. */
export const TIME_NOW: i64 = i64.MIN_VALUE + 1;

/** WASI's flags for setting two times. */
export function timeFlags(accessed: i64, modified: i64): i32 {
  const forAccess = accessed == TIME_UNCHANGED ? 0 : accessed == TIME_NOW ? 2 : 1;
  return forAccess | (modified == TIME_UNCHANGED ? 0 : modified == TIME_NOW ? 8 : 4);
}

/** Times are nanoseconds since the epoch. */
export function setTimes(path: string, accessed: i64, modified: i64, followLinks: bool = true): bool {
  const flags = timeFlags(accessed, modified);
  return succeeded(
    wasi.path_filestat_set_times(
      CWD,
      i32(followLinks),
      addressOf(path),
      path.length,
      accessed,
      modified,
      flags,
    ),
  );
}

export function workingDirectory(): string {
  const length = host.getcwd(0, 0);
  const buffer = changetype<usize>(new ArrayBuffer(<i32>length));
  host.getcwd(buffer, length);
  return toText(buffer, <i32>length);
}

export function changeDirectory(path: string): bool {
  return succeeded(host.chdir(addressOf(path), path.length));
}

const LISTING_BYTES = 8192;
/** WASI's dirent: the next cookie at 0, the name's length at 16, and then the name. */
const DIRENT_BYTES = 24;

/** The names in a folder, without "." and "..", in the filesystem's order. */
export function readDirectory(path: string): string[] | null {
  const fd = open(path, Open.Read | Open.Directory);
  if (fd < 0) return null;
  const names: string[] = [];
  const buffer = changetype<usize>(new ArrayBuffer(LISTING_BYTES));
  let cookie: i64 = 0;
  let ok = true;
  for (let used = LISTING_BYTES; ok && used == LISTING_BYTES;) {
    ok = succeeded(wasi.fd_readdir(fd, buffer, LISTING_BYTES, cookie, RESULT));
    used = ok ? load<i32>(RESULT) : 0;
    for (let at = 0; at + DIRENT_BYTES <= used;) {
      const entry = buffer + at;
      const length = load<i32>(entry, 16);
      at += DIRENT_BYTES + length;
      if (at > used) break;
      cookie = load<i64>(entry);
      const name = toText(entry + DIRENT_BYTES, length);
      if (name != '.' && name != '..') names.push(name);
    }
  }
  close(fd);
  return ok ? names : null;
}
