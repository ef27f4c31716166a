import { Errno } from '../fs/errno.ts';
import { EXECUTE } from '../fs/stat.ts';
import type { Process } from '../kernel/process.ts';
import type { Language } from '../languages/language.ts';
import type { Completion } from '../syntax/editing.ts';

/** Folders are always offered, as the way to what is wanted. */
export type PathKind = 'any' | 'folders' | 'programs';

/** A `~` or a variable at the start of a path, and the folder that it stands for. */
function abbreviation(process: Process, word: string): { readonly short: string; readonly long: string } {
  const [short = '', name = 'HOME'] = /^(?:~|\$\{?(\w+)\}?)(?=\/)/.exec(word) ?? [];
  const long = short === '' ? undefined : process.env.get(name);
  return long === undefined ? { short: '', long: '' } : { short, long };
}

/** The paths that start with `word`, each spelled as one argument behind `lead`. Case counts where it helps. */
export function completePaths(
  process: Process,
  language: Language,
  word: string,
  kind: PathKind,
  lead = '',
): Completion[] {
  const { files } = process;
  const { short, long } = abbreviation(process, word === '~' ? '~/' : word);
  const rest = word === '~' ? '/' : word.slice(short.length);
  const folder = rest.slice(0, rest.lastIndexOf('/') + 1);
  const start = rest.slice(folder.length);
  const entries = files.readDirectory(long + folder || '.');
  if (entries instanceof Errno) return [];

  const names = entries
    .map(({ name }) => name)
    .filter((name) => start.startsWith('.') || !name.startsWith('.'));
  if (start === '..') names.push('..');
  let matches = names.filter((name) => name.startsWith(start));
  if (matches.length === 0)
    matches = names.filter((name) => name.toLowerCase().startsWith(start.toLowerCase()));

  return matches.flatMap((name): Completion[] => {
    const isFolder = files.kindOf(long + folder + name) === 'directory';
    const isWanted = kind === 'any' || (kind === 'programs' && !files.access(long + folder + name, EXECUTE));
    if (!isFolder && !isWanted) return [];
    const label = isFolder ? `${name}/` : name;
    const path = (lead + folder === '' && name.startsWith('-') ? './' : folder) + label;
    // Quoting would switch the abbreviation off, so a path that needs quotes is spelled in full.
    const full = lead + long + path;
    const quoted = language.quote(full);
    const text = quoted === full ? lead + short + path : quoted;
    return [{ text, label, kind: isFolder ? 'directory' : 'file' }];
  });
}
