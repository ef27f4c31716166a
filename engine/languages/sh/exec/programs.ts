// Commands that are files: finding one, and starting it.
import { EACCES, ENOENT, ENOEXEC, Errno } from '../../../fs/errno.ts';
import { findCommand, statusOfLaunchFailure } from '../../../kernel/exec.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { getScalar } from '../state/access.ts';
import type { Shell } from '../state/shell.ts';
import { environmentOf } from './environment.ts';
import { callFunction } from './functions.ts';
import { forkShell, groupFor, waitInForeground } from './subshell.ts';

const NOT_FOUND = 127;
const NOT_FOUND_HANDLER = 'command_not_found_handle';

/** The files of this name in the folders of a search path, whether or not they can be run. */
export function filesOnPath(
  shell: Shell,
  name: string,
  searchPath = getScalar(shell, 'PATH') ?? '',
): string[] {
  const paths = searchPath
    .split(':')
    .map((folder) => `${folder.replace(/\/$/, '') || (folder ? '' : '.')}/${name}`);
  return paths.filter((path) => (shell.process.files.kindOf(path) ?? 'directory') !== 'directory');
}

/** Where `name` was found before, unless PATH has changed since. */
export function hashedProgram(shell: Shell, name: string): string | undefined {
  const searchPath = getScalar(shell, 'PATH');
  if (shell.hashedPath !== undefined && searchPath !== shell.hashedPath) shell.hashed.clear();
  shell.hashedPath = searchPath;
  const path = shell.hashed.get(name)?.path;
  const isChecked = shell.options.checkhash || shell.options.posix;
  return path && isChecked && !shell.process.files.kindOf(path) ? undefined : path;
}

/** The file to run for `name`. Failing one that can be run, it is one that cannot, so that the error says so. */
export function findProgram(shell: Shell, name: string, searchPath?: string): string | undefined {
  if (name.includes('/')) return name;
  const hashed = searchPath === undefined ? hashedProgram(shell, name) : undefined;
  const path = hashed ?? findCommand(shell.process.files, name, searchPath ?? shell.hashedPath ?? '');
  if (path instanceof Errno) return path === EACCES ? filesOnPath(shell, name, searchPath)[0] : undefined;
  return path;
}

export function reportLaunchFailure(shell: Shell, path: string, failure: Errno): number {
  if (failure === ENOENT && shell.process.files.kindOf(path))
    shell.warn(`${path}: cannot execute: required file not found`);
  else shell.warn(`${path}: ${failure === ENOEXEC ? 'cannot execute binary file: ' : ''}${failure.message}`);
  return statusOfLaunchFailure(failure);
}

function* handleMissing(shell: Shell, argv: string[]): Syscall<number> {
  const handler = shell.functions.get(NOT_FOUND_HANDLER);
  if (!handler) {
    shell.warn(`${argv[0]}: ${getScalar(shell, 'PATH') ? 'command not found' : ENOENT.message}`);
    shell.process.tree.onMissingCommand?.(argv[0]);
    return NOT_FOUND;
  }
  const run = (inner: Shell): Syscall<number> => callFunction(inner, handler, [NOT_FOUND_HANDLER, ...argv]);
  const child = forkShell(shell, run, { group: groupFor(shell) });
  child.functions.delete(NOT_FOUND_HANDLER);
  return yield* waitInForeground(shell, [child.process]);
}

/** Runs a program in this process's place. Returns only on failure. */
export function* replaceShell(
  shell: Shell,
  path: string,
  argv: string[],
  env: Map<string, string>,
): Syscall<Errno> {
  yield* shell.flushBacklog();
  const attempt = shell.process.exec(argv, { path, env });
  const first = attempt.next();
  if (first.done) return first.value;
  shell.release();
  yield first.value;
  return yield* attempt;
}

export interface ProgramOptions {
  readonly searchPath?: string;
  /** Nothing follows, so no new process is needed. */
  readonly isFinal?: boolean;
}

export function* runProgram(shell: Shell, argv: string[], options: ProgramOptions = {}): Syscall<number> {
  const [name] = argv;
  const path = findProgram(shell, name, options.searchPath);
  if (path === undefined) return yield* handleMissing(shell, argv);
  const env = environmentOf(shell).set('_', path);
  const hasWorkLeft = [...shell.traps.values()].some(Boolean);
  if (options.isFinal && !hasWorkLeft)
    return reportLaunchFailure(shell, path, yield* replaceShell(shell, path, argv, env));

  if (path !== name && shell.options.hashall && options.searchPath === undefined) {
    shell.hashed.set(name, { path, hits: (shell.hashed.get(name)?.hits ?? 0) + 1 });
  }
  yield* shell.flushBacklog();
  const child = shell.process.spawn(argv, { path, env, group: groupFor(shell) });
  return child instanceof Errno
    ? reportLaunchFailure(shell, path, child)
    : yield* waitInForeground(shell, [child]);
}
