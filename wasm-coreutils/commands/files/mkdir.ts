import { Char } from '../../lib/ascii.ts';
import { byteAt } from '../../lib/bytes.ts';
import { Errno, errno, errorText } from '../../lib/errno.ts';
import { die, fail } from '../../lib/errors.ts';
import { chmod, currentUmask, makeDirectory } from '../../lib/files.ts';
import { applyMode } from '../../lib/modes.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { stripTrailingSlashes } from '../../lib/paths.ts';
import { quote, quoteName } from '../../lib/quote.ts';
import { stat } from '../../lib/stat.ts';

const HELP = `Usage: mkdir [OPTION]... DIRECTORY...
Make each DIRECTORY.

  -m, --mode=MODE  give it this mode, written as for chmod
  -p, --parents    make missing parents too, and accept a DIRECTORY that exists
  -v, --verbose    name each directory that is made
  -Z, --context[=CONTEXT]  no effect: there is no SELinux
`;

const AS_UMASK_SAYS = -1;

let verbose = false;
let makesParents = false;

function make(path: string, mode: i32, isParent: bool): bool {
  if (makeDirectory(path)) {
    if (mode != AS_UMASK_SAYS) chmod(path, mode);
    if (verbose) stdout.line('mkdir: created directory ' + quoteName(path));
    return true;
  }
  let reason = errno;
  const existing = makesParents ? stat(path) : null;
  if (existing !== null && existing.isDirectory) return true;
  if (existing !== null && isParent) reason = Errno.NotDirectory;
  fail('cannot create directory ' + quote(path) + ': ' + errorText(reason));
  return false;
}

function makeParents(path: string): bool {
  // Whatever the umask, the owner must be able to make the next one.
  const mode = currentUmask() & 0o300 ? (0o777 & ~currentUmask()) | 0o300 : AS_UMASK_SAYS;
  for (let at = 1; at < path.length; at++) {
    const endsName = byteAt(path, at) == Char.Slash && byteAt(path, at - 1) != Char.Slash;
    if (endsName && !make(path.substring(0, at), mode, true)) return false;
  }
  return true;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  verbose = options.has('-v');
  makesParents = options.has('-p');
  const mode = options.has('-m')
    ? applyMode(options.value('-m'), 0o777, true, currentUmask())
    : AS_UMASK_SAYS;
  if (options.has('-m') && mode < 0) die('invalid mode ' + quote(options.value('-m')));
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    if (!makesParents || makeParents(stripTrailingSlashes(path))) make(path, mode, false);
  }
  return 0;
}
