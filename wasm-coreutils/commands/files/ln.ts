import { ask } from '../../lib/ask.ts';
import { Backups, readBackupOptions } from '../../lib/backup.ts';
import { canonicalPath, MustExist, relativePath } from '../../lib/canonical.ts';
import { Errno, errno } from '../../lib/errno.ts';
import { die, fail, withReason } from '../../lib/errors.ts';
import { hardLink, rename, symlink, unlink } from '../../lib/files.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { directoryName } from '../../lib/paths.ts';
import { quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { lstat, Stat, stat } from '../../lib/stat.ts';
import { isSameEntry, readTargets, sameFileMessage } from './shared/targets.ts';

const HELP = `Usage: ln [OPTION]... TARGET [NAME]
  or:  ln [OPTION]... TARGET... DIRECTORY
Make a link to each TARGET: a hard one, unless -s is given.

  -s, --symbolic        make symbolic links
  -r, --relative        with -s, write TARGET as seen from the link's directory
  -f, --force           replace files that are in the way
  -i, --interactive     ask before replacing a file
  -b, --backup[=HOW]    keep what is replaced: none, simple, numbered or existing (the default)
  -S, --suffix=SUFFIX   end the names of simple backups in SUFFIX, not ~
  -L, --logical         make a hard link to what a symbolic TARGET points at
  -P, --physical        make a hard link to a symbolic TARGET itself (the default)
  -d, -F, --directory   try a hard link to a directory, which the filesystem refuses
  -n, --no-dereference  take a NAME that is a link to a directory for a plain file
  -t, --target-directory=DIRECTORY  make every link in DIRECTORY
  -T, --no-target-directory         never take NAME for a directory to link in
  -v, --verbose         name each link that is made
`;

class Linker {
  private isSymbolic: bool;
  private followsTarget: bool;
  private backups: Backups;
  private created: Set<string> = new Set<string>();

  constructor(private readonly options: Options) {
    this.isSymbolic = options.has('-s');
    this.followsTarget = options.last('-L -P') == '-L';
    this.backups = readBackupOptions(options);
  }

  private objection(target: string, name: string, existing: Stat): string {
    if (existing.isDirectory) return quoteIfNeeded(name) + ': cannot overwrite directory';
    if (!this.isSymbolic && this.created.has(name)) {
      return 'will not overwrite just-created ' + quoteName(name) + ' with ' + quoteName(target);
    }
    const wouldLoseFile = this.backups.isWanted ? !this.isSymbolic : this.options.last('-f -i') == '-f';
    const isSame = existing.isSameFile(stat(target, this.isSymbolic || this.followsTarget));
    return wouldLoseFile && isSame && (existing.links == 1 || isSameEntry(target, name))
      ? sameFileMessage(target, name)
      : '';
  }

  private complain(target: string, name: string): void {
    let message =
      (this.isSymbolic ? 'failed to create symbolic link ' : 'failed to create hard link ') + quoteName(name);
    if (this.isSymbolic && target == '') message += " -> ''";
    if (!this.isSymbolic && errno != Errno.Exists && errno != Errno.NoSpace)
      message += ' => ' + quoteName(target);
    fail(withReason(message));
  }

  link(target: string, name: string): void {
    const options = this.options;
    if (!this.isSymbolic) {
      const status = stat(target, this.followsTarget);
      if (status === null) return fail(withReason('failed to access ' + quoteName(target)));
      if (status.isDirectory && !options.has('-d'))
        return fail(quoteIfNeeded(target) + ': hard link not allowed for directory');
    }
    const existing = lstat(name);
    let backup = '';
    if (existing !== null && (options.has('-f -i') || this.backups.isWanted)) {
      const objection = this.objection(target, name, existing);
      if (objection != '') return fail(objection);
      if (options.last('-f -i') == '-i' && !ask('replace ' + quoteName(name))) return;
      if (this.backups.isWanted) backup = this.backups.nameFor(name);
      if (backup != '' && !rename(name, backup)) return fail(withReason('cannot backup ' + quoteName(name)));
      // Removing the very file to be linked would lose it.
      const mayRemove = target != '' && (this.isSymbolic || !isSameEntry(target, name));
      if (backup == '' && mayRemove && !unlink(name)) return this.complain(target, name);
    }
    if (options.has('-r') && target != '') {
      target = relativePath(
        canonicalPath(target, MustExist.None)!,
        canonicalPath(directoryName(name), MustExist.None)!,
      );
    }
    if (!(this.isSymbolic ? symlink(target, name) : hardLink(target, name, this.followsTarget))) {
      this.complain(target, name);
      if (backup != '') rename(backup, name);
      return;
    }
    this.created.add(name);
    if (!options.has('-v')) return;
    if (backup != '') stdout.text(quoteName(backup) + ' ~ ');
    stdout.line(quoteName(name) + (this.isSymbolic ? ' -> ' : ' => ') + quoteName(target));
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  if (options.has('-t')) {
    const directory = stat(options.value('-t'));
    if (directory === null) die(withReason('failed to access ' + quoteName(options.value('-t'))));
    if (!directory!.isDirectory) die('target ' + quoteName(options.value('-t')) + ' is not a directory');
  }
  if (options.operands.length == 1 && !options.has('-t -T')) options.operands.push('.');
  const targets = readTargets(options, !options.has('-n'));
  if (options.has('-r') && !options.has('-s')) die('cannot do --relative without --symbolic');
  const linker = new Linker(options);
  for (let index = 0; index < targets.sources.length; index++) {
    linker.link(targets.sources[index], targets.destinationOf(targets.sources[index]));
    pace(100);
  }
  return 0;
}
