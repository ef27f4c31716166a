// Calls on a path, which starts from an open folder.
import { EINVAL, EPERM, Errno } from '../../fs/errno.ts';
import type { Files, OpenOptions } from '../../fs/files.ts';
import type { Link } from '../../fs/wasmfs.ts';
import { PendingFifo, tryOpen } from '../../kernel/open.ts';
import { PREEMPT, type Syscall } from '../../kernel/wait.ts';
import { encodeText } from '../../text/utf8.ts';
import {
  errnoOf,
  FD_FLAGS,
  FOLLOW_SYMLINKS,
  type ImportTable,
  OPEN_FLAGS,
  RIGHTS,
  rightsOf,
  SUCCESS,
} from '../abi.ts';
import type { Guest } from '../guest.ts';
import { possibleRights } from './descriptors.ts';
import { setTimes } from './times.ts';

/** Walking a path costs about as much as this many simple steps. */
const PATH_COST = 40;

function openOptions(lookup: number, flags: number, rights: number, fdFlags: number): OpenOptions {
  const write = (rights & RIGHTS.write) !== 0;
  return {
    read: (rights & (RIGHTS.read | RIGHTS.readDirectory)) !== 0 || !write,
    write,
    create: (flags & OPEN_FLAGS.create) !== 0,
    directory: (flags & OPEN_FLAGS.directory) !== 0,
    exclusive: (flags & OPEN_FLAGS.exclusive) !== 0,
    truncate: (flags & OPEN_FLAGS.truncate) !== 0,
    append: (fdFlags & FD_FLAGS.append) !== 0,
    nonBlocking: (fdFlags & FD_FLAGS.nonBlocking) !== 0,
    noFollow: (lookup & FOLLOW_SYMLINKS) === 0,
  };
}

export function pathCalls(guest: Guest): ImportTable {
  const { process, grants } = guest;

  const inFolder = (fd: number, rights: number, use: (files: Files) => Errno | undefined): number => {
    process.fuel -= PATH_COST;
    const files = guest.folder(fd, rights);
    return errnoOf(files instanceof Errno ? files : use(files));
  };
  const withLink = (
    files: Files,
    path: string,
    lookup: number,
    use: (link: Link) => Errno | undefined,
  ): Errno | undefined => {
    const link = files.find(path, (lookup & FOLLOW_SYMLINKS) !== 0);
    return link instanceof Errno ? link : use(link);
  };

  return {
    path_open(
      folder: number,
      lookup: number,
      pointer: number,
      length: number,
      flags: number,
      base: bigint,
      inheriting: bigint,
      fdFlags: number,
      result: number,
    ) {
      const options = openOptions(lookup, flags, rightsOf(base), fdFlags);
      const needed =
        RIGHTS.open | (options.create ? RIGHTS.createFile : 0) | (options.truncate ? RIGHTS.pathSetSize : 0);
      const files = guest.folder(folder, needed);
      if (files instanceof Errno) return files.wasi;
      const path = guest.text(pointer, length);

      const deliver = (fd: number | Errno): number => {
        if (fd instanceof Errno) return fd.wasi;
        const parent = grants.get(folder);
        const file = process.descriptors.get(fd);
        if (parent && file) {
          grants.set(fd, {
            rights: rightsOf(base) & parent.inheriting & possibleRights(file),
            inheriting: rightsOf(inheriting) & parent.inheriting,
            confined: parent.confined,
            syncFlags: fdFlags & ~(FD_FLAGS.append | FD_FLAGS.nonBlocking),
          });
        }
        process.descriptors.markCloseOnExec(fd);
        guest.setU32(result, fd);
        return SUCCESS;
      };
      const openLater = function* (): Syscall<number> {
        if (process.fuel < 0) yield PREEMPT;
        return deliver(yield* process.open(path, options, files));
      };

      if ((process.fuel -= PATH_COST) < 0) return openLater();
      const opened = tryOpen(process, path, options, files);
      if (opened instanceof PendingFifo) return openLater();
      return deliver(opened instanceof Errno ? opened : process.descriptors.add(opened));
    },

    path_filestat_get: (fd: number, lookup: number, path: number, length: number, result: number) =>
      inFolder(fd, RIGHTS.pathStat, (files) =>
        withLink(files, guest.text(path, length), lookup, (link) => {
          guest.setStat(result, link.node.stat());
          return undefined;
        }),
      ),

    path_filestat_set_times: (
      fd: number,
      lookup: number,
      path: number,
      length: number,
      accessed: bigint,
      modified: bigint,
      flags: number,
    ) =>
      inFolder(fd, RIGHTS.pathSetTimes, (files) =>
        withLink(files, guest.text(path, length), lookup, (link) =>
          setTimes(files, link, accessed, modified, flags),
        ),
      ),

    path_create_directory: (fd: number, path: number, length: number) =>
      inFolder(fd, RIGHTS.createDirectory, (files) => files.makeDirectory(guest.text(path, length))),

    path_remove_directory: (fd: number, path: number, length: number) =>
      inFolder(fd, RIGHTS.removeDirectory, (files) => files.removeDirectory(guest.text(path, length))),

    path_unlink_file: (fd: number, path: number, length: number) =>
      inFolder(fd, RIGHTS.unlink, (files) => files.unlink(guest.text(path, length))),

    path_rename: (
      fd: number,
      path: number,
      length: number,
      newFd: number,
      newPath: number,
      newLength: number,
    ) =>
      inFolder(fd, RIGHTS.renameSource, (files) => {
        const destination = guest.folder(newFd, RIGHTS.renameTarget);
        if (destination instanceof Errno) return destination;
        return files.rename(guest.text(path, length), guest.text(newPath, newLength), destination);
      }),

    path_link: (
      fd: number,
      lookup: number,
      path: number,
      length: number,
      newFd: number,
      newPath: number,
      newLength: number,
    ) =>
      inFolder(fd, RIGHTS.linkSource, (files) => {
        // As other WASI hosts do, a confined program may not link through a symlink.
        if (files.confined && lookup & FOLLOW_SYMLINKS) return EINVAL;
        const destination = guest.folder(newFd, RIGHTS.linkTarget);
        if (destination instanceof Errno) return destination;
        const name = guest.text(newPath, newLength);
        return withLink(files, guest.text(path, length), lookup, (link) =>
          destination.makeHardLink(link, name),
        );
      }),

    path_symlink: (targetPointer: number, targetLength: number, fd: number, path: number, length: number) =>
      inFolder(fd, RIGHTS.symlink, (files) => {
        const target = guest.text(targetPointer, targetLength);
        return files.confined && target.startsWith('/')
          ? EPERM
          : files.makeSymlink(target, guest.text(path, length));
      }),

    path_readlink: (
      fd: number,
      path: number,
      length: number,
      buffer: number,
      capacity: number,
      result: number,
    ) =>
      inFolder(fd, RIGHTS.readLink, (files) => {
        const target = files.readLink(guest.text(path, length));
        if (target instanceof Errno) return target;
        const bytes = encodeText(target).subarray(0, capacity);
        guest.bytes(buffer, bytes.length).set(bytes);
        guest.setU32(result, bytes.length);
        return undefined;
      }),
  };
}
