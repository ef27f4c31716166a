// Copies files and trees.

import { Char } from '../../../lib/ascii.ts';
import { byteAt } from '../../../lib/bytes.ts';
import { close, open, Open, writeAll } from '../../../lib/descriptors.ts';
import { Errno, errno, succeeded } from '../../../lib/errno.ts';
import { fail, warn, withReason } from '../../../lib/errors.ts';
import {
  chmod,
  hardLink,
  makeDirectory,
  makeFifo,
  readDirectory,
  readLink,
  symlink,
  unlink,
} from '../../../lib/files.ts';
import { Input } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { directoryName, joinPath, stripTrailingSlashes } from '../../../lib/paths.ts';
import { quoteIfNeeded, quoteName } from '../../../lib/quote.ts';
import { FileType, isDirectory, lstat, Stat, stat } from '../../../lib/stat.ts';
import { Overwriting, Transfer } from '../shared/overwriting.ts';
import { isSameEntry } from '../shared/targets.ts';
import { Attribute, Attributes } from './attributes.ts';

/** Reports the latest failed call, and returns false. */
function failed(action: string, path: string): bool {
  fail(withReason(action + ' ' + quoteName(path)));
  return false;
}

export class Copier {
  readonly overwriting: Overwriting;
  private attributes: Attributes;
  private followsOperands: bool;
  private followsAll: bool;
  /** Where each file was first copied to, by inode, for keeping hard links. */
  private copies: Map<i64, string> = new Map<i64, string>();
  private sources: Set<string> = new Set<string>();
  /** The inodes of the directories being copied, from the operand down. */
  private ancestors: i64[] = [];
  /** The operand, and its copy once that exists: meeting the copy among the sources would never end. */
  private operand: Transfer | null = null;
  private operandCopy: Stat | null = null;
  private hasMetOwnCopy: bool = false;

  constructor(private readonly options: Options) {
    this.overwriting = new Overwriting(options, false);
    this.attributes = new Attributes(options);
    const choice = options.last('-a -d -H -L -P');
    this.followsAll = choice == '-L' || (choice == '' && (!options.has('-r') || options.has('-l')));
    this.followsOperands = this.followsAll || choice == '-H';
  }

  copyOperand(source: string, destination: string): void {
    this.hasMetOwnCopy = false;
    this.copy(source, destination);
  }

  copyWithParents(source: string, directory: string): void {
    let start = 0;
    while (byteAt(source, start) == Char.Slash) start++;
    const path = stripTrailingSlashes(source);
    const parents: Transfer[] = [];
    for (let end = path.indexOf('/', start); end >= 0; end = path.indexOf('/', end + 1)) {
      const from = path.substring(0, end);
      const to = joinPath(directory, path.substring(start, end));
      const status = stat(from);
      if (status === null || !succeeded(status.isDirectory ? 0 : Errno.NotDirectory)) {
        return fail(withReason('failed to get attributes of ' + quoteName(from)));
      }
      const parent = new Transfer(from, to, status);
      parent.existing = stat(to);
      parents.push(parent);
      if (isDirectory(to)) continue;
      if (parent.existing !== null) return fail(quoteName(to) + ' exists but is not a directory');
      if (!makeDirectory(to)) return fail(withReason('cannot make directory ' + quoteName(to)));
      if (this.options.has('-v')) stdout.line(from + ' -> ' + to);
    }
    this.copyOperand(source, joinPath(directory, path.substring(start)));
    while (parents.length > 0) {
      const parent = parents.pop();
      this.attributes.apply(parent.destination, parent.status, parent.existing === null);
    }
  }

  /** Whether the data is read and written, as opposed to a new link, FIFO or directory being made. */
  private copiesData(status: Stat): bool {
    if (this.options.has('-l -s') || status.isDirectory || status.isSymlink) return false;
    return status.isFile || !this.options.has('-a -r') || this.options.has('--copy-contents');
  }

  private isSameFile(transfer: Transfer, existing: Stat): bool {
    if (isSameEntry(transfer.source, transfer.destination)) return true;
    if (existing.isSymlink) return false;
    if (!existing.isSameFile(stat(transfer.source))) return false;
    if (!existing.isSameFile(lstat(transfer.source)))
      return !(transfer.status.isSymlink && this.overwriting.backups.isWanted);
    return (
      existing.isDirectory || !(this.overwriting.backups.isWanted || this.options.has('--remove-destination'))
    );
  }

  /** Deals with what is at the destination. Returns whether to go ahead. */
  private prepare(transfer: Transfer): bool {
    const options = this.options;
    const destination = transfer.destination;
    const copiesData = this.copiesData(transfer.status);
    const writesThrough =
      copiesData && !options.has('--remove-destination') && !this.overwriting.backups.isWanted;
    const existing = stat(destination, writesThrough);
    if (existing === null) {
      return (
        errno == Errno.NoEntry ||
        (errno == Errno.Loop && options.has('-f')) ||
        failed('cannot stat', destination)
      );
    }
    if (options.has('-l') && existing.isSameFile(transfer.status) && !existing.isDirectory) return false;
    if (!this.overwriting.clearWay(transfer, existing, this.isSameFile(transfer, existing))) return false;
    if (transfer.existing === null || existing.isDirectory) return true;
    const breaksLink =
      this.attributes.keeps(Attribute.Links) &&
      (existing.links > 1 || this.copies.has(transfer.status.inode));
    const replaces = options.has('-l -s') ? options.has('-f') : !copiesData || breaksLink;
    if (!replaces && !options.has('--remove-destination')) return true;
    if (!unlink(destination)) return failed('cannot remove', destination);
    if (options.has('-v') && !options.has('-l -s')) stdout.line('removed ' + quoteName(destination));
    transfer.existing = null;
    return true;
  }

