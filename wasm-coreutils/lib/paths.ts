// Paths as text. Nothing here looks at the filesystem.

import { Char } from './ascii.ts';
import { byteAt } from './bytes.ts';

/** Keeps the slash of the root. */
export function stripTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && byteAt(path, end - 1) == Char.Slash) end--;
  return path.substring(0, end);
}

export function baseName(path: string): string {
  const stripped = stripTrailingSlashes(path);
  return stripped == '/' ? stripped : stripped.substring(stripped.lastIndexOf('/') + 1);
}

export function directoryName(path: string): string {
  const slash = stripTrailingSlashes(path).lastIndexOf('/');
  return slash < 0 ? '.' : stripTrailingSlashes(path.substring(0, slash + 1));
}

export function joinPath(directory: string, name: string): string {
  return byteAt(directory, directory.length - 1) == Char.Slash ? directory + name : directory + '/' + name;
}
