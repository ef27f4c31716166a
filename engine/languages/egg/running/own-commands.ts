// The commands that are Egg's own. Most run in a forked child like any command, so that pipes, redirections and
// capturing need no second mechanism; one that stands alone then acts on the script's process.
import { Errno } from '../../../fs/errno.ts';
import { withFile } from '../../../kernel/io.ts';
import type { Job } from '../../../kernel/jobs.ts';
import { FOR_READING } from '../../../kernel/open.ts';
import type { Process } from '../../../kernel/process.ts';
import { SIGCONT } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { ExitRequest } from '../../../runtime/errors.ts';
import type { ScriptState } from './state.ts';
import { homeOf } from './words.ts';

export interface Invocation {
  /** Whose streams it uses. */
  readonly process: Process;
  /** Whose folder it changes. */
  readonly owner: Process;
  readonly script: ScriptState;
  readonly args: readonly string[];
  /** Says what went wrong, and gives the status. */
  readonly complain: (problem: string, status?: number) => Syscall<number>;
}

export interface OwnCommand {
  readonly usage: string;
  readonly help: string;
  /** Absent for those that are run another way. */
  readonly run?: (invocation: Invocation) => Syscall<number>;
}

function* changeFolder({ process, owner, args, complain }: Invocation): Syscall<number> {
  if (args.length > 1) return yield* complain('too many arguments');
  const { files, env } = owner;
  const [wanted = homeOf(owner)] = args;
  const folder = wanted === '-' ? env.get('OLDPWD') : wanted;
  if (folder === undefined) return yield* complain('there is no previous folder');
  const previous = files.cwd;
  const failure = files.changeDirectory(folder);
  if (failure) return yield* complain(`${folder}: ${failure.message}`);
  env.set('OLDPWD', previous).set('PWD', files.cwd);
  if (wanted === '-') yield* process.write(1, `${files.cwd}\n`);
  return 0;
}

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

function* listJobs({ process, script: { jobs }, args, complain }: Invocation): Syscall<number> {
  if (args.length > 0) return yield* complain('it takes no arguments', 2);
  const listing = jobs.jobs.map((job) => jobs.format(job)).join('');
  jobs.takeNotices();
  return (yield* process.write(1, listing)) ? 1 : 0;
}

function withJob(act: (job: Job, invocation: Invocation) => Syscall<number>): OwnCommand['run'] {
  return (invocation) => {
    const { script, args, complain } = invocation;
    const job = script.jobs.find(args[0] ?? '');
    if (args.length > 1) return complain('too many arguments', 2);
    return job
      ? act(job, invocation)
      : complain(args.length > 0 ? `${args[0]}: no such job` : 'there is no job');
  };
}

function* foreground(job: Job, { process, owner, script, complain }: Invocation): Syscall<number> {
  if (process !== owner || owner !== script.process) return yield* complain('it must stand alone');
  yield* process.write(1, `${job.text}\n`);
  script.releaseJobs();
  job.reported = 'running';
  const status = yield* job.runInForeground(process);
  if (job.state === 'stopped') script.jobs.add(job);
  else script.jobs.remove(job);
  return status;
}

function* background(job: Job, { process }: Invocation): Syscall<number> {
  job.signal(SIGCONT);
  job.reported = 'running';
  return (yield* process.write(1, `[${job.id}] ${job.text} &\n`)) ? 1 : 0;
}

export const OWN_COMMANDS: ReadonlyMap<string, OwnCommand> = new Map([
  [
    'cd',
    {
      usage: 'cd [FOLDER]',
      help: 'Changes the working folder: to home by default, back with `-`.',
      run: changeFolder,
    },
  ],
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
  ['jobs', { usage: 'jobs', help: 'Lists the running promises and the stopped commands.', run: listJobs }],
  [
    'fg',
    {
      usage: 'fg [%JOB]',
      help: 'Continues a job with the terminal, and waits for it.',
      run: withJob(foreground),
    },
  ],
  [
    'bg',
    { usage: 'bg [%JOB]', help: 'Continues a stopped job in the background.', run: withJob(background) },
  ],
  ['history', { usage: 'history', help: 'Lists what was typed at the prompt.' }],
]);

export function runOwnCommand(
  process: Process,
  owner: Process,
  script: ScriptState,
  argv: readonly string[],
): Syscall<number> {
  function* complain(problem: string, status = 1): Syscall<number> {
    yield* process.write(2, `${argv[0]}: ${problem}\n`);
    return status;
  }
  const run = OWN_COMMANDS.get(argv[0])?.run;
  return run
    ? run({ process, owner, script, args: argv.slice(1), complain })
    : complain('cannot be run here');
}
