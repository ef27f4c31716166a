// The working directory, and the stack of earlier ones.
import { Errno } from '../../../fs/errno.ts';
import { resolvePath } from '../../../fs/paths.ts';
import { print, printLines } from '../exec/output.ts';
import { abbreviateHome, stackIndex } from '../expand/tilde.ts';
import { assign, getScalar } from '../state/access.ts';
import { BuiltinError, UsageError } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import { isName } from '../syntax/names.ts';
import { readFlags, type Flags } from './flags.ts';

const STACK_ENTRY = /^[+-]\d+$/;

function isPhysical(shell: Shell, flags: Flags): boolean {
  return (flags.last('LP') ?? (shell.options.physical ? 'P' : 'L')) === 'P';
}

/** `..` undoes the step before it, even through a link, provided that step leads to a folder. */
function logicalPath(shell: Shell, path: string): string | undefined {
  let result = path.startsWith('/') ? '/' : shell.directory;
  for (const name of path.split('/')) {
    if (name === '..' && shell.process.files.kindOf(result) !== 'directory') return undefined;
    result = resolvePath(result, name);
  }
  return /^\/\/(?!\/)/.test(path) ? `/${result}` : result;
}

function enter(shell: Shell, path: string, physical: boolean): Errno | undefined {
  const { files } = shell.process;
  const logical = physical ? undefined : logicalPath(shell, path);
  const isLogical = logical !== undefined && !files.changeDirectory(logical);
  const failure = isLogical ? undefined : files.changeDirectory(path || '.');
  if (failure) return failure;
  shell.directory = isLogical ? logical : files.cwd;
  assign(shell, 'OLDPWD', getScalar(shell, 'PWD') ?? '');
  assign(shell, 'PWD', shell.directory);
  return undefined;
}

/** Says whether it was found somewhere that the user should be told of. */
function changeDirectory(shell: Shell, path: string, physical = shell.options.physical): boolean {
  const searched = /^(?:\/|\.\.?(?:\/|$)|$)/.test(path) ? undefined : getScalar(shell, 'CDPATH');
  for (const folder of searched?.split(':') ?? []) {
    if (!enter(shell, `${folder || '.'}/${path}`, physical)) return folder !== '';
  }
  const failure = enter(shell, path, physical);
  if (!failure) return false;
  const named = shell.options.cdable_vars && isName(path) ? getScalar(shell, path) : undefined;
  if (named && !enter(shell, named, physical)) return true;
  throw new BuiltinError(`${path}: ${failure.message}`);
}

function requiredVariable(shell: Shell, name: string): string {
  const value = getScalar(shell, name);
  if (value === undefined) throw new BuiltinError(`${name} not set`);
  return value;
}

export const cd: Builtin = (shell, argv) => {
  const flags = readFlags(argv, 'LPe');
  if (flags.operands.length > 1) throw new BuiltinError('too many arguments');
  const [operand = requiredVariable(shell, 'HOME')] = flags.operands;
  const path = operand === '-' ? requiredVariable(shell, 'OLDPWD') : operand;
  const isSurprising = changeDirectory(shell, path, isPhysical(shell, flags));
  return print(shell, isSurprising ? `${shell.directory}\n` : operand === '-' ? `${path}\n` : '');
};

export const pwd: Builtin = (shell, argv) => {
  if (!isPhysical(shell, readFlags(argv, 'LP'))) return print(shell, `${shell.directory}\n`);
  const { files } = shell.process;
  if (files.kindOf(files.cwd) === 'directory') return print(shell, `${files.cwd}\n`);
  const cause = 'getcwd: cannot access parent directories: No such file or directory';
  shell.report(`pwd: error retrieving current directory: ${cause}\n`);
  return 1;
};

function wholeStack(shell: Shell): string[] {
  return [shell.directory, ...shell.directoryStack];
}

function showStack(shell: Shell): Step<number> {
  return printLines(shell, [
    wholeStack(shell)
      .map((path) => abbreviateHome(shell, path))
      .join(' '),
  ]);
}

function indexOf(shell: Shell, word: string): number {
  const index = stackIndex(shell, word);
  if (index !== undefined) return index;
  const isEmpty = shell.directoryStack.length === 0;
  throw new BuiltinError(isEmpty ? 'directory stack empty' : `${word}: directory stack index out of range`);
}

/** These take `+N` and `-N` among their options, and each option as a word of its own. */
function readStackWords(
  argv: readonly string[],
  letters: string,
): { given: string; entry?: string; rest: string[] } {
  let given = '';
  let entry: string | undefined;
  let index = 1;
  for (; /^[+-]./.test(argv[index] ?? ''); index++) {
    const word = argv[index];
    if (word === '--') return { given, entry, rest: argv.slice(index + 1) };
    if (word === '--help') throw new UsageError(word);
    if (STACK_ENTRY.test(word)) entry = word;
    else if (word.length === 2 && word[0] === '-' && letters.includes(word[1])) given += word[1];
    else throw new UsageError(`${word}: invalid number`);
  }
  return { given, entry, rest: argv.slice(index) };
}

export const pushd: Builtin = (shell, argv) => {
  const { given, entry, rest } = readStackWords(argv, 'n');
  const stack = wholeStack(shell);
  if (rest.length > 1) throw new BuiltinError('too many arguments');
  let next: string[];
  if (entry) {
    const index = indexOf(shell, entry);
    next = [...stack.slice(index), ...stack.slice(0, index)];
  } else if (rest.length > 0) {
    const path = rest[0] === '-' ? requiredVariable(shell, 'OLDPWD') : rest[0];
    next = stack.toSpliced(given ? 1 : 0, 0, path);
  } else if (stack.length > 1) next = given ? stack : [stack[1], stack[0], ...stack.slice(2)];
  else throw new BuiltinError('no other directory');
  if (!given) changeDirectory(shell, next[0]);
  shell.directoryStack = next.slice(1);
  return given && rest.length === 0 ? 0 : showStack(shell);
};

export const popd: Builtin = (shell, argv) => {
  const { given, entry = '+0', rest } = readStackWords(argv, 'n');
  if (rest.length > 0 && !argv.includes('--')) throw new UsageError(`${rest[0]}: invalid argument`);
  if (shell.directoryStack.length === 0) throw new BuiltinError('directory stack empty');
  const index = indexOf(shell, entry);
  if (index === 0 && !given) changeDirectory(shell, shell.directoryStack[0]);
  shell.directoryStack = shell.directoryStack.toSpliced(Math.max(0, index - 1), 1);
  return showStack(shell);
};

export const dirs: Builtin = (shell, argv) => {
  const { given, entry, rest } = readStackWords(argv, 'clpv');
  if (rest.length > 0) throw new UsageError(`${rest[0]}: invalid option`);
  if (given.includes('c')) {
    shell.directoryStack = [];
    return 0;
  }
  let lines = wholeStack(shell).map((path) => (given.includes('l') ? path : abbreviateHome(shell, path)));
  if (given.includes('v')) lines = lines.map((path, index) => `${String(index).padStart(2)}  ${path}`);
  if (entry) lines = [lines[indexOf(shell, entry)]];
  return printLines(shell, /[pv]/.test(given) ? lines : [lines.join(' ')]);
};
