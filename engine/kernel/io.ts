// Whole lines and whole files, over the system calls.
import { EFBIG, Errno } from '../fs/errno.ts';
import type { OpenOptions } from '../fs/files.ts';
import { concatBytes } from '../text/utf8.ts';
import { DiskFile } from './open-file.ts';
import { FOR_READING, FOR_WRITING } from './open.ts';
import { PIPE_CAPACITY } from './pipe.ts';
import type { Process, ReadOptions } from './process.ts';
import type { Syscall, WaitOptions } from './wait.ts';

const NEWLINE = 10;

/**
 * Reads to the end of input or, with a delimiter, through the first of those.
 * Past the limit `stringLength` it gives EFBIG, and stderr has been told why.
 */
export function* readAll(process: Process, fd: number, options?: ReadOptions): Syscall<Uint8Array | Errno> {
  const chunks: Uint8Array[] = [];
  let total = 0;
  for (;;) {
    const chunk = yield* process.read(fd, PIPE_CAPACITY, options);
    if (chunk instanceof Errno) return chunk;
    if (chunk.length === 0) return concatBytes(chunks);
    chunks.push(chunk);
    total += chunk.length;
    if (total > process.limits.stringLength) {
      process.kernel.noteLimit('stringLength');
      return EFBIG;
    }
    if (chunk[chunk.length - 1] === options?.delimiter) return concatBytes(chunks);
  }
}

/** One line with its newline, if it has one, and not a byte more. Empty at the end of input. */
export function readLine(process: Process, fd: number, options?: WaitOptions): Syscall<Uint8Array | Errno> {
  return readAll(process, fd, { ...options, delimiter: NEWLINE });
}

/** Opens a file for as long as `use` runs. */
export function* withFile<T>(
  process: Process,
  path: string,
  options: OpenOptions,
  use: (fd: number) => Syscall<T>,
): Syscall<T | Errno> {
  const fd = yield* process.open(path, options);
  if (fd instanceof Errno) return fd;
  try {
    return yield* use(fd);
  } finally {
    process.descriptors.close(fd);
  }
}

export function readFile(process: Process, path: string): Syscall<Uint8Array | Errno> {
  return withFile(process, path, FOR_READING, (fd) => readAll(process, fd));
}

/** Gives what `decode` makes of a file's bytes, which it must not keep. That spares a copy of them. */
export function readDecoded<T>(
  process: Process,
  path: string,
  decode: (bytes: Uint8Array) => T,
): Syscall<T | Errno> {
  return withFile(process, path, FOR_READING, function* (fd) {
    const file = process.descriptors.get(fd);
    const { stringLength } = process.limits;
    const fits = file instanceof DiskFile && file.stat().size <= stringLength;
    const view = fits ? process.tryRead(fd, stringLength) : undefined;
    const bytes = view instanceof Uint8Array ? view : yield* readAll(process, fd);
    return bytes instanceof Errno ? bytes : decode(bytes);
  });
}

export function writeFile(
  process: Process,
  path: string,
  data: string | Uint8Array,
  options = FOR_WRITING,
): Syscall<Errno | undefined> {
  return withFile(process, path, options, (fd) => process.write(fd, data));
}
