// The host's own calls on files. It may write anywhere, and what it makes belongs to the user. Of the
// system's own files it may replace the regular ones, and nothing else.
import type { FileChange, FileEntry } from '../../fs/entries.ts';
import { EEXIST, EINVAL, EISDIR, ENOENT, ENOTDIR, EPERM, Errno } from '../../fs/errno.ts';
import { type FileSystem, subtree } from '../../fs/file-system.ts';
import { Files } from '../../fs/files.ts';
import { directoryName, resolvePath } from '../../fs/paths.ts';
import { USER_ID } from '../../fs/stat.ts';
import { type LastLink, type Place, walk } from '../../fs/walk.ts';
import type { Inode, Link } from '../../fs/wasmfs.ts';
import { type FileWrite, HOME } from '../protocol.ts';

export class FileError extends Error {
  readonly code: string;

  constructor(path: string, errno: Errno) {
    super(`${path}: ${errno.message}`);
    this.code = errno.code;
  }
}

function orThrow<T>(path: string, result: T | Errno): T {
  if (result instanceof Errno) throw new FileError(path, result);
  return result;
}

export class HostFiles {
  private readonly system: FileSystem;

  constructor(system: FileSystem) {
    this.system = system;
  }

  read(path: string): Uint8Array {
    const { node } = orThrow(path, orThrow(path, this.locate(path, 'follow')).link ?? ENOENT);
    if (node.kind !== 'file') throw new FileError(path, node.kind === 'directory' ? EISDIR : EINVAL);
    return node.view().slice();
  }

  write({ path, content, mode }: FileWrite): void {
    const place = this.placeWithFolders(path, 'follow');
    const old = place.link?.node;
    if (place.trailingSlash || old?.kind === 'directory') throw new FileError(path, EISDIR);
    const isUsersFile = old?.kind === 'file' && old.uid === USER_ID;
    const node = isUsersFile ? old : this.replace(path, place, 'file', old?.perm ?? 0o644).node;
    const failure = this.system.replace(node, content);
    if (failure && !old) this.system.remove(node.links[0]);
    orThrow(path, failure);
    if (mode !== undefined) this.system.setMode(node, mode);
  }

  makeDirectory(path: string): void {
    const place = this.placeWithFolders(path, 'follow');
    if (!place.link) this.replace(path, place, 'directory', 0o755);
    else if (place.link.node.kind !== 'directory') throw new FileError(path, EEXIST);
  }

  rename(from: string, to: string): void {
    orThrow(from, new Files(this.system).rename(resolvePath(HOME, from), resolvePath(HOME, to)));
  }

  remove(path: string): void {
    const link = orThrow(path, orThrow(path, this.locate(path, 'entry')).link ?? ENOENT);
    if (link.path === HOME || subtree(link).some(({ node }) => node.uid !== USER_ID))
      throw new FileError(path, EPERM);
    this.system.removeTree(link);
  }

  /** Removals come first, so that they make room. */
  apply(changes: readonly FileChange[]): void {
    for (const { path, entry } of changes) {
      const place = this.locate(path, 'entry');
      if (!entry && !(place instanceof Errno) && place.link) this.remove(path);
    }
    const hardLinks = new Map<number, Inode>();
    const made = changes
      .toSorted((left, right) => left.path.length - right.path.length)
      .flatMap(({ path, entry }) => (entry ? [{ entry, node: this.put(path, entry, hardLinks) }] : []));
    // Last, because filling a folder changes its time.
    for (const { entry, node } of made) {
      if (node.uid !== USER_ID) continue;
      this.system.setMode(node, entry.mode);
      this.system.setTimes(node, undefined, { ms: Math.floor(entry.modified) || 0, nanos: 0 });
    }
  }

  private put(path: string, entry: FileEntry, hardLinks: Map<number, Inode>): Inode {
    const place = this.placeWithFolders(path, 'entry');
    if (entry.kind === 'directory' && place.link?.node.kind === 'directory') return place.link.node;
    const twin = entry.kind === 'file' && entry.inode !== undefined ? hardLinks.get(entry.inode) : undefined;
    if (twin && twin !== place.link?.node) {
      if (place.link) this.remove(path);
      return orThrow(path, this.system.addName(twin, place.parent, place.name)).node;
    }
    const { node } = this.replace(path, place, entry.kind, entry.mode);
    if (entry.kind === 'symlink') node.target = entry.target;
    if (entry.kind === 'file') {
      orThrow(path, this.system.replace(node, entry.content));
      if (entry.inode !== undefined) hardLinks.set(entry.inode, node);
    }
    return node;
  }

  private replace(path: string, { parent, name, link }: Place, kind: FileEntry['kind'], mode: number): Link {
    if (parent === this.system.descriptorFolder) throw new FileError(path, EPERM);
    if (link?.node.kind === 'file') this.system.remove(link);
    else if (link) this.remove(link.path);
    return orThrow(path, this.system.create(parent, name, kind, mode, USER_ID));
  }

  private locate(path: string, last: LastLink): Place | Errno {
    if (path === '') return ENOENT;
    const absolute = resolvePath(HOME, path) + (path.endsWith('/') ? '/' : '');
    return walk({ system: this.system, directory: this.system.root, privileged: true }, absolute, last);
  }

  private placeWithFolders(path: string, last: LastLink): Place {
    const place = this.locate(path, last);
    if (place !== ENOENT || path === '') return orThrow(path, place);
    const above = this.placeWithFolders(directoryName(resolvePath(HOME, path)), 'follow');
    if (!above.link) this.replace(path, above, 'directory', 0o755);
    else if (above.link.node.kind !== 'directory') throw new FileError(path, ENOTDIR);
    return orThrow(path, this.locate(path, last));
  }
}
