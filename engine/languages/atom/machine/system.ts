// Where a script meets the system: the folder that `CWD` names, its output, and other programs.
import type { Errno } from '../../../fs/errno.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { ScriptError } from '../../../runtime/errors.ts';
import { runPipeline } from '../../../runtime/pipeline.ts';
import { describeType, Path, spellingOf } from '../values/values.ts';
import type { Machine } from './machine.ts';

export function homeOf({ process }: Machine): Path {
  return new Path(process.env.get('HOME') ?? '/');
}

export function workingDirectory({ cwd: { value }, startDirectory }: Machine): Path {
  const text = value === undefined ? undefined : spellingOf(value);
  if (text !== undefined) return new Path(startDirectory).join(text);
  const problem = value === undefined ? 'is not bound' : `is ${describeType(value)}, not a path`;
  throw new ScriptError('type', `CWD ${problem}`, "home' sets it again");
}

/** A path made absolute from the current scope's `CWD`. */
export function resolve(machine: Machine, path: string): string {
  return path === '' || path.startsWith('/') ? path : workingDirectory(machine).join(path).text;
}

export function ioError(action: string, path: string, errno: Errno): ScriptError {
  return new ScriptError('io', `cannot ${action} '${path}': ${errno.message}`);
}

export function* writeOut(machine: Machine, text: string): Syscall<null> {
  const failure = yield* machine.process.write(1, text);
  if (failure) throw new ScriptError('io', `cannot write the output: ${failure.message}`);
  return null;
}

/** Moves the process to `CWD`, which a scope may have changed or given back at any time. */
export function enterWorkingDirectory(machine: Machine): string {
  const { text } = workingDirectory(machine);
  const failure = machine.process.files.changeDirectory(text);
  if (failure) throw ioError('work in', text, failure);
  return text;
}

/** Gives the program's status. */
export function* runProgram(machine: Machine, argv: readonly string[]): Syscall<number> {
  const { process } = machine;
  const env = new Map(process.env).set('PWD', enterWorkingDirectory(machine));
  const [{ status, failure }] = (yield* runPipeline(process, [{ argv, env }])).ends;
  if (failure) throw new ScriptError('command', failure.message).withStatus(status);
  return status;
}
