import { ENOENT } from '../fs/errno.ts';
import type { Process } from '../kernel/process.ts';
import { parseSignal, SIGKILL, SIGNAL_NAMES, SIGSTOP } from '../kernel/signals.ts';
import type { Syscall } from '../kernel/wait.ts';
import { splitString } from './env-split.ts';
import { command, launchFailure, print, warn } from './lib/command.ts';
import { Failure, must, quoted, UsageError } from './lib/errors.ts';
import type { OptionHelp } from './lib/help.ts';
import { type Arguments, parseArguments } from './lib/options.ts';

const help = `Usage: env [OPTION]... [-] [NAME=VALUE]... [COMMAND [ARG]...]
Run a command in a changed environment, or print the environment.

  -i, --ignore-environment    start from an empty environment, as a lone - does
  -u, --unset=NAME            leave this variable out
  -0, --null                  end each printed variable with NUL, not a newline
  -C, --chdir=DIR             run the command in DIR
  -S, --split-string=S        split S into arguments, for use in a #! line
      --default-signal[=SIG]  give these signals, or all, their default effect
      --ignore-signal[=SIG]   ignore these signals, or all
      --list-signal-handling  list the ignored signals on stderr
  -v, --debug                 report each step on stderr

Differences from GNU:
  No --block-signal, as signals can't be blocked.
`;

const ALL_SIGNALS = SIGNAL_NAMES.flatMap((name, signal) => (name === '' ? [] : [signal]));
/** A variable can name itself in a string that is split again. */
const MOST_SPLITS = 100;

/** Replaces each `-S STRING` by the words in it, which may be options themselves. */
function rewrite(words: readonly string[], declared: readonly OptionHelp[], process: Process): string[] {
  let result = [...words];
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    const { options } = parseArguments(result, declared, true);
    const index = options.findIndex((option) => option.name === 'split-string');
    if (index < 0) return result;
    const earlier = options
      .slice(0, index)
      .map(({ name, value }) => (value === undefined ? `--${name}` : `--${name}=${value}`));
    const { value = '', next } = options[index];
    result = [...earlier, ...splitString(value, process.env), ...result.slice(next)];
  }
  throw new Failure('too many levels of -S');
}

function signalsIn(list: string | undefined): number[] {
  if (list === undefined) return ALL_SIGNALS;
  const names = list.split(',').filter((name) => name !== '');
  return names.map((name) => {
    const signal = parseSignal(name);
    if (!signal) throw new UsageError(`${quoted(name)}: invalid signal`);
    if (signal !== SIGKILL && signal !== SIGSTOP) return signal;
    throw new Failure(`failed to set signal action for signal ${signal}: Invalid argument`);
  });
}

function* arrangeSignals(process: Process, args: Arguments): Syscall<void> {
  for (const { name, value } of args.options) {
    if (name !== 'default-signal' && name !== 'ignore-signal') continue;
    const disposition = name === 'ignore-signal' ? 'ignore' : 'default';
    for (const signal of signalsIn(value)) process.signals.set(signal, disposition);
  }
  if (!args.has('list-signal-handling')) return;
  for (const signal of ALL_SIGNALS.filter((each) => process.signals.get(each) === 'ignore')) {
    yield* process.write(2, `${SIGNAL_NAMES[signal].padEnd(10)} (${String(signal).padStart(2)}): IGNORE\n`);
  }
}

export const env = command({ help, inOrder: true, failureStatus: 125, rewrite }, function* (process, args) {
  const trace = function* (step: string): Syscall<void> {
    if (args.has('debug')) yield* process.write(2, `${step}\n`);
  };
  const startsEmpty = args.has('ignore-environment') || args.operands[0] === '-';
  const argv = args.operands.slice(args.operands[0] === '-' ? 1 : 0);
  const variables = new Map(startsEmpty ? [] : process.env);
  if (startsEmpty) yield* trace('cleaning environ');
  for (const name of startsEmpty ? [] : args.values('unset')) {
    yield* trace(`unset:    ${name}`);
    if (name === '' || name.includes('='))
      throw new Failure(`cannot unset ${quoted(name)}: Invalid argument`);
    variables.delete(name);
  }
  for (; argv[0]?.includes('='); argv.shift()) {
    yield* trace(`setenv:   ${argv[0]}`);
    const equals = argv[0].indexOf('=');
    variables.set(argv[0].slice(0, equals), argv[0].slice(equals + 1));
  }

  const folder = args.value('chdir');
  if (argv.length === 0) {
    if (folder !== undefined) throw new UsageError('must specify command with --chdir (-C)');
    const end = args.has('null') ? '\0' : '\n';
    yield* print(process, Array.from(variables, ([name, value]) => `${name}=${value}${end}`).join(''));
    return 0;
  }
  if (args.has('null')) throw new UsageError('cannot specify --null (-0) with command');
  yield* arrangeSignals(process, args);
  if (folder !== undefined) {
    yield* trace(`chdir:    '${folder}'`);
    must(process.files.changeDirectory(folder), `cannot change directory to '${folder}'`);
  }
  yield* trace(`executing: ${argv[0]}`);
  for (const [index, word] of argv.entries()) yield* trace(`   arg[${index}]= ${quoted(word)}`);

  const errno = yield* process.exec(argv, { env: variables });
  const failure = launchFailure(quoted(argv[0]), errno);
  if (errno !== ENOENT || !/\s/.test(argv[0])) throw failure;
  yield* warn(process, failure.message);
  throw new Failure('use -[v]S to pass options in shebang lines', failure.status);
});
