// The commands that are trash's own. They run in the script's process, and take values as well as text.
import type { Process } from '../../../kernel/process.ts';
import { parseSignal, SIGCONT, SIGHUP, SIGINT, SIGKILL, SIGTERM, SIGTSTP } from '../../../kernel/signals.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { ExitRequest, fail, Interrupt } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Task } from '../../../runtime/functions.ts';
import { FOLDER_AND_JOB_COMMANDS, invocationOf, type OwnCommand } from '../../../runtime/own-commands.ts';
import { familyOf, signalFamily } from '../../../runtime/pipeline.ts';
import { TextInput } from '../../../runtime/streams.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { commandWords, scalarText, textOf } from '../values/text.ts';
import { asInteger, asProcess, numberIn, Numeral, ProcessValue } from '../values/values.ts';
import { placeOf, shellOf } from './shell.ts';

type Run = (fiber: Fiber, args: readonly Value[]) => Syscall<number>;

interface Builtin {
  readonly usage: string;
  readonly help: string;
  readonly run: Run;
}

const ENDING_SIGNALS = [SIGHUP, SIGINT, SIGKILL, SIGTERM];
/** How long `kill` gives a job to go, so that the next statement finds it gone. */
const DYING_MS = 50;

export function spliced(args: readonly Value[]): Value[] {
  return args.flatMap((value) => (value instanceof List ? value.items : [value]));
}

function* complain(fiber: Fiber, problem: string): Syscall<number> {
  yield* fiber.process.write(2, `${placeOf(fiber)}: ${problem}\n`);
  return 1;
}

function exit(fiber: Fiber, args: readonly Value[]): never {
  if (args.length > 1) fail('type', `exit takes at most 1 argument, but got ${args.length}`);
  const [code = shellOf(fiber).status] = args;
  throw new ExitRequest(asInteger(code instanceof Numeral ? code.spelling : code) & 0xff);
}

function* wait(fiber: Fiber, args: readonly Value[]): Syscall<number> {
  const { process } = fiber;
  const { jobs } = shellOf(fiber).script;
  const withPid = (value: Value): ProcessValue | undefined =>
    jobs.started.find(({ pid }) => pid === numberIn(value));
  const named = spliced(args).map((value) =>
    value instanceof ProcessValue ? value : asProcess(withPid(value) ?? value),
  );
  // A job does not wait for itself, nor for the jobs beside it.
  const own = jobs.jobs.filter(({ processes }) => processes[0].parentPid === process.pid);
  let status = 0;
  for (const job of args.length > 0 ? named.map((value) => value.job) : own) {
    if (job.processes.includes(process))
      return yield* complain(fiber, 'wait: a process cannot wait for itself');
    while (job.state === 'running') yield job.processes.map(({ changed }) => changed);
    if (job.state === 'done') jobs.remove(job);
    if (args.length > 0) status = job.status;
  }
  return status;
}

function signalNamed(words: readonly string[]): number | undefined {
  if (words.length === 0) return SIGTERM;
  const [, name] = /^(?:-s |--signal[ =]|-)(\w+)$/.exec(words.join(' ')) ?? [];
  return name === undefined ? undefined : parseSignal(name);
}

function send(sender: Process, { job }: ProcessValue, signal: number): void {
  for (const process of job.processes) {
    if (job.id === 0) sender.kill(process.pid, signal);
    else if (ENDING_SIGNALS.includes(signal)) signalFamily(process, signal);
    else for (const member of familyOf(process)) member.signal(signal);
  }
  if (signal === SIGCONT) job.reported = 'running';
}

