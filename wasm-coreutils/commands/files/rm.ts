import { ask } from '../../lib/ask.ts';
import { decimal } from '../../lib/bytes.ts';
import { isTerminal } from '../../lib/descriptors.ts';
import { Errno, errno, errorText } from '../../lib/errno.ts';
import { die, fail } from '../../lib/errors.ts';
import { Access, access, readDirectory, removeDirectory, unlink } from '../../lib/files.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { baseName, joinPath, stripTrailingSlashes } from '../../lib/paths.ts';
import { quoteName } from '../../lib/quote.ts';
import { FileType, lstat, Stat } from '../../lib/stat.ts';
import { refuseRoot } from './shared/root.ts';

const HELP = `Usage: rm [OPTION]... [FILE]...
Remove each FILE. For a name that starts with a dash, write ./-name.

  -f, --force           never ask, and say nothing about missing files
  -i                    ask about each file
  -I                    ask once, before removing more than three files or a tree
      --interactive[=WHEN]  ask never, once or always (the default)
  -r, -R, --recursive   remove directories with all that they hold
  -d, --dir             remove empty directories
      --preserve-root[=all]  refuse to remove / (the default)
      --no-preserve-root     treat / as any other directory
      --one-file-system      no effect: there is only one
  -v, --verbose         name each file that is removed
`;

enum Asking {
  Never,
  Once,
  Always,
  IfProtected,
}

enum Outcome {
  Removed,
  Declined,
  /** The file stays, and so must the directories above it. */
  Kept,
}

let asking: Asking = Asking.IfProtected;
let ignoresMissing = false;
let recursive = false;
let removesEmpty = false;
let preservesRoot = true;
let verbose = false;

function describe(status: Stat): string {
  if (status.isFile) return status.size == 0 ? 'regular empty file' : 'regular file';
  if (status.isDirectory) return 'directory';
  if (status.isSymlink) return 'symbolic link';
  return status.type == FileType.Fifo ? 'fifo' : 'character special file';
}

function confirm(verb: string, path: string, status: Stat): bool {
  if (asking == Asking.Never || (asking != Asking.Always && !isTerminal(0))) return true;
  const isProtected = !status.isSymlink && !access(path, Access.Write);
  if (!isProtected && asking != Asking.Always) return true;
  return ask(verb + (isProtected ? ' write-protected ' : ' ') + describe(status) + ' ' + quoteName(path));
}

function complain(path: string, reason: i32): Outcome {
  fail('cannot remove ' + quoteName(path) + ': ' + errorText(reason));
  return Outcome.Kept;
}

function removeContents(path: string, names: string[]): bool {
  let isEmptied = true;
  for (let index = 0; index < names.length; index++) {
    if (remove(joinPath(path, names[index]), false) == Outcome.Kept) isEmptied = false;
  }
  return isEmptied;
}

function remove(path: string, isOperand: bool): Outcome {
  pace(100);
  const status = lstat(path);
  if (status === null) {
    const isMissing = errno == Errno.NoEntry || errno == Errno.NotDirectory;
    return isMissing && ignoresMissing ? Outcome.Removed : complain(path, errno);
  }
  let listingError = 0;
  if (status.isDirectory) {
    if (!recursive && !removesEmpty) return complain(path, Errno.IsDirectory);
    const names = readDirectory(path);
    if (names === null) listingError = errno;
    const hasContents = names !== null && names.length > 0;
    if (hasContents && !recursive) return complain(path, Errno.NotEmpty);
    if (isOperand && (baseName(path) == '.' || baseName(path) == '..')) {
      fail("refusing to remove '.' or '..' directory: skipping " + quoteName(path));
      return Outcome.Kept;
    }
    if (isOperand && preservesRoot && refuseRoot(path, status)) return Outcome.Kept;
    if (hasContents && !(confirm('descend into', path, status) && removeContents(path, names!)))
      return Outcome.Kept;
  }
  if (!confirm('remove', path, status)) return Outcome.Declined;
  if (!(status.isDirectory ? removeDirectory(path) : unlink(path))) {
    if (ignoresMissing && errno == Errno.NotDirectory) return Outcome.Removed;
    return complain(path, listingError != 0 ? listingError : errno);
  }
  if (verbose) stdout.line((status.isDirectory ? 'removed directory ' : 'removed ') + quoteName(path));
  return Outcome.Removed;
}

function readAsking(options: Options): void {
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    if (option.name == '-f') asking = Asking.Never;
    else if (option.name == '-I') asking = Asking.Once;
    else if (option.name != '-i' && option.name != '--interactive') continue;
    else if (!option.hasValue) asking = Asking.Always;
    else asking = chooseValue(option.value, option.name, 'never,no,none once always,yes');
    if (option.name == '-f' || asking != Asking.Never) ignoresMissing = option.name == '-f';
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  readAsking(options);
  recursive = options.has('-r');
  removesEmpty = options.has('-d');
  verbose = options.has('-v');
  preservesRoot = options.last('--preserve-root --no-preserve-root') != '--no-preserve-root';
  const scope = options.value('--preserve-root', 'all');
  if (scope != 'all') die('unrecognized --preserve-root argument: ' + quoteName(scope));
  if (!ignoresMissing) options.expectOperands(1);
  const count = options.operands.length;
  if (asking == Asking.Once && (recursive || count > 3)) {
    const what = decimal(count) + (count == 1 ? ' argument' : ' arguments');
    if (!ask('remove ' + what + (recursive ? ' recursively' : ''))) return 0;
  }
  for (let index = 0; index < count; index++) {
    const path = options.operands[index];
    remove(path.length > 2 && path.endsWith('//') ? joinPath(stripTrailingSlashes(path), '') : path, true);
  }
  return 0;
}
