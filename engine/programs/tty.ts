import { command, print } from './lib/command.ts';

const help = `Usage: tty [-s]
Print the name of the terminal on standard input.
The status is 1 if that is no terminal.

  -s, --silent, --quiet  print nothing; only set the status

Differences from GNU:
  Every terminal is /dev/tty to its own processes.
`;

export const tty = command({ help, usageStatus: 2, failureStatus: 3 }, function* (process, args) {
  args.allowOperands(0);
  const terminal = process.terminalAt(0);
  if (!args.has('quiet')) yield* print(process, terminal ? '/dev/tty\n' : 'not a tty\n');
  return terminal ? 0 : 1;
});
