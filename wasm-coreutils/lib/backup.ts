// The names of backups, as -b, --backup=HOW and -S SUFFIX choose them.

import { decimal } from './bytes.ts';
import { readDirectory } from './files.ts';
import { chooseValue, Options } from './options.ts';
import { baseName, directoryName, stripTrailingSlashes } from './paths.ts';
import { getenv } from './process.ts';
import { parseSize } from './sizes.ts';

export enum BackupKind {
  None,
  Simple,
  /** Numbered if numbered backups exist already. */
  Existing,
  Numbered,
}

export class Backups {
  kind: BackupKind = BackupKind.None;
  suffix: string = '~';

  get isWanted(): bool {
    return this.kind != BackupKind.None;
  }

  nameFor(path: string): string {
    path = stripTrailingSlashes(path);
    if (this.kind == BackupKind.Simple) return path + this.suffix;
    const prefix = baseName(path) + '.~';
    const names = readDirectory(directoryName(path));
    let highest: i64 = 0;
    for (let index = 0; names !== null && index < names.length; index++) {
      const name = names[index];
      if (!name.startsWith(prefix) || !name.endsWith('~')) continue;
      highest = max(highest, parseSize(name.substring(prefix.length, name.length - 1)));
    }
    if (highest == 0 && this.kind == BackupKind.Existing) return path + this.suffix;
    return path + '.~' + decimal(highest + 1) + '~';
  }
}

function givenOrInherited(given: string, variable: string): string {
  const inherited = getenv(variable);
  return given == '' && inherited !== null ? inherited : given;
}

export function readBackupOptions(options: Options): Backups {
  const backups = new Backups();
  if (!options.has('-b -S')) return backups;
  const how = givenOrInherited(options.value('-b'), 'VERSION_CONTROL');
  const source = options.value('-b') != '' ? 'backup type' : '$VERSION_CONTROL';
  backups.kind = chooseValue(
    how != '' ? how : 'existing',
    source,
    'none,off simple,never existing,nil numbered,t',
  );
  const suffix = givenOrInherited(options.value('-S'), 'SIMPLE_BACKUP_SUFFIX');
  if (suffix != '' && !suffix.includes('/')) backups.suffix = suffix;
  return backups;
}
