// Where a script meets the system: printing, commands, and the working folder.
import { statusOfLaunchFailure } from '../../../kernel/exec.ts';
import { FOR_READING, FOR_WRITING } from '../../../kernel/open.ts';
import type { Process } from '../../../kernel/process.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { fail, ioError, ScriptError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Native, Outcome, Task } from '../../../runtime/functions.ts';
import { homeOf } from '../../../runtime/own-commands.ts';
import { runPipeline } from '../../../runtime/pipeline.ts';
import type { Redirection } from '../../../runtime/redirections.ts';
import { write } from '../../../runtime/streams.ts';
import { GuestObject, Tuple, type Value } from '../../../runtime/values.ts';
import { withoutFinalNewlines } from '../../../text/lines.ts';
import { decodeText } from '../../../text/utf8.ts';
import { textOf } from '../values/text.ts';
import { describe } from '../values/values.ts';

const SHELL = '/usr/bin/bash';
const CUT_OFF: readonly Redirection[] = [
  { fd: 0, path: '/dev/null', open: FOR_READING },
  { fd: 2, path: '/dev/null', open: FOR_WRITING },
];
const LONGEST_SHOWN = 200;

export function print({ process }: Fiber, [value]: Value[]): Outcome {
  return write(process, 1, `${textOf(value, process.limits)}\n`);
}

function failure(line: string, status: number): ScriptError {
  const shown = line.length > LONGEST_SHOWN ? `${line.slice(0, LONGEST_SHOWN)}…` : line;
  return new ScriptError(
    'command',
    `the command failed with status ${status}: ${shown.trim()}`,
    "to go on after a failure, write 'try $>'",
  ).withStatus(status);
}

/** Its arguments are the pieces of the line. */
export function commandRunner(isCaptured: boolean, isTried: boolean): Native {
  return function* ({ process }, pieces): Task {
    const line = pieces.map((piece) => textOf(piece, process.limits)).join('');
    const argv = ['bash', '-c', /^[-+]/.test(line) ? ` ${line}` : line];
    function* body(child: Process): Syscall<number> {
      return statusOfLaunchFailure(yield* child.exec(argv, { path: SHELL }));
    }
    const env = new Map(process.env).set('PWD', process.files.cwd);
    const stage = { argv, body, env, redirections: isCaptured ? CUT_OFF : [] };
    const { ends, stdout } = yield* runPipeline(process, [stage], { captureStdout: isCaptured });
    const [{ status }] = ends;
    if (status !== 0 && !isTried) throw failure(line, status);
    if (!isCaptured) return null;
    const output = status === 0 ? withoutFinalNewlines(decodeText(stdout)) : decodeText(stdout);
    return isTried ? new Tuple([output, status]) : output;
  };
}

function environmentValue(process: Process, name: string): string {
  return name === 'PWD' ? process.files.cwd : (process.env.get(name) ?? '');
}

export function expandPath(process: Process, path: string): string {
  return path.replace(/^~(?=\/|$)|\$([A-Za-z_]\w*)/g, (_match, name?: string) =>
    name === undefined ? homeOf(process) : environmentValue(process, name),
  );
}

/** Where a `cd` block came from. It is found again even if it has been renamed since. */
class Origin extends GuestObject {
  readonly directory: Process['files']['directory'];

  constructor({ files }: Process) {
    super();
    this.directory = files.directory;
  }
}

export function enterFolder({ process }: Fiber, [path]: Value[]): Value {
  if (typeof path !== 'string') fail('type', `cd needs a str, but this is ${describe(path)}`);
  const origin = new Origin(process);
  const folder = expandPath(process, path) || '.';
  const refusal = process.files.changeDirectory(folder);
  if (refusal) throw ioError(`cd: ${folder}`, refusal);
  return origin;
}

export function leaveFolder({ process }: Fiber, [origin]: Value[]): Value {
  process.files.directory = (origin as Origin).directory;
  return null;
}
