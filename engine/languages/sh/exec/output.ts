// How builtins write.
import { EINTR, Errno } from '../../../fs/errno.ts';
import type { Syscall } from '../../../kernel/wait.ts';
import { encodeText } from '../../../text/utf8.ts';
import { BuiltinError } from '../state/errors.ts';
import type { Shell } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import { handleSignals } from './traps.ts';

function* printRest(shell: Shell, bytes: Uint8Array, status: number): Syscall<number> {
  const { process } = shell;
  yield* shell.flushBacklog();
  for (let rest = bytes; rest.length > 0;) {
    const written = yield* process.retry(() => process.tryWrite(1, rest), { interruptible: true });
    if (written instanceof Errno) yield* handleSignals(shell);
    else rest = rest.subarray(written);
    if (written instanceof Errno && written !== EINTR)
      throw new BuiltinError(`write error: ${written.message}`);
  }
  return status;
}

/** Writes to standard output, and gives `status`. A failure is the builtin's. */
export function print(shell: Shell, text: string, status = 0): Step<number> {
  if (text === '') return status;
  const bytes = encodeText(text);
  const written = shell.backlog.length > 0 ? 0 : shell.process.tryWrite(1, bytes);
  if (written === bytes.length) return status;
  return printRest(shell, typeof written === 'number' ? bytes.subarray(written) : bytes, status);
}

export function printLines(shell: Shell, lines: readonly string[], status = 0): Step<number> {
  return print(shell, lines.map((line) => `${line}\n`).join(''), status);
}
