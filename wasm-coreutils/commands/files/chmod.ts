import { Char } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { die, dieOfUsage, fail, withReason } from '../../lib/errors.ts';
import { chmod, currentUmask, readDirectory } from '../../lib/files.ts';
import { applyMode } from '../../lib/modes.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { joinPath } from '../../lib/paths.ts';
import { args, setExitStatus } from '../../lib/process.ts';
import { isOneOf, quote, quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { lstat, Stat, stat } from '../../lib/stat.ts';
import { describePermissions, permissionLetters } from './shared/permissions.ts';
import { refuseRoot } from './shared/root.ts';

const HELP = `Usage: chmod [OPTION]... MODE[,MODE]... FILE...
  or:  chmod [OPTION]... --reference=OTHER FILE...
Change the permissions of each FILE.

  -R, --recursive        also change all that directories hold, but follow no links there
      --reference=OTHER  use the permissions of OTHER
  -c, --changes          name each file whose mode changes
  -v, --verbose          name each file
  -f, --silent, --quiet  leave out most error messages
      --preserve-root    refuse to change / recursively
      --no-preserve-root  treat / as any other directory (the default)

A MODE is an octal number, or any of ugoa, then + - or =, then any of rwxXst or one of ugo.
`;

let change = '';
let referenceMode = -1;
/** A mode such as -w is easily taken to ignore the umask, so GNU says when it did not. */
let warnsOfUmask = false;
let recursive = false;
let preservesRoot = false;
let isSilent = false;
let reporting = '';

function complain(message: string): void {
  if (!isSilent) fail(message);
  setExitStatus(1);
}

function changeOne(path: string, status: Stat): void {
  const old = status.permissions;
  const mode =
    referenceMode >= 0 ? referenceMode : applyMode(change, old, status.isDirectory, currentUmask());
  const subject = quoteName(path);
  const fromTo = ' from ' + describePermissions(old) + ' to ' + describePermissions(mode);
  if (!chmod(path, mode)) {
    complain(withReason('changing permissions of ' + subject));
    if (reporting == '-v') stdout.line('failed to change mode of ' + subject + fromTo);
    return;
  }
  if (mode != old && reporting != '') stdout.line('mode of ' + subject + ' changed' + fromTo);
  else if (reporting == '-v') stdout.line('mode of ' + subject + ' retained as ' + describePermissions(mode));
  const expected = warnsOfUmask ? applyMode(change, old, status.isDirectory, 0) : mode;
  if (mode & ~expected)
    fail(
      quoteIfNeeded(path) +
        ': new permissions are ' +
        permissionLetters(mode) +
        ', not ' +
        permissionLetters(expected),
    );
}

function giveUp(path: string, message: string): void {
  complain(message);
  if (reporting == '-v') stdout.line(quoteName(path) + ' could not be accessed');
}

function visit(path: string, isOperand: bool): void {
  pace(100);
  const status = stat(path, isOperand);
  if (status === null) {
    const message = withReason('cannot access ' + quoteName(path));
    return giveUp(
      path,
      lstat(path) !== null ? 'cannot operate on dangling symlink ' + quoteName(path) : message,
    );
  }
  if (status.isSymlink) {
    if (reporting == '-v')
      stdout.line('neither symbolic link ' + quoteName(path) + ' nor referent has been changed');
    return;
  }
  if (recursive && preservesRoot && refuseRoot(path, status)) return;
  changeOne(path, status);
  if (!recursive || !status.isDirectory) return;
  const names = readDirectory(path);
  if (names === null) return giveUp(path, withReason('cannot read directory ' + quoteName(path)));
  for (let index = 0; index < names.length; index++) visit(joinPath(path, names[index]), false);
}

/** Takes words such as -w out of the command line: they are modes, not options. */
function takeDashedModes(words: string[]): string[] {
  const modes: string[] = [];
  for (let index = 0; index < words.length && words[index] != '--'; index++) {
    const word = words[index];
    if (byteAt(word, 0) != Char.Minus || !isOneOf(byteAt(word, 1), 'rwxXstugoa,+=01234567')) continue;
    modes.push(word);
    words.splice(index--, 1);
  }
  return modes;
}

export function main(): i32 {
  const dashed = takeDashedModes(args);
  const options = parseOptions(HELP);
  const paths = options.operands;
  recursive = options.has('-R');
  preservesRoot = options.last('--preserve-root --no-preserve-root') == '--preserve-root';
  isSilent = options.has('-f');
  reporting = options.last('-c -v');
  warnsOfUmask = dashed.length > 0;
  const hasReference = options.has('--reference');
  if (hasReference && warnsOfUmask) dieOfUsage('cannot combine mode and --reference options');
  options.expectOperands(hasReference || warnsOfUmask ? 1 : 2);
  if (hasReference) {
    const reference = stat(options.value('--reference'));
    if (reference === null)
      die(withReason('failed to get attributes of ' + quoteName(options.value('--reference'))));
    referenceMode = reference!.permissions;
  } else {
    change = warnsOfUmask ? dashed.join(',') : paths.shift();
    if (applyMode(change, 0, false, 0) < 0) dieOfUsage('invalid mode: ' + quote(change));
  }
  for (let index = 0; index < paths.length; index++) visit(paths[index], true);
  return 0;
}