  private copy(source: string, destination: string): void {
    pace(100);
    const isOperand = this.ancestors.length == 0;
    const status = stat(source, isOperand ? this.followsOperands : this.followsAll);
    if (status === null) return fail(withReason('cannot stat ' + quoteName(source)));
    if (status.isDirectory && !this.options.has('-a -r'))
      return fail('-r not specified; omitting directory ' + quoteName(source));
    if (isOperand && this.sources.has(source) && !this.overwriting.backups.isWanted) {
      const noun = status.isDirectory ? 'directory ' : 'file ';
      return warn('warning: source ' + noun + quoteName(source) + ' specified more than once');
    }
    if (isOperand) this.sources.add(source);
    const transfer = new Transfer(source, destination, status);
    if (!this.prepare(transfer)) return;
    if (status.isDirectory) return this.copyDirectory(transfer);
    if (this.options.has('-v')) stdout.line(transfer.describe());
    if (!this.copyFile(transfer)) return transfer.undoBackup();
    if (isOperand) this.overwriting.created.add(destination);
    if (this.attributes.keeps(Attribute.Links) && !this.copies.has(status.inode))
      this.copies.set(status.inode, destination);
  }

  private copyDirectory(transfer: Transfer): void {
    const status = transfer.status;
    const destination = transfer.destination;
    if (this.ancestors.length == 0) {
      this.operand = transfer;
    } else if (status.isSameFile(this.operandCopy)) {
      this.hasMetOwnCopy = true;
      const operand = this.operand!;
      return fail(
        'cannot copy a directory, ' +
          quoteName(operand.source) +
          ', into itself, ' +
          quoteName(operand.destination),
      );
    } else if (this.ancestors.includes(status.inode)) {
      return fail('cannot copy cyclic symbolic link ' + quoteName(transfer.source));
    }
    const isNew = transfer.existing === null;
    if (isNew) {
      if (!makeDirectory(destination))
        return fail(withReason('cannot create directory ' + quoteName(destination)));
      chmod(destination, 0o700);
      if (this.options.has('-v')) stdout.line(transfer.describe());
    }
    if (this.ancestors.length == 0) this.operandCopy = stat(destination);
    const names = readDirectory(transfer.source);
    if (names === null) failed('cannot access', transfer.source);
    this.ancestors.push(status.inode);
    for (let index = 0; names !== null && index < names.length && !this.hasMetOwnCopy; index++) {
      this.copy(joinPath(transfer.source, names[index]), joinPath(destination, names[index]));
    }
    this.ancestors.pop();
    this.attributes.apply(destination, status, isNew);
  }

  private copyFile(transfer: Transfer): bool {
    const source = transfer.source;
    const destination = transfer.destination;
    const status = transfer.status;
    const linkToSource = ' link ' + quoteName(destination) + ' to';
    if (this.options.has('-s')) {
      if (source.startsWith('/') || stat('.')!.isSameFile(stat(directoryName(destination)))) {
        return symlink(source, destination) || failed('cannot create symbolic' + linkToSource, source);
      }
      fail(quoteIfNeeded(destination) + ': can make relative symbolic links only in current directory');
      return false;
    }
    if (this.options.has('-l') || this.copies.has(status.inode)) {
      const target = this.options.has('-l') ? source : this.copies.get(status.inode);
      return (
        hardLink(target, destination, !status.isSymlink) ||
        failed('cannot create hard' + linkToSource, target)
      );
    }
    if (this.copiesData(status)) {
      if (!this.copyData(transfer)) return false;
    } else if (status.isSymlink) {
      if (!symlink(readLink(source)!, destination)) return failed('cannot create symbolic link', destination);
    } else if (status.type == FileType.Fifo) {
      if (!makeFifo(destination, status.permissions)) return failed('cannot create fifo', destination);
    } else {
      return succeeded(Errno.NotPermitted) || failed('cannot create special file', destination);
    }
    this.attributes.apply(destination, status, transfer.existing === null);
    return true;
  }

  private openDestination(transfer: Transfer): i32 {
    const path = transfer.destination;
    const flags = Open.Write | Open.Create | (this.options.has('--attributes-only') ? 0 : Open.Truncate);
    if (transfer.existing === null && stat(path) === null && errno == Errno.NoEntry && lstat(path) !== null) {
      fail('not writing through dangling symlink ' + quoteName(path));
      return -1;
    }
    let fd = open(path, flags);
    const reason = errno == Errno.IsDirectory && path.endsWith('/') ? Errno.NotDirectory : errno;
    if (fd < 0 && this.options.has('-f') && lstat(path) !== null) {
      if (!unlink(path)) {
        failed('cannot remove', path);
        return -1;
      }
      if (this.options.has('-v')) stdout.line('removed ' + quoteName(path));
      transfer.existing = null;
      fd = open(path, flags);
    }
    if (fd < 0 && !succeeded(reason)) failed('cannot create regular file', path);
    return fd;
  }

  private copyData(transfer: Transfer): bool {
    const input = new Input(open(transfer.source));
    if (input.fd < 0) {
      fail(withReason('cannot open ' + quoteName(transfer.source) + ' for reading'));
      return false;
    }
    const fd = this.openDestination(transfer);
    let ok = fd >= 0;
    while (ok && !this.options.has('--attributes-only') && input.nextChunk()) {
      ok = writeAll(fd, input.start, input.length) || failed('error writing', transfer.destination);
    }
    if (fd >= 0) close(fd);
    return (input.close() || failed('error reading', transfer.source)) && ok;
  }
}
