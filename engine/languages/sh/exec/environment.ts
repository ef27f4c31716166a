// The environment: what a new shell makes of it, and what a shell gives its programs.
import { Errno } from '../../../fs/errno.ts';
import { resolvePath } from '../../../fs/paths.ts';
import { USER_ID } from '../../../fs/stat.ts';
import { DEFAULT_PATH } from '../../../kernel/exec.ts';
import { Source } from '../../../syntax/span.ts';
import { valueOf } from '../state/access.ts';
import { IndexedArray } from '../state/arrays.ts';
import { findOption, SET_OPTIONS, SHOPT_OPTIONS, withOption } from '../state/options.ts';
import type { Shell } from '../state/shell.ts';
import { SPECIAL_VARIABLES } from '../state/special.ts';
import { EXPORTED, INDEXED, INTEGER, READONLY, SPECIAL, type Value } from '../state/variables.ts';
import { isName } from '../syntax/names.ts';
import { parseScript } from '../syntax/parse.ts';
import { printFunction } from '../syntax/print.ts';
import { ParseError } from '../syntax/scanner.ts';
import { compileDefinition } from './functions.ts';

export const VERSION = '5.2.15(1)-release';
export const MACHINE = 'wasm32-unknown-tidepool';
const EXPORTED_FUNCTION = /^BASH_FUNC_(.+)%%$/;

/** Start-up files tell a prompt from a script by whether these are set. */
export const DEFAULT_PROMPTS: ReadonlyMap<string, string> = new Map([
  ['PS1', '\\s-\\v\\$ '],
  ['PS2', '> '],
]);

/** Set unless the environment has them. */
const DEFAULTS = Object.entries({
  HOSTNAME: 'tidepool',
  HOSTTYPE: 'wasm32',
  MACHTYPE: MACHINE,
  OSTYPE: 'linux-gnu',
  PATH: DEFAULT_PATH,
  PS4: '+ ',
  SHELL: '/bin/bash',
  TERM: 'dumb',
});

export function environmentOf(shell: Shell): Map<string, string> {
  const environment = new Map(shell.origin.foreignEnvironment);
  shell.variables.all.forEach((innermost, name) => {
    let variable: typeof innermost | undefined = innermost;
    // A local that is not exported, or has no value, does not hide an exported variable from programs.
    while (variable && !(variable.flags & EXPORTED && variable.value !== undefined))
      variable = variable.hidden;
    const value = variable && valueOf(shell, name, variable);
    if (typeof value === 'string') environment.set(name, value);
  });
  shell.functions.all.forEach(({ flags, body }, name) => {
    if (flags & EXPORTED)
      environment.set(`BASH_FUNC_${name}%%`, printFunction('', body).replace(/^ \(\) \n/, '() '));
  });
  return environment;
}

/** Takes the definition and nothing else, so that the environment can run no command. */
function importFunction(shell: Shell, name: string, text: string): void {
  try {
    const commands = parseScript(new Source('environment', `${name} ${text}`));
    const [command] = commands;
    if (commands.length !== 1 || command.type !== 'function' || command.name !== name) return;
    compileDefinition(command)(shell);
    const definition = shell.functions.get(name);
    if (definition) shell.functions.set(name, { ...definition, flags: EXPORTED });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    shell.warn(`error importing function definition for \`${name}'`);
  }
}

/** PWD is believed if it leads to where we are. */
function startingDirectory({ process }: Shell): string {
  const claimed = process.env.get('PWD') ?? '';
  const real =
    claimed.startsWith('/') && claimed !== process.files.cwd ? process.files.realPath(claimed) : undefined;
  return real instanceof Errno || real !== process.files.cwd ? process.files.cwd : resolvePath('/', claimed);
}

export function importEnvironment(shell: Shell): void {
  const { variables, process, origin } = shell;
  const define = (name: string, value: Value, flags = 0): void => {
    const variable = variables.own(name);
    variable.value = value;
    variable.flags |= flags;
    if (typeof value === 'string') origin.initialValues.set(name, value);
  };
  for (const [name, { flags = 0 }] of SPECIAL_VARIABLES) define(name, '', flags | SPECIAL);
  for (const [name, value] of DEFAULTS) define(name, value);
  for (const [name, value] of process.env) {
    const functionName = EXPORTED_FUNCTION.exec(name)?.[1];
    if (functionName && value.startsWith('() {')) importFunction(shell, functionName, value);
    else if (!isName(name)) origin.foreignEnvironment.set(name, value);
    else if (name !== '_') define(name, value, EXPORTED);
  }
  const inherited = `${process.env.get('SHELLOPTS')}:${process.env.get('BASHOPTS')}`.split(':');
  if (process.env.has('POSIXLY_CORRECT')) inherited.push('posix');
  for (const name of inherited) {
    const option = findOption(SET_OPTIONS, name) ?? findOption(SHOPT_OPTIONS, name);
    if (option) shell.options = withOption(shell.options, option, true);
  }

  shell.directory = startingDirectory(shell);
  shell.lastArgument = process.env.get('_') ?? shell.scriptName;
  const previous = process.env.get('OLDPWD');
  define(
    'OLDPWD',
    previous && process.files.kindOf(previous) === 'directory' ? previous : undefined,
    EXPORTED,
  );
  define('PWD', shell.directory, EXPORTED);
  define('SHLVL', String((parseInt(process.env.get('SHLVL') ?? '') || 0) + 1), EXPORTED);
  define('BASH', '/usr/bin/bash');
  define('BASH_VERSION', VERSION);
  define('BASH_VERSINFO', new IndexedArray(['5', '2', '15', '1', 'release', MACHINE]), INDEXED | READONLY);
  define('IFS', ' \t\n');
  define('OPTERR', '1');
  define('OPTIND', '1');
  define('PPID', String(origin.parentPid), INTEGER | READONLY);
  for (const name of ['UID', 'EUID']) define(name, String(USER_ID), INTEGER | READONLY);
  define('GROUPS', new IndexedArray([String(USER_ID)]), INDEXED);
  for (const [name, value] of DEFAULT_PROMPTS) {
    if (!origin.interactive) variables.remove(name);
    else if (!variables.get(name)) define(name, value);
  }
}