function* kill(fiber: Fiber, args: readonly Value[]): Syscall<number> {
  const { process } = fiber;
  const values = spliced(args);
  const options = values.filter((value) => !(value instanceof ProcessValue)).map(scalarText);
  const signal = signalNamed(options);
  if (signal === undefined) return yield* complain(fiber, `kill: '${options.join(' ')}' names no signal`);
  let status = 0;
  for (const target of values.filter((value) => value instanceof ProcessValue)) {
    const { job } = target;
    if (job.state === 'done') {
      status = signal === 0 ? 1 : yield* complain(fiber, `kill: the process ${target.pid} has already ended`);
      continue;
    }
    send(process, target, signal);
    const running = (): Process['changed'] | undefined =>
      job.processes.find(({ exit: end }) => !end)?.changed;
    if (ENDING_SIGNALS.includes(signal)) yield* process.retry(running, { timeoutMs: DYING_MS });
  }
  return status;
}

/** The parser takes these two apart itself, wherever their names are spelled out. */
function needsItsName(name: string): Run {
  return () => fail('error', `${name} takes names, so it must be written out, first in its statement`);
}

function shared(name: string, command: Required<OwnCommand>): Builtin {
  function* run(fiber: Fiber, args: readonly Value[]): Syscall<number> {
    const { process } = fiber;
    const { script } = shellOf(fiber);
    const words = commandWords(
      args.map((value) => (value instanceof ProcessValue ? `%${value.job.id}` : value)),
      process.limits,
    );
    const status = yield* command.run(invocationOf(process, process, script, [name, ...words]));
    if (name === 'fg' && script.isInteractive && (status === 128 + SIGINT || status === 128 + SIGTSTP))
      throw new Interrupt(status - 128);
    return status;
  }
  return { ...command, run };
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ...Array.from(FOLDER_AND_JOB_COMMANDS, ([name, command]) => [name, shared(name, command)] as const),
  [
    'exit',
    { usage: 'exit [STATUS]', help: 'Ends the script, or the stage or job that it is in.', run: exit },
  ],
  [
    'wait',
    {
      usage: 'wait [%PROCESS…]',
      help: "Waits for the jobs, or for all, and ends with the last one's status.",
      run: wait,
    },
  ],
  [
    'kill',
    { usage: 'kill [-SIGNAL] %PROCESS…', help: 'Signals a job and all that it has started.', run: kill },
  ],
  [
    'pkill',
    {
      usage: 'pkill [-SIGNAL] %PROCESS…',
      help: 'The same as kill. Given a name, it signals the programs of that name.',
      run: kill,
    },
  ],
  [
    'read',
    {
      usage: 'read NAME…',
      help: 'Splits a line of input at blanks. The last name gets the rest.',
      run: needsItsName('read'),
    },
  ],
  [
    'export',
    {
      usage: 'export NAME [= WORD]',
      help: 'Puts a variable in the environment of later commands.',
      run: needsItsName('export'),
    },
  ],
  [
    'command',
    {
      usage: 'command NAME ARG…',
      help: 'Runs a command even if a function has its name.',
      run: (fiber) => complain(fiber, 'command: name one to run'),
    },
  ],
]);

/** Without a process value, `kill` and `pkill` are the programs of those names. */
export function findBuiltin(name: string, args: readonly Value[]): Run | undefined {
  const run = BUILTINS.get(name)?.run;
  return run === kill && !spliced(args).some((value) => value instanceof ProcessValue) ? undefined : run;
}

/** Gives a list of `count` fields, or nil at the end of input. */
export function* readFields(fiber: Fiber, [count]: Value[]): Task {
  const line = yield* TextInput.of(fiber.process).line(fiber.process, false);
  if (line === undefined) return shellOf(fiber).finish(1);
  const fields: string[] = [];
  let rest = line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '');
  while (fields.length < Number(count) - 1) {
    const [taken = '', field = ''] = /^([^ \t]*)[ \t]*/.exec(rest) ?? [];
    fields.push(field);
    rest = rest.slice(taken.length);
  }
  shellOf(fiber).finish(0);
  return new List([...fields, rest]);
}

export function exportVariable(fiber: Fiber, [name, value]: Value[]): Value {
  fiber.process.env.set(String(name), textOf(value, fiber.process.limits));
  return shellOf(fiber).finish(0);
}
