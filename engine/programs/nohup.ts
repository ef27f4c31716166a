import { Errno } from '../fs/errno.ts';
import { FOR_APPENDING } from '../kernel/open.ts';
import type { Process } from '../kernel/process.ts';
import { SIGHUP } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { command, launchFailure, warn } from './lib/command.ts';
import { must, UsageError } from './lib/errors.ts';

const help = `Usage: nohup COMMAND [ARG]...
Run a command that ignores the hangup signal.
It is also cut off from the terminal: input from there is closed, output goes to the
end of nohup.out (here, or else in the home folder), and errors follow the output.
`;

/** Opens `path` as descriptor `fd`. */
function* redirect(process: Process, fd: number, path: string): Syscall<Errno | undefined> {
  const opened = yield* process.open(path, { ...FOR_APPENDING, mode: 0o600 });
  if (opened instanceof Errno) return opened;
  duplicate(process, opened, fd);
  return process.descriptors.close(opened);
}

function duplicate({ descriptors }: Process, from: number, to: number): void {
  const file = descriptors.get(from);
  if (file) descriptors.set(to, file);
}

function* redirectOutput(process: Process): Syscall<string> {
  if (!(yield* redirect(process, 1, 'nohup.out'))) return 'nohup.out';
  const path = `${process.env.get('HOME') ?? '.'}/nohup.out`;
  must(yield* redirect(process, 1, path), `failed to open '${path}'`);
  return path;
}

export const nohup = command({ help, inOrder: true, failureStatus: 125 }, function* (process, { operands }) {
  if (operands.length === 0) throw new UsageError('missing operand');
  const [input, output, errors] = [0, 1, 2].map((fd) => process.terminalAt(fd) !== undefined);
  const changes: string[] = [];
  if (input) {
    yield* redirect(process, 0, '/dev/null');
    changes.push('ignoring input');
  }
  if (output) changes.push(`appending output to '${yield* redirectOutput(process)}'`);
  else if (errors) changes.push('redirecting stderr to stdout');
  if (changes.length > 0) yield* warn(process, changes.join(' and '));

  // Our own complaint, if the command can't be run, still belongs on the terminal.
  const stderr = process.descriptors.get(2);
  const saved = errors && stderr ? process.descriptors.add(stderr, 3) : undefined;
  if (typeof saved === 'number') process.descriptors.markCloseOnExec(saved);
  if (errors) duplicate(process, 1, 2);
  process.signals.set(SIGHUP, 'ignore');
  const errno = yield* process.exec(operands);
  if (typeof saved === 'number') duplicate(process, saved, 2);
  throw launchFailure(`failed to run command '${operands[0]}'`, errno);
});
