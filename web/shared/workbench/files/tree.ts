import type { FileEntry, Snapshot } from 'tidepool-sh';
import { baseName, HOME, isInside, parentOf } from '../model/paths.ts';

export interface TreeRow {
  readonly path: string;
  readonly name: string;
  readonly entry: FileEntry;
  /** From 1. */
  readonly level: number;
  /** How many more entries its folder has than are listed. Set on the folder's last listed entry. */
  readonly unlisted: number;
}

/** A script can make a hundred thousand files in a moment. */
const MAX_LISTED = 500;
const TEMPORARY = '/tmp';
const names = new Intl.Collator('en', { numeric: true });

/** What is in home, then /tmp if anything is in it. Folders come first, and show their content if `open`. */
export function treeRows(files: Snapshot, open: ReadonlySet<string>): TreeRow[] {
  const listings = new Map<string, [string, FileEntry][]>(
    [HOME, TEMPORARY, ...open].map((folder) => [folder, []]),
  );
  for (const file of files) listings.get(parentOf(file[0]))?.push(file);

  const rowsIn = (folder: string, level: number): TreeRow[] => {
    const all = listings.get(folder) ?? [];
    const listed = all.slice(0, MAX_LISTED).sort(foldersFirst);
    return listed.flatMap(([path, entry], index) => {
      const unlisted = index === listed.length - 1 ? all.length - listed.length : 0;
      return [
        { path, name: baseName(path), entry, level, unlisted },
        ...(open.has(path) ? rowsIn(path, level + 1) : []),
      ];
    });
  };

  const rows = rowsIn(HOME, 1);
  if (listings.get(TEMPORARY)?.length === 0) return rows;
  const entry = { kind: 'directory', mode: 0o1777, modified: 0 } as const;
  const content = open.has(TEMPORARY) ? rowsIn(TEMPORARY, 2) : [];
  return [...rows, { path: TEMPORARY, name: TEMPORARY, entry, level: 1, unlisted: 0 }, ...content];
}

function foldersFirst(
  [leftPath, left]: [string, FileEntry],
  [rightPath, right]: [string, FileEntry],
): number {
  return (
    Number(right.kind === 'directory') - Number(left.kind === 'directory') ||
    names.compare(leftPath, rightPath)
  );
}

export function filesUnder(files: Snapshot, folder: string): Snapshot {
  return new Map([...files].filter(([path]) => isInside(path, folder)));
}
