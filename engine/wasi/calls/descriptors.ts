// Calls on a descriptor, other than moving bytes.
import { EBADF, EINVAL, ENAMETOOLONG, ENOTCAPABLE, ENOTDIR, ENOTSOCK, Errno } from '../../fs/errno.ts';
import { type DirectoryEntry, entriesOf } from '../../fs/files.ts';
import type { Link } from '../../fs/wasmfs.ts';
import { DiskFile, type OpenFile } from '../../kernel/open-file.ts';
import { encodeText } from '../../text/utf8.ts';
import {
  DIRECTORY_RIGHTS,
  errnoOf,
  FD_FLAGS,
  FILE_RIGHTS,
  FILE_TYPES,
  type ImportTable,
  RIGHTS,
  rightsOf,
  STREAM_RIGHTS,
  SUCCESS,
} from '../abi.ts';
import type { Grant, Guest } from '../guest.ts';
import { setTimes } from './times.ts';

const DIRENT_SIZE = 24;
const LAST_ADVICE = 5;

/** One for all entries, since making a buffer costs more than filling it. */
const header = new Uint8Array(DIRENT_SIZE);
const headerView = new DataView(header.buffer);

/** Each open folder's entries as they were when reading began, so that reading in pieces stays linear. */
const listings = new WeakMap<OpenFile, DirectoryEntry[]>();

/** The rights that mean something for this kind of description. */
export function possibleRights(file: OpenFile): number {
  const { kind } = file.link.node;
  if (kind === 'directory') return DIRECTORY_RIGHTS;
  const rights = kind === 'fifo' || file.terminal ? STREAM_RIGHTS : FILE_RIGHTS;
  return rights & ~(file.readable ? 0 : RIGHTS.read) & ~(file.writable ? 0 : RIGHTS.write);
}

function listing(link: Link): DirectoryEntry[] {
  return [
    { name: '.', kind: 'directory', inode: link.node.ino },
    { name: '..', kind: 'directory', inode: (link.parent ?? link).node.ino },
    ...entriesOf(link),
  ];
}

/** Writes as much of the entry as fits at `at`, and gives where that ends. */
function writeEntry(target: Uint8Array, at: number, entry: DirectoryEntry, nextCookie: number): number {
  const name = encodeText(entry.name);
  headerView.setBigUint64(0, BigInt(nextCookie), true);
  headerView.setBigUint64(8, BigInt(entry.inode), true);
  headerView.setUint32(16, name.length, true);
  headerView.setUint8(20, FILE_TYPES[entry.kind]);
  let end = at;
  for (const part of [header, name]) {
    const fitting = end + part.length <= target.length ? part : part.subarray(0, target.length - end);
    target.set(fitting, end);
    end += fitting.length;
  }
  return end;
}

