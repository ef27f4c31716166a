// `run`: a task whose input is given at the start, and whose output is kept.
import { limitMessage, type Limits } from '../../kernel/limits.ts';
import { concatBytes, encodeText } from '../../text/utf8.ts';
import type { OutputStream, RunOptions, RunResult, StartOptions, Task } from '../api.ts';

const TOO_MUCH_OUTPUT = 1;
const RESTARTED = 'tidepool: the engine stopped answering and was started again; the files are kept\n';

const decode = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

export async function runToEnd(
  start: (options: StartOptions) => Task,
  options: RunOptions,
  limits: Limits,
): Promise<RunResult> {
  const kept: Record<OutputStream, Uint8Array[]> = { stdout: [], stderr: [] };
  let room = limits.outputBytes;
  let thrown: { readonly error: unknown } | undefined;

  const keep = (chunk: Uint8Array, stream: OutputStream): void => {
    kept[stream].push(chunk);
    try {
      (stream === 'stdout' ? options.onStdout : options.onStderr)?.(chunk.slice());
    } catch (error) {
      thrown ??= { error };
      task.stop();
    }
  };
  const task = start({
    ...options,
    onOutput(chunk, stream) {
      if (room > 0) keep(chunk.subarray(0, room), stream);
      room -= chunk.length;
      if (room < 0) task.stop();
    },
  });
  if (options.stdin !== undefined) task.write(options.stdin);
  task.endInput();

  const { exitCode, reason } = await task.finished;
  const notices = options.mergeStderr ? 'stdout' : 'stderr';
  if (room < 0) keep(encodeText(`tidepool: ${limitMessage(limits, 'outputBytes')}\n`), notices);
  if (reason === 'restart') keep(encodeText(RESTARTED), notices);
  if (thrown) throw thrown.error;
  const stdoutBytes = concatBytes(kept.stdout);
  return {
    stdout: decode(stdoutBytes),
    stderr: decode(concatBytes(kept.stderr)),
    exitCode: room < 0 ? TOO_MUCH_OUTPUT : exitCode,
    stdoutBytes,
  };
}
