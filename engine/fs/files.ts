// The filesystem as one process sees it: from its working directory, with its umask and the user's rights.
// Every call answers at once. One that can fail gives an Errno, and undefined where it has nothing else to give.
import {
  EACCES,
  EBUSY,
  EEXIST,
  EINVAL,
  EISDIR,
  ELOOP,
  ENOENT,
  ENOTDIR,
  ENOTEMPTY,
  EPERM,
  Errno,
} from './errno.ts';
import type { FileSystem } from './file-system.ts';
import { EXECUTE, type FileKind, READ, type Stat, STICKY, type Timestamp, USER_ID, WRITE } from './stat.ts';
import { type LastLink, type Place, type Viewpoint, walk } from './walk.ts';
import type { Link } from './wasmfs.ts';

export interface OpenOptions {
  readonly read?: boolean;
  readonly write?: boolean;
  readonly append?: boolean;
  readonly create?: boolean;
  /** With `create`: fail if it exists. */
  readonly exclusive?: boolean;
  readonly truncate?: boolean;
  /** Fail unless it is a folder. */
  readonly directory?: boolean;
  readonly noFollow?: boolean;
  readonly nonBlocking?: boolean;
  /** For a new file, before the umask. 0o666 by default. */
  readonly mode?: number;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly kind: FileKind;
  readonly inode: number;
}

/** A time to set: `now`, or undefined to leave it. */
export type NewTime = Timestamp | 'now' | undefined;

const isDot = (name: string): boolean => name === '.' || name === '..';

export class Files implements Viewpoint {
  readonly system: FileSystem;
  directory: Link;
  umask: number;
  confined = false;
  descriptorLink: ((fd: number) => Link | undefined) | undefined;

  constructor(system: FileSystem, directory = system.root, umask = 0o022) {
    this.system = system;
    this.directory = directory;
    this.umask = umask;
  }

  /** The working directory's physical path. */
  get cwd(): string {
    return this.directory.path;
  }

  /** The view from an open folder. If `confined`, no path may leave it. */
  at(directory: Link, confined: boolean): Files {
    const view = new Files(this.system, directory, this.umask);
    view.confined = confined;
    view.descriptorLink = this.descriptorLink;
    return view;
  }

  find(path: string, follow = true): Link | Errno {
    const place = walk(this, path, follow ? 'follow' : 'nofollow');
    if (place instanceof Errno) return place;
    if (!place.link) return ENOENT;
    return place.trailingSlash && place.link.node.kind !== 'directory' ? ENOTDIR : place.link;
  }

  stat(path: string, follow = true): Stat | Errno {
    const link = this.find(path, follow);
    return link instanceof Errno ? link : link.node.stat();
  }

  /** What is at `path`, or undefined if nothing can be reached there. */
  kindOf(path: string, follow = true): FileKind | undefined {
    const link = this.find(path, follow);
    return link instanceof Errno ? undefined : link.node.kind;
  }

  /** `wanted` is a mask of READ, WRITE and EXECUTE. */
  access(path: string, wanted: number): Errno | undefined {
    const link = this.find(path);
    if (link instanceof Errno) return link;
    return link.node.allows(wanted) ? undefined : EACCES;
  }

  realPath(path: string): string | Errno {
    const link = this.find(path);
    if (link instanceof Errno) return link;
    return link.attached ? link.path : ENOENT;
  }

  readLink(path: string): string | Errno {
    const link = this.find(path, false);
    if (link instanceof Errno) return link;
    return link.node.kind === 'symlink' ? link.node.target : EINVAL;
  }

  /** Sorted by name, without `.` and `..`. */
  readDirectory(path: string): DirectoryEntry[] | Errno {
    const link = this.open(path, { read: true, directory: true });
    return link instanceof Errno ? link : entriesOf(link);
  }

  changeDirectory(path: string): Errno | undefined {
    const link = this.find(path);
    if (link instanceof Errno) return link;
    if (link.node.kind !== 'directory') return ENOTDIR;
    if (!link.node.allows(EXECUTE)) return EACCES;
    this.directory = link;
    return undefined;
  }

  /** Checks, creates and truncates as open(2) does. The kernel makes a description of the result. */
  open(path: string, options: OpenOptions): Link | Errno {
    const exclusive = options.create && options.exclusive;
    const [followed, unfollowed]: LastLink[] = options.create ? ['create', 'entry'] : ['follow', 'nofollow'];
    const place = walk(this, path, options.noFollow || exclusive ? unfollowed : followed);
    if (place instanceof Errno) return place;
    if (options.create && place.trailingSlash) return EISDIR;
    const { link } = place;
    if (!link) {
      if (!options.create || options.directory) return ENOENT;
      return this.createAt(place, 'file', (options.mode ?? 0o666) & ~this.umask);
    }
    if (exclusive) return EEXIST;
    const { node } = link;
    if (node.kind === 'directory') {
      if (options.write || options.create || options.truncate) return EISDIR;
    } else if (options.directory || place.trailingSlash) {
      return ENOTDIR;
    }
    if (node.kind === 'symlink') return ELOOP;
    if (!node.allows((options.read ? READ : 0) | (options.write || options.truncate ? WRITE : 0)))
      return EACCES;
    if (options.truncate && node.kind === 'file') this.system.resize(node, 0);
    return link;
  }

  makeDirectory(path: string, mode = 0o777): Errno | undefined {
    return failureOf(this.make(path, 'directory', mode & ~this.umask));
  }

  makeFifo(path: string, mode = 0o666): Errno | undefined {
    return failureOf(this.make(path, 'fifo', mode & ~this.umask));
  }

  makeSymlink(target: string, path: string): Errno | undefined {
    if (target === '') return ENOENT;
    const link = this.make(path, 'symlink', 0o777);
    if (link instanceof Errno) return link;
    link.node.target = target;
    return undefined;
  }

