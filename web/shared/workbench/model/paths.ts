export const HOME = '/home/user';

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/')) || '/';
}

export function isInside(path: string, folder: string): boolean {
  return path.startsWith(`${folder}/`);
}

/** Whether the sandbox's user may make a file there. The page could write anywhere, but keeps to the same rule. */
export function isWritable(path: string): boolean {
  return path === HOME || [HOME, '/tmp', '/var/tmp'].some((folder) => isInside(path, folder));
}

export function refuseUnwritable(path: string): void {
  if (!isWritable(path)) throw new Error(`${path}: Permission denied`);
}

/** Relative to home where it lies there. */
export function shortPath(path: string): string {
  return isInside(path, HOME) ? path.slice(HOME.length + 1) : path;
}

/** Makes `path` absolute and takes out `.` and `..`, by its text alone. */
export function resolvePath(folder: string, path: string): string {
  const names: string[] = [];
  for (const name of (path.startsWith('/') ? path : `${folder}/${path}`).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return `/${names.join('/')}`;
}
