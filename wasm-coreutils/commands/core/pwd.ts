import { warn } from '../../lib/errors.ts';
import { workingDirectory } from '../../lib/files.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { getenv } from '../../lib/process.ts';
import { stat } from '../../lib/stat.ts';

const HELP = `Usage: pwd [OPTION]...
Print the path of the working directory.

  -L, --logical   trust $PWD, which may go through symbolic links
  -P, --physical  resolve every link (the default)
`;

function namesWorkingDirectory(path: string): bool {
  if (!path.startsWith('/') || (path + '/').includes('/./') || (path + '/').includes('/../')) return false;
  const named = stat(path);
  return named !== null && named.isSameFile(stat('.'));
}

export function main(): i32 {
  const options = parseOptions(HELP);
  if (options.operands.length > 0) warn('ignoring non-option arguments');
  const choice = options.last('-L -P');
  const isLogical = choice == '-L' || (choice == '' && getenv('POSIXLY_CORRECT') !== null);
  const path = isLogical ? getenv('PWD') : null;
  stdout.line(path !== null && namesWorkingDirectory(path) ? path : workingDirectory());
  return 0;
}
