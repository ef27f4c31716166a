// The commands that are Egg's own. Most run in a forked child like any command, so that pipes, redirections and
// capturing need no second mechanism; one that stands alone then acts on the script's process.
import { Errno } from '../../../fs/errno.ts';
import { withFile } from '../../../kernel/io.ts';
import { FOR_READING } from '../../../kernel/open.ts';
import type { Process } from '../../../kernel/process.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { ExitRequest } from '../../../runtime/errors.ts';
import {
  FOLDER_AND_JOB_COMMANDS,
  type Invocation,
  invocationOf,
  type OwnCommand,
} from '../../../runtime/own-commands.ts';
import type { ScriptState } from './state.ts';

function* exit({ process, owner, args, complain }: Invocation): Syscall<number> {
  const [code = '0'] = args;
  if (args.length > 1 || !/^-?\d+$/.test(code))
    return yield* complain('the status must be one whole number', 2);
  if (owner === process) return Number(code);
  throw new ExitRequest(Number(code) & 0xff);
}

function* printFiles({ process, args, complain }: Invocation): Syscall<number> {
  if (args.length === 0) return yield* complain('name the files to print; input("prompt") reads a line', 2);
  function* copy(fd: number): Syscall<Errno | undefined> {
    for (;;) {
      const chunk = yield* process.read(fd);
      if (chunk instanceof Errno) return chunk;
      if (chunk.length === 0) return undefined;
      const failure = yield* process.write(1, chunk);
      if (failure) return failure;
    }
  }
  let status = 0;
  for (const path of args) {
    const failure = yield* withFile(process, path, FOR_READING, copy);
    if (failure) status = yield* complain(`${path}: ${failure.message}`);
  }
  return status;
}

export const OWN_COMMANDS: ReadonlyMap<string, OwnCommand> = new Map<string, OwnCommand>([
  ...FOLDER_AND_JOB_COMMANDS,
  [
    'exit',
    {
      usage: 'exit [STATUS]',
      help: 'Ends the script, once `finally` and `with` have cleaned up.',
      run: exit,
    },
  ],
  [
    'exec',
    { usage: 'exec COMMAND…', help: 'Replaces the script with a command, or makes its redirections last.' },
  ],
  ['read', { usage: 'read FILE…', help: 'Prints the files.', run: printFiles }],
  ['history', { usage: 'history', help: 'Lists what was typed at the prompt.' }],
]);

export function runOwnCommand(
  process: Process,
  owner: Process,
  script: ScriptState,
  argv: readonly string[],
): Syscall<number> {
  const invocation = invocationOf(process, owner, script, argv);
  return OWN_COMMANDS.get(argv[0])?.run?.(invocation) ?? invocation.complain('cannot be run here');
}
