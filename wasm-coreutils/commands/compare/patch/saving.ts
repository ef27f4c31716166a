// Writes what patching made. A file is replaced whole or not at all.
import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { errorText } from '../../../lib/errno.ts';
import { makeDirectory, removeDirectory, rename, unlink } from '../../../lib/files.ts';
import { Options } from '../../../lib/options.ts';
import { baseName, directoryName } from '../../../lib/paths.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';
import { startReplacing } from '../../../lib/replace-file.ts';
import { lstat } from '../../../lib/stat.ts';
import { fatal } from './talk.ts';

function makeFoldersFor(path: string): void {
  const folder = directoryName(path);
  if (lstat(folder)) return;
  makeFoldersFor(folder);
  makeDirectory(folder);
}

export function failToWrite(path: string): void {
  fatal(`Can't write ${quoteIfNeeded(path)} : ${errorText()}`);
}

export function backupPath(path: string, options: Options): string {
  const style = options.value('-V');
  const folder = path.substring(0, path.length - baseName(path).length);
  if (
    style == 't' ||
    style == 'numbered' ||
    (!options.has('-B -Y -z') && style != 'simple' && lstat(path + '.~1~') != null)
  ) {
    let number = 1;
    while (lstat(`${path}.~${decimal(number)}~`)) number++;
    return `${path}.~${decimal(number)}~`;
  }
  const suffix = options.value('-z', options.has('-B -Y') ? '' : '.orig');
  return options.value('-B') + folder + options.value('-Y') + baseName(path) + suffix;
}

export function save(path: string, content: ByteBuffer, backup: string | null = null): void {
  makeFoldersFor(path);
  if (backup != null) makeFoldersFor(backup);
  // An empty backup says that there was no file.
  const isNew = lstat(path) == null;
  if (backup != null && isNew) save(backup, new ByteBuffer());
  const replacement = startReplacing(path);
  if (!replacement) return failToWrite(path);
  replacement.output.send(content.start, content.length);
  if (!replacement.commit(isNew ? null : backup)) failToWrite(path);
}

/** Folders that it leaves empty go too. */
export function remove(path: string, backup: string | null): void {
  if (backup != null) makeFoldersFor(backup);
  if (!(backup != null ? rename(path, backup) : unlink(path))) failToWrite(path);
  for (let folder = directoryName(path); folder != '.' && removeDirectory(folder);)
    folder = directoryName(folder);
}
