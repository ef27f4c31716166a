// What cp and mv do about a destination that exists: skip it, ask, refuse, or back it up.

import { ask } from '../../../lib/ask.ts';
import { BackupKind, Backups, readBackupOptions } from '../../../lib/backup.ts';
import { isTerminal } from '../../../lib/descriptors.ts';
import { dieOfUsage, fail, withReason } from '../../../lib/errors.ts';
import { Access, access, rename } from '../../../lib/files.ts';
import { Options } from '../../../lib/options.ts';
import { quoteName } from '../../../lib/quote.ts';
import { Stat } from '../../../lib/stat.ts';
import { describePermissions, permissionDigits, permissionLetters } from './permissions.ts';
import { isSameEntry, sameFileMessage } from './targets.ts';

/** One file on its way. */
export class Transfer {
  /** What is at the destination now. */
  existing: Stat | null = null;
  /** Where that went, or ''. */
  backup: string = '';

  constructor(
    readonly source: string,
    readonly destination: string,
    readonly status: Stat,
  ) {}

  /** What -v prints. */
  describe(): string {
    const arrow = quoteName(this.source) + ' -> ' + quoteName(this.destination);
    return this.backup == '' ? arrow : arrow + ' (backup: ' + quoteName(this.backup) + ')';
  }

  undoBackup(): void {
    if (this.backup != '') rename(this.backup, this.destination);
  }
}

export class Overwriting {
  readonly backups: Backups;
  /** The destinations of earlier operands, which a later one must not replace. */
  readonly created: Set<string> = new Set<string>();
  private choice: string;
  private onlyNewer: bool;
  private replaces: bool;

  constructor(
    options: Options,
    private readonly moves: bool,
  ) {
    this.backups = readBackupOptions(options);
    this.choice = options.last(moves ? '-f -i -n' : '-i -n');
    this.onlyNewer = options.has('-u');
    this.replaces = moves || options.has('-f --remove-destination');
    if (this.choice == '-n' && options.has('-b -S'))
      dieOfUsage('options --backup and --no-clobber are mutually exclusive');
  }

  private isAllowed(path: string, existing: Stat): bool {
    if (this.choice == '-n') return false;
    const isProtected = !existing.isSymlink && !access(path, Access.Write);
    if (this.choice != '-i' && !(this.moves && this.choice == '' && isProtected && isTerminal(0)))
      return true;
    if (!isProtected) return ask('overwrite ' + quoteName(path));
    const mode = existing.permissions;
    if (this.replaces)
      return ask('replace ' + quoteName(path) + ', overriding mode ' + describePermissions(mode));
    return ask(
      'unwritable ' +
        quoteName(path) +
        ' (mode ' +
        permissionDigits(mode) +
        ', ' +
        permissionLetters(mode) +
        '); try anyway',
    );
  }

  private objection(transfer: Transfer, existing: Stat): string {
    const source = quoteName(transfer.source);
    const destination = quoteName(transfer.destination);
    const mayChangeType = this.moves && this.backups.isWanted;
    if (transfer.status.isDirectory != existing.isDirectory && !mayChangeType) {
      if (existing.isDirectory) return 'cannot overwrite directory ' + destination + ' with non-directory';
      return 'cannot overwrite non-directory ' + destination + ' with directory ' + source;
    }
    if (this.backups.kind == BackupKind.Numbered) return '';
    if (!existing.isDirectory && this.created.has(transfer.destination)) {
      return 'will not overwrite just-created ' + destination + ' with ' + source;
    }
    if (this.backups.isWanted && isSameEntry(transfer.destination + this.backups.suffix, transfer.source)) {
      return (
        'backing up ' +
        destination +
        ' might destroy source;  ' +
        source +
        (this.moves ? ' not moved' : ' not copied')
      );
    }
    return '';
  }

  /** Returns whether to go ahead. If not, and that is an error, it has been reported. */
  clearWay(transfer: Transfer, existing: Stat, isSameFile: bool): bool {
    transfer.existing = existing;
    if (isSameFile && this.choice != '-n') {
      fail(sameFileMessage(transfer.source, transfer.destination));
      return false;
    }
    const isDirectory = transfer.status.isDirectory;
    if (this.onlyNewer && !isDirectory && transfer.status.modified <= existing.modified) return false;
    if ((this.moves || !isDirectory) && !this.isAllowed(transfer.destination, existing)) return false;
    const objection = this.objection(transfer, existing);
    if (objection != '') {
      fail(objection);
      return false;
    }
    if (!this.backups.isWanted || (isDirectory && !this.moves)) return true;
    transfer.backup = this.backups.nameFor(transfer.destination);
    transfer.existing = null;
    if (rename(transfer.destination, transfer.backup)) return true;
    fail(withReason('cannot backup ' + quoteName(transfer.destination)));
    return false;
  }
}
