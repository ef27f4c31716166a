// Which file a patch is for.
import { baseName } from '../../../lib/paths.ts';
import { lstat } from '../../../lib/stat.ts';
import { FilePatch } from './file-patch.ts';
import { say } from './talk.ts';

/** Without its first `count` folders, or all of them for -1. '' if it has too few. */
export function stripped(name: string, count: i32): string {
  if (count < 0) return name == '' ? '' : baseName(name);
  let start = 0;
  for (; count > 0; count--) {
    start = name.indexOf('/', start) + 1;
    if (start == 0) return '';
    while (name.charAt(start) == '/') start++;
  }
  return name.substring(start);
}

/** A patch may not name a file outside the working directory. */
export function isSafe(name: string): bool {
  return !name.startsWith('/') && !name.split('/').includes('..');
}

function cost(name: string): i32 {
  return name.split('/').length * 1_000_000 + baseName(name).length * 1000 + name.length;
}

/** The simplest of its names that exists or, for a patch that makes its file, of them all. '' if there is none. */
export function chooseFile(patch: FilePatch, strip: i32, mayCreate: bool): string {
  const hasNames = patch.before.name != '' || patch.after.name != '';
  const given = hasNames ? [patch.before.name, patch.after.name] : [patch.index.name];
  let existing = '';
  let any = '';
  for (let index = 0; index < given.length; index++) {
    const name = stripped(given[index], strip);
    if (name == '' || (index > 0 && name == stripped(given[0], strip))) continue;
    if (!isSafe(name)) {
      say(`Ignoring potentially dangerous file name ${name}\n`);
      continue;
    }
    if (any == '' || cost(name) < cost(any)) any = name;
    if (lstat(name) != null && (existing == '' || cost(name) < cost(existing))) existing = name;
  }
  return existing != '' || !mayCreate ? existing : any;
}
