import { Char } from '../../lib/ascii.ts';
import { canonicalPath, MustExist } from '../../lib/canonical.ts';
import { warn, withReason } from '../../lib/errors.ts';
import { readLink } from '../../lib/files.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';

const HELP = `Usage: readlink [OPTION]... FILE...
Print what each symbolic link points to.

  -f, --canonicalize           follow every link, and print an absolute path; its folder must exist
  -e, --canonicalize-existing  the same, but the file must exist
  -m, --canonicalize-missing   the same, but nothing need exist
  -n, --no-newline             print nothing after the name
  -q, --quiet                  fail without a message (the default)
  -s, --silent                 the same
  -v, --verbose                say why a FILE fails
  -z, --zero                   end each name with NUL, not a newline
`;

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  const names = options.operands;
  if (options.has('-n') && names.length > 1) warn('ignoring --no-newline with multiple arguments');
  const mode = options.last('-f -e -m');
  const mustExist = mode == '-e' ? MustExist.All : mode == '-f' ? MustExist.AllButLast : MustExist.None;
  let status = 0;
  for (let index = 0; index < names.length; index++) {
    const path = mode == '' ? readLink(names[index]) : canonicalPath(names[index], mustExist);
    if (path === null) {
      if (options.last('-q -s -v') == '-v') warn(withReason(quoteIfNeeded(names[index])));
      status = 1;
      continue;
    }
    stdout.text(path);
    if (!options.has('-n') || names.length > 1) stdout.byte(options.has('-z') ? Char.Nul : Char.Newline);
  }
  return status;
}
