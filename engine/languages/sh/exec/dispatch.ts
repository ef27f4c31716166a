// From a command's expanded words to the function, builtin or program that they name.
import type { Syscall } from '../../../kernel/wait.ts';
import { AssignmentError, BuiltinError, ShellError, UsageError } from '../state/errors.ts';
import type { Builtin, Shell } from '../state/shell.ts';
import { finished, type Step } from '../state/step.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import { callFunction } from './functions.ts';
import { print } from './output.ts';
import { runProgram } from './programs.ts';
import { exitShell } from './traps.ts';

/** In POSIX mode, an error in a special builtin ends a script. */
export function failSpecial(shell: Shell, name: string, status: number): Step<number> {
  const isFatal = shell.options.posix && !shell.origin.interactive && SPECIAL_BUILTINS.has(name);
  return isFatal ? exitShell(shell, status) : status;
}

function* explainUsage(shell: Shell, name: string, message: string): Syscall<void> {
  if (message && message !== '--help') shell.warn(`${name}: ${message}`);
  const topic = (yield* shell.process.load(import('../builtins/help-topics.ts')))?.findTopic(name);
  if (topic && message === '--help') yield* finished(print(shell, topic.page));
  else if (topic) shell.report(`${name}: usage: ${topic.usage}\n`);
}

function* handleError(shell: Shell, name: string, error: unknown, isSpecial: boolean): Syscall<number> {
  if (error instanceof ShellError) shell.reportOnce(error);
  // An error from the commands that `eval` or `source` runs is not theirs to absorb.
  const isOwn =
    error instanceof AssignmentError && !['eval', 'source', '.', 'command', 'builtin'].includes(name);
  if (error instanceof UsageError) yield* explainUsage(shell, name, error.message);
  else if (error instanceof BuiltinError) shell.warn(`${name}: ${error.message}`);
  else if (!isOwn) throw error;
  const status = error instanceof BuiltinError ? error.status : 1;
  return isSpecial ? yield* finished(failSpecial(shell, name, status)) : status;
}

function* finishBuiltin(
  shell: Shell,
  argv: string[],
  pending: Syscall<number>,
  isSpecial: boolean,
): Syscall<number> {
  try {
    return yield* pending;
  } catch (error) {
    return yield* handleError(shell, argv[0], error, isSpecial);
  } finally {
    shell.lastArgument = argv[argv.length - 1];
  }
}

/** `command` clears `mayBeSpecial`. */
export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  argv: string[],
  mayBeSpecial = true,
): Step<number> {
  try {
    const status = builtin(shell, argv);
    return typeof status === 'number' ? status : finishBuiltin(shell, argv, status, mayBeSpecial);
  } catch (error) {
    return handleError(shell, argv[0], error, mayBeSpecial);
  }
}

export function dispatch(shell: Shell, argv: string[], isFinal: boolean): Step<number> {
  const name = argv[0];
  shell.lastArgument = argv[argv.length - 1];
  const definition = shell.functions.get(name);
  if (definition && !(shell.options.posix && SPECIAL_BUILTINS.has(name)))
    return callFunction(shell, definition, argv);
  const builtin = shell.findBuiltin(name);
  if (builtin) return runBuiltin(shell, builtin, argv);
  if (name.startsWith('%')) return dispatch(shell, ['fg', name], false);
  const isFolder =
    shell.options.autocd && shell.origin.interactive && shell.process.files.kindOf(name) === 'directory';
  return isFolder ? dispatch(shell, ['cd', '--', ...argv], false) : runProgram(shell, argv, { isFinal });
}
