// Runs a command and collects what it prints.
import { Errno } from '../../fs/errno.ts';
import type { Program } from '../../kernel/exec.ts';
import { NO_DELIMITER } from '../../kernel/open-file.ts';
import { PIPE_CAPACITY } from '../../kernel/pipe.ts';
import type { ForkOptions, Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { concatBytes, decodeText } from '../../text/utf8.ts';

export interface CaptureOptions extends Pick<ForkOptions, 'argv' | 'env' | 'group'> {
  readonly mostBytes: number;
  readonly timeoutMs?: number;
}

export interface Captured {
  /** It may still be running. */
  readonly child: Process;
  /** Stdout and stderr together. */
  readonly text: string;
}

/** Reads until the output ends or a limit is reached. */
export function* capture(
  process: Process,
  program: Program,
  options: CaptureOptions,
): Syscall<Captured | Errno> {
  const { reader, writer } = process.createPipe();
  const child = process.fork(program, { ...options, stdout: writer, stderr: writer });
  if (child instanceof Errno) return child;
  const deadline = performance.now() + (options.timeoutMs ?? Infinity);
  const chunks: Uint8Array[] = [];
  reader.retain();
  try {
    for (let total = 0; total < options.mostBytes;) {
      const timeoutMs = deadline === Infinity ? undefined : deadline - performance.now();
      const chunk = yield* process.retry(() => reader.read(PIPE_CAPACITY, NO_DELIMITER), { timeoutMs });
      if (chunk instanceof Errno || chunk.length === 0) break;
      chunks.push(chunk.slice());
      total += chunk.length;
    }
  } finally {
    reader.release();
  }
  return { child, text: decodeText(concatBytes(chunks)) };
}
