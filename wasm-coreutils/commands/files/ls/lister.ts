// Finds the files to list: the operands first, then each directory.

import { Char } from '../../../lib/ascii.ts';
import { Errno, errno } from '../../../lib/errno.ts';
import { fail, warn, withReason } from '../../../lib/errors.ts';
import { readDirectory, readLink } from '../../../lib/files.ts';
import { fnmatch } from '../../../lib/fnmatch.ts';
import { stdout } from '../../../lib/output.ts';
import { pace } from '../../../lib/pace.ts';
import { joinPath } from '../../../lib/paths.ts';
import { exitStatus, setExitStatus } from '../../../lib/process.ts';
import { quoteIfNeeded, quoteName } from '../../../lib/quote.ts';
import { lstat, Stat, stat } from '../../../lib/stat.ts';
import { textWidth } from '../../../lib/utf8.ts';
import { Entry, sortEntries } from './entry.ts';
import { Printer } from './printer.ts';
import { Layout, Marks, Order, Settings } from './settings.ts';

/** Trouble with an operand gives status 2, and trouble further down 1. */
function complain(action: string, path: string, isOperand: bool): void {
  warn(withReason(action + quoteName(path)));
  setExitStatus(max(exitStatus, isOperand ? 2 : 1));
}

export class Lister {
  private printer: Printer;
  private ignored: string[];
  private following: string;
  private showsHeadings: bool = false;
  private hasPrinted: bool = false;
  /** The inodes of the directories being listed, to notice a loop of links. */
  private ancestors: i64[] = [];

  constructor(private readonly settings: Settings) {
    const options = settings.options;
    this.printer = new Printer(settings);
    this.following = options.last('-L -H --dereference-command-line-symlink-to-dir');
    this.ignored = options.values('-I').concat(settings.showsHidden ? [] : options.values('--hide'));
    if (options.has('-B')) this.ignored = this.ignored.concat(['*~', '.*~']);
  }

  private describe(name: string, path: string, status: Stat | null): Entry {
    const entry = new Entry(name, path, status);
    entry.shown = this.printer.names.quoted(name);
    entry.width = textWidth(entry.shown);
    if (status !== null && status.isSymlink) {
      entry.linkText = readLink(path);
      entry.target = stat(path);
    }
    return entry;
  }

  private statOperand(path: string): Stat | null {
    const settings = this.settings;
    if (this.following == '-L' || this.following == '-H') return stat(path);
    const describesLinks =
      settings.options.has('-d') || settings.marks == Marks.Classify || settings.layout == Layout.Long;
    if (this.following == '' && describesLinks) return lstat(path);
    const status = stat(path);
    if (status === null) return errno == Errno.NoEntry || errno == Errno.Loop ? lstat(path) : null;
    return status.isDirectory ? status : lstat(path);
  }

  listOperands(paths: string[]): void {
    const options = this.settings.options;
    if (paths.length == 0) paths.push('.');
    this.showsHeadings = paths.length > 1 || options.has('-R');
    const files: Entry[] = [];
    const directories: Entry[] = [];
    for (let index = 0; index < paths.length; index++) {
      const status = this.statOperand(paths[index]);
      if (status === null) complain('cannot access ', paths[index], true);
      else
        (status.isDirectory && !options.has('-d') ? directories : files).push(
          this.describe(paths[index], paths[index], status),
        );
    }
    sortEntries(files, this.settings);
    sortEntries(directories, this.settings);
    this.printer.print(files, files.concat(directories));
    if (files.length > 0 && directories.length > 0) stdout.byte(Char.Newline);
    for (let index = 0; index < directories.length; index++) this.listDirectory(directories[index], true);
    this.printer.finish();
  }

  private isIgnored(name: string): bool {
    const isHidden = name.startsWith('.');
    if (isHidden && !this.settings.showsHidden) return true;
    for (let index = 0; index < this.ignored.length; index++) {
      const pattern = this.ignored[index];
      if ((!isHidden || pattern.startsWith('.')) && fnmatch(pattern, name, false)) return true;
    }
    return false;
  }

  /** Whether anything is shown that a directory's list of names would not tell. */
  private get needsStatus(): bool {
    const settings = this.settings;
    if (
      settings.layout == Layout.Long ||
      settings.showsBlocks ||
      settings.order == Order.Time ||
      settings.order == Order.Size
    )
      return true;
    return (
      settings.marks == Marks.Classify ||
      (this.following == '-L' && settings.options.has('-R -i -p --file-type'))
    );
  }

  private readEntries(directory: string, names: string[]): Entry[] {
    const entries: Entry[] = [];
    for (let index = 0; index < names.length; index++) {
      if (this.isIgnored(names[index])) continue;
      const path = directory == '.' ? names[index] : joinPath(directory, names[index]);
      const status = stat(path, this.following == '-L');
      if (status === null && this.needsStatus) complain('cannot access ', path, false);
      entries.push(this.describe(names[index], joinPath(directory, names[index]), status));
      pace(50);
    }
    return entries;
  }

  private listDirectory(directory: Entry, isOperand: bool): void {
    const settings = this.settings;
    const names = readDirectory(directory.path);
    if (names === null) return complain('cannot open directory ', directory.path, isOperand);
    const inode = directory.status!.inode;
    if (this.ancestors.includes(inode))
      return fail(quoteIfNeeded(directory.path) + ': not listing already-listed directory');
    if (this.showsHeadings) {
      if (this.hasPrinted) stdout.byte(Char.Newline);
      this.hasPrinted = true;
      this.printer.printHeading(directory.path);
    }
    const entries = this.readEntries(directory.path, settings.showsDots ? ['.', '..'].concat(names) : names);
    sortEntries(entries, settings);
    if (settings.layout == Layout.Long || settings.showsBlocks) this.printer.printTotal(entries);
    this.printer.print(entries, entries);
    if (!settings.options.has('-R')) return;
    this.ancestors.push(inode);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      if (entry.isDirectory && entry.name != '.' && entry.name != '..') this.listDirectory(entry, false);
    }
    this.ancestors.pop();
  }
}
