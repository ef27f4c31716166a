import { Char } from '../../lib/ascii.ts';
import { canonicalPath, isWithin, MustExist, relativePath } from '../../lib/canonical.ts';
import { Errno, succeeded } from '../../lib/errno.ts';
import { die, warn, withReason } from '../../lib/errors.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { isDirectory } from '../../lib/stat.ts';

const HELP = `Usage: realpath [OPTION]... FILE...
Print the absolute path of each FILE, with every link followed. Its folder must exist.

  -e, --canonicalize-existing  the file must exist too
  -m, --canonicalize-missing   nothing need exist
  -L, --logical                apply each .. before following links
  -P, --physical               follow links as they are met (the default)
  -s, --strip, --no-symlinks   follow no links
  -q, --quiet                  fail without a message
      --relative-to=DIR        print the way from DIR
      --relative-base=DIR      print a relative path only for what is inside DIR
  -z, --zero                   end each path with NUL, not a newline
`;

function resolve(path: string, options: Options): string | null {
  const mode = options.last('-e -m');
  const mustExist = mode == '-e' ? MustExist.All : mode == '-m' ? MustExist.None : MustExist.AllButLast;
  const links = options.last('-L -P -s');
  const resolved = canonicalPath(path, mustExist, links != '-L' && links != '-s');
  return resolved !== null && links == '-L' ? canonicalPath(resolved, mustExist) : resolved;
}

function resolveFolder(path: string, options: Options): string {
  const resolved = resolve(path, options);
  const isOtherFile = resolved !== null && options.last('-e -m') == '-e' && !isDirectory(resolved);
  if (resolved === null || !succeeded(isOtherFile ? Errno.NotDirectory : 0)) {
    die(withReason(quoteIfNeeded(path)));
  }
  return resolved!;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  const baseText = options.value('--relative-base', '/');
  const origin = resolveFolder(options.value('--relative-to', baseText), options);
  const base = resolveFolder(baseText, options);
  const isRelative = options.has('--relative-to --relative-base') && isWithin(origin, base);
  let status = 0;
  for (let index = 0; index < options.operands.length; index++) {
    const path = resolve(options.operands[index], options);
    if (path === null) {
      if (!options.has('-q')) warn(withReason(quoteIfNeeded(options.operands[index])));
      status = 1;
      continue;
    }
    stdout.text(isRelative && isWithin(path, base) ? relativePath(path, origin) : path);
    stdout.byte(options.has('-z') ? Char.Nul : Char.Newline);
  }
  return status;
}
