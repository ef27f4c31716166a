// `sh` and `bash` as commands.
import { ENOENT, Errno } from '../../fs/errno.ts';
import { readFile } from '../../kernel/io.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Source } from '../../syntax/span.ts';
import { cleanScript, decodeScript } from '../../text/encodings.ts';
import type { CommandContext } from '../language.ts';
import { MACHINE, VERSION } from './exec/environment.ts';
import { filesOnPath } from './exec/programs.ts';
import { live } from './exec/traps.ts';
import { homeFile, startSession } from './session.ts';
import { createShell, runIfPresent, runStandardInput, runWhole } from './startup.ts';
import { assign, getScalar } from './state/access.ts';
import { BuiltinError } from './state/errors.ts';
import {
  findOption,
  isSupported,
  OPTION_LETTERS,
  SET_OPTIONS,
  SHOPT_OPTIONS,
  withOption,
  type OptionName,
} from './state/options.ts';
import type { Shell } from './state/shell.ts';

const HELP = `Usage: bash [OPTION]... [FILE [ARG]...]
  or:  bash [OPTION]... -c COMMANDS [NAME [ARG]...]
Run a script in sh, as bash 5.2 does, or open its prompt.
The letters of the set builtin, such as -e, -u and -x, are options here too.

  -c                 run COMMANDS instead of a file
  -s                 read the script from standard input
  -i                 behave as at a prompt
  -n                 only check the syntax
  -o NAME            turn on an option of set; +o turns it off
  -O NAME            turn on an option of shopt; +O turns it off
  -l, --login        run ~/.bash_profile or ~/.profile first
      --noprofile    do not run those
      --rcfile FILE  at a prompt, run FILE instead of ~/.bashrc
      --norc         do not run that
      --posix        follow POSIX where bash differs from it
      --version      print the version
      --help         show this help
`;

const LONG_OPTIONS = ['help', 'login', 'noediting', 'noprofile', 'norc', 'posix', 'verbose', 'version'];

interface Invocation {
  /** The letters `c`, `i` and `s`, and the long options. */
  readonly switches: Set<string>;
  readonly settings: [OptionName, boolean][];
  startUpFile?: string;
  operands: string[];
}

function settingFor(letter: string, sign: string, words: string[]): OptionName {
  if (letter !== 'o' && letter !== 'O') {
    const name = OPTION_LETTERS.get(letter);
    if (!name) throw new BuiltinError(`${sign}${letter}: invalid option`);
    return name;
  }
  const word = words.shift();
  if (word === undefined) throw new BuiltinError(`${sign}${letter}: option requires an argument`);
  const name = findOption(letter === 'o' ? SET_OPTIONS : SHOPT_OPTIONS, word);
  if (!name) throw new BuiltinError(`${word}: invalid ${letter === 'O' ? 'shell ' : ''}option name`);
  if (!isSupported(name, sign === '-', false))
    throw new BuiltinError(`${word}: this setting is not supported`);
  return name;
}

function readInvocation(argv: readonly string[]): Invocation {
  const words = argv.slice(1);
  const invocation: Invocation = { switches: new Set(), settings: [], operands: words };
  const { switches, settings } = invocation;
  while (/^[-+]/.test(words[0] ?? '')) {
    const word = words.shift() ?? '';
    const long = word.replace(/^--?/, '');
    if (long === '') break;
    if (long === 'rcfile' || long === 'init-file') invocation.startUpFile = words.shift();
    else if (long === 'posix' || long === 'verbose') settings.push([long, true]);
    else if (LONG_OPTIONS.includes(long)) switches.add(long);
    else if (word.startsWith('--')) throw new BuiltinError(`${word}: invalid option`);
    else {
      for (const letter of word.slice(1)) {
        if ('cisl'.includes(letter)) switches.add(letter === 'l' ? 'login' : letter);
        else settings.push([settingFor(letter, word[0], words), word[0] === '-']);
      }
    }
  }
  if (switches.has('c') && words.length === 0) throw new BuiltinError('-c: option requires an argument');
  return invocation;
}

function* runFile(shell: Shell, name: string): Syscall<number> {
  const { process } = shell;
  const isHere = name.includes('/') || process.files.kindOf(name) !== undefined;
  const bytes = yield* readFile(process, isHere ? name : (filesOnPath(shell, name)[0] ?? name));
  const text = bytes instanceof Errno ? '' : decodeScript(bytes);
  if (!(bytes instanceof Errno) && !/^.{0,80}\0/.test(text)) {
    return yield* runWhole(shell, new Source(name, text.replaceAll('\0', '')));
  }
  shell.report(
    `${process.name}: ${name}: ${bytes instanceof Errno ? bytes.message : 'cannot execute binary file'}\n`,
  );
  return bytes === ENOENT ? 127 : 126;
}

function startUpFileOf(shell: Shell, { switches, startUpFile }: Invocation): string | undefined {
  if (switches.has('login') && !switches.has('noprofile')) {
    const profiles = ['.bash_profile', '.bash_login', '.profile'].map((name) => homeFile(shell, name));
    return profiles.find((path) => shell.process.files.kindOf(path));
  }
  if (!shell.origin.interactive) return getScalar(shell, 'BASH_ENV');
  return switches.has('norc') ? undefined : (startUpFile ?? homeFile(shell, '.bashrc'));
}

function* runInvocation(process: Process, context: CommandContext, invocation: Invocation): Syscall<number> {
  const { switches, settings, operands } = invocation;
  const mode = switches.has('c') ? 'c' : switches.has('s') || operands.length === 0 ? 's' : '';
  const script = mode === 's' ? '' : (operands.shift() ?? '');
  const name = mode === '' ? script : ((mode === 'c' ? operands.shift() : undefined) ?? process.argv[0]);
  const interactive = switches.has('i') || (mode === 's' && process.terminalAt(0) !== undefined);
  const isSession = interactive && mode === 's';
  const source = new Source(name, mode === 'c' ? cleanScript(script) : '');
  const shell = createShell(process, source, {
    mode,
    path: mode === '' ? name : undefined,
    interactive,
    isSession,
  });
  shell.args = operands;
  if (interactive) settings.unshift(['expand_aliases', true], ['emacs', true], ['history', true]);
  if (switches.has('login')) settings.push(['login_shell', true]);
  for (const [option, value] of settings) shell.options = withOption(shell.options, option, value);
  if (mode === 'c') assign(shell, 'BASH_EXECUTION_STRING', script);
  const startUpFile = startUpFileOf(shell, invocation);
  if (isSession) return yield* context.interact(yield* startSession(shell, startUpFile));
  return yield* live(shell, function* () {
    yield* runIfPresent(shell, startUpFile);
    if (mode === 's') return yield* runStandardInput(shell);
    return yield* mode === 'c' ? runWhole(shell, source) : runFile(shell, script);
  });
}

export function* main(process: Process, context: CommandContext): Syscall<number> {
  let invocation;
  try {
    invocation = readInvocation(process.argv);
  } catch (error) {
    if (!(error instanceof BuiltinError)) throw error;
    yield* process.write(
      2,
      `${process.name}: ${error.message}\nTry '${process.name} --help' for more information.\n`,
    );
    return 2;
  }
  const { switches } = invocation;
  if (!switches.has('help') && !switches.has('version'))
    return yield* runInvocation(process, context, invocation);
  const text = switches.has('help')
    ? HELP
    : `Tidepool sh, compatible with bash version ${VERSION} (${MACHINE})\n`;
  return (yield* process.write(1, text)) ? 1 : 0;
}
