import { command, print } from './lib/command.ts';
import { CLEAR_SCREEN } from './lib/console.ts';

const help = `Usage: clear [-x]
Clear the terminal.

  -x  keep the lines that have scrolled away

Differences from GNU:
  Follows ncurses, for xterm only.
`;

const CLEAR_SCROLLBACK = '\x1b[3J';

export const clear = command({ help }, function* (process, args) {
  args.allowOperands(0);
  yield* print(process, CLEAR_SCREEN + (args.has('x') ? '' : CLEAR_SCROLLBACK));
  return 0;
});
