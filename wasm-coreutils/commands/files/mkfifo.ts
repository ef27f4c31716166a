import { die, fail, withReason } from '../../lib/errors.ts';
import { chmod, currentUmask, makeFifo } from '../../lib/files.ts';
import { applyMode } from '../../lib/modes.ts';
import { parseOptions } from '../../lib/options.ts';
import { quoteName } from '../../lib/quote.ts';

const HELP = `Usage: mkfifo [OPTION]... NAME...
Make a named pipe for each NAME.

  -m, --mode=MODE  give it this mode, written as for chmod
  -Z, --context[=CONTEXT]  no effect: there is no SELinux
`;

export function main(): i32 {
  const options = parseOptions(HELP);
  options.expectOperands(1);
  const mode = options.has('-m') ? applyMode(options.value('-m'), 0o666, false, currentUmask()) : 0o666;
  if (mode < 0) die('invalid mode');
  if (mode > 0o777) die('mode must specify only file permission bits');
  for (let index = 0; index < options.operands.length; index++) {
    const path = options.operands[index];
    if (!makeFifo(path, mode)) fail(withReason('cannot create fifo ' + quoteName(path)));
    else if (options.has('-m')) chmod(path, mode);
  }
  return 0;
}