export function descriptorCalls(guest: Guest): ImportTable {
  const { descriptors } = guest.process;
  const { grants } = guest;

  const withFile = (fd: number, rights: number, use: (file: OpenFile) => Errno | undefined): number => {
    const file = guest.file(fd, rights);
    return errnoOf(file instanceof Errno ? file : use(file));
  };
  const grantOf = (fd: number, file: OpenFile): Grant =>
    grants.get(fd) ?? { rights: possibleRights(file), inheriting: 0, confined: !guest.isOurs };
  const withPreopen = (fd: number, use: (name: Uint8Array) => Errno | undefined): number => {
    const name = grants.get(fd)?.preopen;
    return errnoOf(name === undefined ? EBADF : use(encodeText(name)));
  };
  const notSocket = (fd: number): number => withFile(fd, 0, () => ENOTSOCK);

  return {
    fd_close(fd: number) {
      grants.delete(fd);
      return errnoOf(descriptors.close(fd));
    },

    fd_renumber(from: number, to: number) {
      const file = descriptors.get(from);
      if (!file || !descriptors.get(to)) return EBADF.wasi;
      if (from === to) return SUCCESS;
      descriptors.set(to, file);
      descriptors.close(from);
      const grant = grants.get(from);
      grants.delete(from);
      if (grant) grants.set(to, grant);
      else grants.delete(to);
      return SUCCESS;
    },

    fd_fdstat_get: (fd: number, result: number) =>
      withFile(fd, 0, (file) => {
        const { rights, inheriting, syncFlags = 0 } = grantOf(fd, file);
        const flags = (file.append ? FD_FLAGS.append : 0) | (file.nonBlocking ? FD_FLAGS.nonBlocking : 0);
        guest.setU64(result, FILE_TYPES[file.link.node.kind] | ((flags | syncFlags) << 16));
        guest.setU64(result + 8, rights);
        guest.setU64(result + 16, inheriting);
        return undefined;
      }),

    fd_fdstat_set_flags: (fd: number, flags: number) =>
      withFile(fd, 0, (file) => {
        file.append = (flags & FD_FLAGS.append) !== 0;
        file.nonBlocking = (flags & FD_FLAGS.nonBlocking) !== 0;
        return undefined;
      }),

    fd_fdstat_set_rights: (fd: number, base: bigint, inheriting: bigint) =>
      withFile(fd, 0, (file) => {
        const old = grantOf(fd, file);
        const grant = { ...old, rights: rightsOf(base), inheriting: rightsOf(inheriting) };
        if (grant.rights & ~old.rights || grant.inheriting & ~old.inheriting) return ENOTCAPABLE;
        grants.set(fd, grant);
        return undefined;
      }),

    fd_filestat_get: (fd: number, result: number) =>
      withFile(fd, 0, (file) => {
        guest.setStat(result, file.stat());
        return undefined;
      }),

    fd_filestat_set_size: (fd: number, size: bigint) =>
      withFile(fd, RIGHTS.setSize, (file) => (file instanceof DiskFile ? file.resize(Number(size)) : EINVAL)),

    fd_filestat_set_times: (fd: number, accessed: bigint, modified: bigint, flags: number) =>
      withFile(fd, 0, (file) => setTimes(guest.process.files, file.link, accessed, modified, flags)),

    fd_allocate: (fd: number, offset: bigint, length: bigint) =>
      withFile(fd, RIGHTS.allocate, (file) => {
        if (!(file instanceof DiskFile) || !file.writable) return EBADF;
        const size = Number(offset + length);
        return size > file.stat().size ? file.resize(size) : undefined;
      }),

    // Everything is in memory, so there is nothing to prefetch and nothing to flush.
    fd_advise: (fd: number, _offset: bigint, _length: bigint, advice: number) =>
      withFile(fd, RIGHTS.advise, (file) => {
        if (file.link.node.kind === 'directory') return EBADF;
        return advice > LAST_ADVICE ? EINVAL : undefined;
      }),
    fd_sync: (fd: number) => withFile(fd, 0, () => undefined),
    fd_datasync: (fd: number) => withFile(fd, 0, () => undefined),

    fd_readdir: (fd: number, buffer: number, capacity: number, cookie: bigint, result: number) =>
      withFile(fd, RIGHTS.readDirectory, (file) => {
        if (file.link.node.kind !== 'directory') return ENOTDIR;
        const entries = (cookie === 0n ? undefined : listings.get(file)) ?? listing(file.link);
        listings.set(file, entries);
        const target = guest.bytes(buffer, capacity);
        let used = 0;
        // The last entry may be cut short: a full buffer tells the caller that there is more.
        for (let index = Number(cookie); index >= 0 && index < entries.length && used < capacity; index++) {
          used = writeEntry(target, used, entries[index], index + 1);
        }
        guest.setU32(result, used);
        return undefined;
      }),

    fd_prestat_get: (fd: number, result: number) =>
      withPreopen(fd, (name) => {
        guest.setU32(result, 0);
        guest.setU32(result + 4, name.length);
        return undefined;
      }),

    fd_prestat_dir_name: (fd: number, buffer: number, capacity: number) =>
      withPreopen(fd, (name) => {
        if (name.length > capacity) return ENAMETOOLONG;
        guest.bytes(buffer, name.length).set(name);
        return undefined;
      }),

    sock_accept: notSocket,
    sock_recv: notSocket,
    sock_send: notSocket,
    sock_shutdown: notSocket,
  };
}
