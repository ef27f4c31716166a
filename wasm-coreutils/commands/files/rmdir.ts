import { Errno, errno, errorText } from '../../lib/errno.ts';
import { fail } from '../../lib/errors.ts';
import { readDirectory, removeDirectory } from '../../lib/files.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { directoryName, stripTrailingSlashes } from '../../lib/paths.ts';
import { quoteName } from '../../lib/quote.ts';
import { lstat, stat } from '../../lib/stat.ts';

const HELP = `Usage: rmdir [OPTION]... DIRECTORY...
Remove each DIRECTORY, which must be empty.

      --ignore-fail-on-non-empty  say nothing about one that is not empty
  -p, --parents  then remove each parent that its path names
  -v, --verbose  name each directory first
`;

function hasEntries(path: string): bool {
  const names = readDirectory(path);
  return names !== null && names.length > 0;
}

/** Whether the path is a link with a slash after it, which only looks like a directory. */
function isLinkInDisguise(path: string): bool {
  const link = lstat(stripTrailingSlashes(path));
  const target = stat(path);
  const isOtherFile = target === null && errno == Errno.NotDirectory;
  return path.endsWith('/') && link !== null && link.isSymlink && !isOtherFile;
}

function remove(path: string, options: Options, isParent: bool): bool {
  if (options.has('-v')) stdout.line('rmdir: removing directory, ' + quoteName(path));
  if (removeDirectory(path)) return true;
  const reason = errno;
  if (options.has('--ignore-fail-on-non-empty') && reason != Errno.NotDirectory && hasEntries(path))
    return false;
  const noun = isParent && reason != Errno.NotDirectory ? 'directory ' : '';
  const text = isLinkInDisguise(path) ? 'Symbolic link not followed' : errorText(reason);
  fail('failed to remove ' + noun + quoteName(path) + ': ' + text);
  return false;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  for (let index = 0; index < options.operands.length; index++) {
    let path = options.operands[index];
    let removed = remove(path, options, false);
    while (removed && options.has('-p') && stripTrailingSlashes(path).includes('/')) {
      path = directoryName(path);
      removed = remove(path, options, true);
    }
  }
  return 0;
}