  /** Gives `existing` the further name `path`. */
  makeHardLink(existing: Link, path: string): Errno | undefined {
    const place = this.vacancy(path, 'file');
    if (place instanceof Errno) return place;
    const { node } = existing;
    if (node.kind === 'directory' || node.uid !== USER_ID) return EPERM;
    if (!existing.attached) return ENOENT;
    return mayAdd(place.parent) ?? failureOf(this.system.addName(node, place.parent, place.name));
  }

  unlink(path: string): Errno | undefined {
    const place = walk(this, path, 'entry');
    if (place instanceof Errno) return place;
    if (!place.link) return ENOENT;
    if (place.link.node.kind === 'directory') return EISDIR;
    if (place.trailingSlash) return ENOTDIR;
    const refusal = mayRemove(place.parent, place.link);
    if (!refusal) this.system.remove(place.link);
    return refusal;
  }

  removeDirectory(path: string): Errno | undefined {
    const place = walk(this, path, 'entry');
    if (place instanceof Errno) return place;
    const { link } = place;
    if (!link) return ENOENT;
    if (link === this.system.root) return EBUSY;
    if (isDot(place.name)) return place.name === '.' ? EINVAL : ENOTEMPTY;
    const refusal = mayRemove(place.parent, link);
    if (refusal) return refusal;
    if (link.node.kind !== 'directory') return ENOTDIR;
    if (link.length > 0) return ENOTEMPTY;
    this.system.remove(link);
    return undefined;
  }

  /** `newPath` is looked up from `destination`, which WASI lets differ from this view. */
  rename(oldPath: string, newPath: string, destination: Files = this): Errno | undefined {
    const from = walk(this, oldPath, 'entry');
    if (from instanceof Errno) return from;
    const to = walk(destination, newPath, 'entry');
    if (to instanceof Errno) return to;
    if (isDot(from.name) || isDot(to.name)) return EBUSY;
    const { link } = from;
    if (!link) return ENOENT;
    const isDirectory = link.node.kind === 'directory';
    if (!isDirectory && (from.trailingSlash || to.trailingSlash)) return ENOTDIR;
    if (contains(link, to.parent)) return EINVAL;
    if (to.link && contains(to.link, from.parent)) return ENOTEMPTY;
    if (to.link?.node === link.node) return undefined;

    const refusal = mayRemove(from.parent, link) ?? (to.link ? mayReplace(to.link, link) : mayAdd(to.parent));
    if (refusal) return refusal;
    // Moving a folder rewrites its `..`.
    if (isDirectory && from.parent !== to.parent && !link.node.allows(WRITE)) return EACCES;
    if (to.link) this.system.remove(to.link);
    this.system.move(link, to.parent, to.name);
    return undefined;
  }

  changeMode(path: string, mode: number): Errno | undefined {
    const link = this.find(path);
    if (link instanceof Errno) return link;
    if (link.node.uid !== USER_ID) return EPERM;
    this.system.setMode(link.node, mode);
    return undefined;
  }

  setTimes(link: Link, accessed: NewTime, modified: NewTime): Errno | undefined {
    if (link.node.uid !== USER_ID) {
      if (accessed !== 'now' || modified !== 'now') return EPERM;
      if (!link.node.allows(WRITE)) return EACCES;
    }
    const now = { ms: Date.now(), nanos: 0 };
    this.system.setTimes(link.node, accessed === 'now' ? now : accessed, modified === 'now' ? now : modified);
    return undefined;
  }

  private vacancy(path: string, kind: FileKind): Place | Errno {
    const place = walk(this, path, 'entry');
    if (place instanceof Errno) return place;
    if (place.link) return EEXIST;
    return place.trailingSlash && kind !== 'directory' ? ENOENT : place;
  }

  private make(path: string, kind: FileKind, mode: number): Link | Errno {
    const place = this.vacancy(path, kind);
    return place instanceof Errno ? place : this.createAt(place, kind, mode);
  }

  private createAt({ parent, name }: Place, kind: FileKind, mode: number): Link | Errno {
    if (parent === this.system.descriptorFolder) return ENOENT;
    return mayAdd(parent) ?? this.system.create(parent, name, kind, mode, USER_ID);
  }
}

export function entriesOf(directory: Link): DirectoryEntry[] {
  return Object.keys(directory.children)
    .sort()
    .map((name) => {
      const { kind, ino } = directory.children[name].node;
      return { name, kind, inode: ino };
    });
}

function failureOf(result: Link | Errno): Errno | undefined {
  return result instanceof Errno ? result : undefined;
}

function contains(ancestor: Link, link: Link): boolean {
  for (let above: Link | null = link; above; above = above.parent) if (above === ancestor) return true;
  return false;
}

function mayAdd(parent: Link): Errno | undefined {
  if (!parent.attached) return ENOENT;
  return parent.node.allows(WRITE) ? undefined : EACCES;
}

function mayRemove(parent: Link, link: Link): Errno | undefined {
  if (!parent.node.allows(WRITE)) return EACCES;
  const isProtected = parent.node.perm & STICKY && parent.node.uid !== USER_ID && link.node.uid !== USER_ID;
  return isProtected ? EPERM : undefined;
}

function mayReplace(old: Link, replacement: Link): Errno | undefined {
  const refusal = old.parent ? mayRemove(old.parent, old) : EBUSY;
  if (refusal) return refusal;
  const wasDirectory = old.node.kind === 'directory';
  if (replacement.node.kind !== 'directory') return wasDirectory ? EISDIR : undefined;
  if (!wasDirectory) return ENOTDIR;
  return old.length > 0 ? ENOTEMPTY : undefined;
}
