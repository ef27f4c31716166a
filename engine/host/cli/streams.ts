// Joins a task to this process's terminal, or to its three streams.
import type { OutputListener, StartOptions, Task, TaskResult, TerminalSize } from '../api.ts';

const { stdin, stdout, stderr } = process;
const BROKEN_PIPE = 141;

/** Resolves once the chunk has left, so that a slow reader slows the script. */
const onOutput: OutputListener = (chunk, stream) =>
  new Promise((resolve) => (stream === 'stdout' ? stdout : stderr).write(chunk, resolve));

function terminalSize(): TerminalSize {
  return { columns: stdout.columns ?? 0, rows: stdout.rows ?? 0 };
}

export async function runOnTerminal(
  start: (streams: { terminal: TerminalSize; onOutput: OutputListener }) => Task,
): Promise<TaskResult> {
  const task = start({ terminal: terminalSize(), onOutput });
  const onKeys = (keys: Uint8Array): void => task.write(keys);
  const onResize = (): void => task.resize(terminalSize());
  stdin.setRawMode(true).on('data', onKeys).on('end', task.stop).resume();
  stdout.on('resize', onResize);
  try {
    return await task.finished;
  } finally {
    stdout.off('resize', onResize);
    stdin.off('data', onKeys).off('end', task.stop).setRawMode(false).pause();
  }
}

/** Input is read only as the script asks for it. */
export async function runOnPipes(start: (streams: StartOptions) => Task): Promise<TaskResult> {
  let chunks: AsyncIterator<Uint8Array> | undefined;
  let isBroken = false;
  const feed = async (): Promise<void> => {
    chunks ??= stdin[Symbol.asyncIterator]();
    // An input that cannot be read, such as a closed descriptor, counts as empty.
    const next = await chunks.next().catch(() => undefined);
    if (!next || next.done) task.endInput();
    else task.write(next.value);
  };
  const task = start({ onOutput, onInputWanted: () => void feed() });
  const onBrokenPipe = (): void => {
    isBroken = true;
    task.stop();
  };
  stdout.on('error', onBrokenPipe);
  stderr.on('error', onBrokenPipe);
  process.once('SIGINT', task.stop);
  const result = await task.finished;
  if (chunks) stdin.destroy();
  return isBroken ? { ...result, exitCode: BROKEN_PIPE } : result;
}
