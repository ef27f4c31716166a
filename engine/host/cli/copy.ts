// `--copy`: a host folder as entries for the sandbox. Links are copied as links, so none is ever followed.
import { lstat, readdir, readFile, readlink } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileEntry } from '../../fs/entries.ts';
import { PERMISSION_BITS } from '../../fs/stat.ts';
import { DEFAULT_LIMITS, limitMessage } from '../../kernel/limits.ts';
import { HOME } from '../protocol.ts';
import { CliError, fileError } from './usage.ts';

export async function readFolders(folders: readonly string[]): Promise<Map<string, FileEntry>> {
  const entries = new Map<string, FileEntry>();
  let bytes = 0;

  const readEntry = async (path: string): Promise<FileEntry | undefined> => {
    const stats = await lstat(path);
    const common = { mode: stats.mode & PERMISSION_BITS, modified: stats.mtimeMs };
    if (stats.isDirectory()) return { kind: 'directory', ...common };
    if (stats.isSymbolicLink()) return { kind: 'symlink', ...common, target: await readlink(path) };
    if (stats.isFIFO()) return { kind: 'fifo', ...common };
    if (!stats.isFile()) return undefined;
    bytes += stats.size;
    if (bytes > DEFAULT_LIMITS.diskBytes) throw new CliError(limitMessage(DEFAULT_LIMITS, 'diskBytes'));
    return { kind: 'file', ...common, content: new Uint8Array(await readFile(path)) };
  };

  const visit = async (folder: string, target: string): Promise<void> => {
    const names = await readdir(folder).catch((error) => Promise.reject(fileError(folder, error)));
    for (const name of names) {
      const path = join(folder, name);
      const entry = await readEntry(path).catch((error) => Promise.reject(fileError(path, error)));
      if (entry) entries.set(`${target}/${name}`, entry);
      else process.stderr.write(`tidepool: ${path}: not copied: it is a device or a socket\n`);
      if (entries.size >= DEFAULT_LIMITS.files)
        throw new CliError(`${path}: ${limitMessage(DEFAULT_LIMITS, 'files')}`);
      if (entry?.kind === 'directory') await visit(path, `${target}/${name}`);
    }
  };

  for (const folder of folders) await visit(folder, HOME);
  return entries;
}
