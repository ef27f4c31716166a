// The commands that a shell must run itself, because they act on its folder or its jobs.
import type { Job, JobTable } from '../kernel/jobs.ts';
import type { Process } from '../kernel/process.ts';
import { SIGCONT } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';

/** A script or a prompt, as far as these commands know it. */
export interface JobOwner {
  readonly process: Process;
  readonly jobs: JobTable;
  /** Called before waiting for a job. */
  releaseJobs?(): void;
}

export interface Invocation {
  /** Whose streams it uses. */
  readonly process: Process;
  /** Whose folder it changes. */
  readonly owner: Process;
  readonly script: JobOwner;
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

export function invocationOf(
  process: Process,
  owner: Process,
  script: JobOwner,
  argv: readonly string[],
): Invocation {
  function* complain(problem: string, status = 1): Syscall<number> {
    yield* process.write(2, `${argv[0]}: ${problem}\n`);
    return status;
  }
  return { process, owner, script, args: argv.slice(1), complain };
}

export function homeOf(process: Process): string {
  return process.env.get('HOME') ?? '/home/user';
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

function* listJobs({ process, script: { jobs }, args, complain }: Invocation): Syscall<number> {
  if (args.length > 0) return yield* complain('it takes no arguments', 2);
  const listing = jobs.jobs.map((job) => jobs.format(job)).join('');
  jobs.takeNotices();
  return (yield* process.write(1, listing)) ? 1 : 0;
}

function withJob(act: (job: Job, invocation: Invocation) => Syscall<number>): Required<OwnCommand>['run'] {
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
  script.releaseJobs?.();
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

export const FOLDER_AND_JOB_COMMANDS: ReadonlyMap<string, Required<OwnCommand>> = new Map([
  [
    'cd',
    {
      usage: 'cd [FOLDER]',
      help: 'Changes the working folder: to home by default, back with `-`.',
      run: changeFolder,
    },
  ],
  [
    'jobs',
    { usage: 'jobs', help: 'Lists what runs in the background, and the stopped commands.', run: listJobs },
  ],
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
]);
