// Absolute paths without ".", ".." or symbolic links.

import { Errno, errno, succeeded } from './errno.ts';
import { readLink, workingDirectory } from './files.ts';
import { directoryName, joinPath } from './paths.ts';
import { stat } from './stat.ts';

/** Which parts of a path have to exist. */
export enum MustExist {
  All,
  AllButLast,
  None,
}

const MAX_LINKS = 40;

function partsOf(path: string): string[] {
  return path.split('/').filter((part: string): bool => part != '');
}

/** Null, with `errno`, if the path leads nowhere. */
export function canonicalPath(path: string, mustExist: MustExist, followLinks: bool = true): string | null {
  if (!succeeded(path == '' ? Errno.NoEntry : 0)) return null;
  let resolved = path.startsWith('/') ? '/' : workingDirectory();
  let parts = partsOf(path);
  for (let links = 0; parts.length > 0;) {
    const part = parts.shift();
    if (part == '..') resolved = directoryName(resolved);
    if (part == '.' || part == '..') continue;
    const next = joinPath(resolved, part);
    const status = stat(next, !followLinks);
    let error = status === null ? errno : 0;
    // Where links stay, a missing folder only shows in the whole path, unless a dot comes next.
    if (!followLinks && parts.length > 0 && parts[0] != '.' && parts[0] != '..') error = 0;
    if (status !== null && status.isSymlink) {
      if (++links <= MAX_LINKS) {
        const target = readLink(next)!;
        if (target.startsWith('/')) resolved = '/';
        parts = partsOf(target).concat(parts);
        continue;
      }
      error = Errno.Loop;
    } else if (status !== null && !status.isDirectory && (parts.length > 0 || path.endsWith('/'))) {
      error = Errno.NotDirectory;
    }
    const mayBeMissing = mustExist == MustExist.AllButLast && parts.length == 0 && error == Errno.NoEntry;
    if (mustExist != MustExist.None && !mayBeMissing && !succeeded(error)) return null;
    resolved = next;
  }
  return resolved;
}

/** Whether `path` is `folder` or lies below it. Both are canonical. */
export function isWithin(path: string, folder: string): bool {
  return (path + '/').startsWith(joinPath(folder, ''));
}

/** The way from the folder `base` to `path`. Both are canonical. */
export function relativePath(path: string, base: string): string {
  const to = partsOf(path);
  const from = partsOf(base);
  let shared = 0;
  while (shared < min(to.length, from.length) && to[shared] == from[shared]) shared++;
  const steps = from.slice(shared).fill('..').concat(to.slice(shared));
  return steps.length > 0 ? steps.join('/') : '.';
}
