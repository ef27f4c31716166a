// From a path to a place in the tree, by POSIX's rules.
import { encodeText } from '../text/utf8.ts';
import { EACCES, EINVAL, ELOOP, ENAMETOOLONG, ENOENT, ENOTCAPABLE, ENOTDIR, type Errno } from './errno.ts';
import type { FileSystem } from './file-system.ts';
import { EXECUTE } from './stat.ts';
import type { Link } from './wasmfs.ts';

// Linux's bounds.
const MAX_SYMLINKS = 40;
const MAX_NAME_BYTES = 255;
const MAX_PATH_LENGTH = 4095;

export interface Viewpoint {
  readonly system: FileSystem;
  /** Where relative paths start. */
  readonly directory: Link;
  /** Set where no path may lead out of `directory`, as in a folder given to a WASI program. */
  readonly confined?: boolean;
  /** Set for the host, which needs no permission. */
  readonly privileged?: boolean;
  /** What /dev/fd/N is. */
  descriptorLink?(fd: number): Link | undefined;
}

export interface Place {
  readonly parent: Link;
  /** The last component: `.` or `..` where the path ends in one, and `.` for the root. */
  readonly name: string;
  /** Undefined where only the last component is missing. */
  readonly link: Link | undefined;
  readonly trailingSlash: boolean;
}

/**
 * What to do with a symlink in the last component. `entry` is for calls that make or remove a name: they
 * do not follow it even before a trailing slash. `create` follows it unless there is one.
 */
export type LastLink = 'follow' | 'nofollow' | 'entry' | 'create';

function isTooLong(name: string): boolean {
  return name.length * 3 > MAX_NAME_BYTES && encodeText(name).length > MAX_NAME_BYTES;
}

function childOf(from: Viewpoint, parent: Link, name: string): Link | undefined {
  if (name === '.') return parent;
  if (name === '..') return parent.parent ?? parent;
  if (parent !== from.system.descriptorFolder) return parent.getChild(name);
  return /^(0|[1-9]\d*)$/.test(name) ? from.descriptorLink?.(Number(name)) : undefined;
}

/** Pushes a path's components so that the first is popped first. */
function pushComponents(stack: string[], path: string): void {
  const names = path.split('/');
  for (let index = names.length - 1; index >= 0; index--) if (names[index] !== '') stack.push(names[index]);
}

export function walk(from: Viewpoint, path: string, last: LastLink): Place | Errno {
  if (path === '') return ENOENT;
  if (path.length > MAX_PATH_LENGTH) return ENAMETOOLONG;
  if (path.includes('\0')) return EINVAL;
  if (from.confined && path.startsWith('/')) return ENOTCAPABLE;

  const remaining: string[] = [];
  pushComponents(remaining, path);
  let parent = path.startsWith('/') ? from.system.root : from.directory;
  let trailingSlash = path.endsWith('/');
  let symlinks = 0;
  // Confinement to the root is no confinement, so there absolute links and `..` keep their meaning.
  const fence = from.confined && from.directory !== from.system.root ? from.directory : undefined;

  for (;;) {
    const name = remaining.pop() ?? '.';
    const isLast = remaining.length === 0;
    if (parent.node.kind !== 'directory') return ENOTDIR;
    if (!from.privileged && !parent.node.allows(EXECUTE)) return EACCES;
    if (isTooLong(name)) return ENAMETOOLONG;
    if (name === '..' && parent === fence) return ENOTCAPABLE;

    const link = childOf(from, parent, name);
    const follows = !isLast || last === 'follow' || last === (trailingSlash ? 'nofollow' : 'create');
    if (link?.node.kind === 'symlink' && follows) {
      const { target } = link.node;
      if (++symlinks > MAX_SYMLINKS) return ELOOP;
      if (target.startsWith('/')) {
        if (fence) return ENOTCAPABLE;
        parent = from.system.root;
      }
      if (isLast && target.endsWith('/')) trailingSlash = true;
      pushComponents(remaining, target);
    } else if (isLast) {
      return { parent, name, link, trailingSlash };
    } else if (link) {
      parent = link;
    } else {
      return ENOENT;
    }
  }
}
