import { open, Open, writeAll } from '../../lib/descriptors.ts';
import { Errno, errno } from '../../lib/errno.ts';
import { exit, fail, withReason } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { chooseValue, parseOptions } from '../../lib/options.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { ignore_signal } from '../../lib/tidepool.ts';

const HELP = `Usage: tee [OPTION]... [FILE]...
Copy standard input to standard output and to each FILE.

  -a, --append             add to the FILEs instead of replacing them
  -i, --ignore-interrupts  carry on after Ctrl-C
  -p, --output-error[=MODE]  outlive a closed pipe, and after a failed write: warn, exit,
                           or do so for all but pipes: warn-nopipe (the default), exit-nopipe
`;

const SIGINT = 2;
const SIGPIPE = 13;

enum OnError {
  Warn,
  WarnUnlessPipe,
  Exit,
  ExitUnlessPipe,
}

function complain(name: string, mode: OnError): void {
  fail(withReason(quoteIfNeeded(name)));
  if (mode >= OnError.Exit) exit(1);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const mode = chooseValue(
    options.value('-p', 'warn-nopipe'),
    '--output-error',
    'warn warn-nopipe exit exit-nopipe',
  );
  if (options.has('-i')) ignore_signal(SIGINT);
  if (options.has('-p')) ignore_signal(SIGPIPE);
  const names = options.operands;
  const descriptors = [1];
  let working = 1;
  for (let index = 0; index < names.length; index++) {
    const fd = open(names[index], options.has('-a') ? Open.Extend : Open.Overwrite);
    if (fd < 0) complain(names[index], mode);
    else working++;
    descriptors.push(fd);
  }
  const input = new Input(0);
  while (working > 0 && input.nextChunk()) {
    for (let index = 0; index < descriptors.length; index++) {
      if (descriptors[index] < 0 || writeAll(descriptors[index], input.start, input.length)) continue;
      const isExcused = errno == Errno.BrokenPipe && mode != OnError.Warn && mode != OnError.Exit;
      if (!isExcused) complain(index == 0 ? 'standard output' : names[index - 1], mode);
      descriptors[index] = -1;
      working--;
    }
  }
  if (!input.close()) fail(withReason('read error'));
  return 0;
}
