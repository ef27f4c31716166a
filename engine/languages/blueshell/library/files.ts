import { Errno } from '../../../fs/errno.ts';
import { readFile } from '../../../kernel/io.ts';
import { FOR_APPENDING, FOR_WRITING } from '../../../kernel/open.ts';
import { ioError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Task } from '../../../runtime/functions.ts';
import { readText, writeText } from '../../../runtime/streams.ts';
import { Tuple } from '../../../runtime/values.ts';
import { splitLines } from '../../../text/lines.ts';
import { decodeText } from '../../../text/utf8.ts';
import type { FileValue } from '../values/values.ts';
import { Builtin, define } from './builtin.ts';

function* read({ process }: Fiber, { path }: FileValue): Task {
  const bytes = yield* readFile(process, path);
  if (bytes instanceof Errno) throw ioError(path, bytes);
  return decodeText(bytes);
}

function* lines({ process }: Fiber, { path }: FileValue): Task {
  const rest = splitLines(yield* readText(process, path)).values();
  const next = (): Tuple => {
    const { value = null, done } = rest.next();
    return new Tuple([value, !done]);
  };
  return new Builtin(['iterator()', '', next]);
}

export const FILE_METHODS = define([
  ['read()', 'The whole content.', read],
  ['lines()', 'An iterator over the lines, without their line ends.', lines],
  [
    'write(text: str)',
    'Replaces the content. It adds no newline.',
    ({ process }, file: FileValue, text: string) => writeText(process, file.path, text, FOR_WRITING),
  ],
  [
    'append(text: str)',
    'Adds to the content. It adds no newline.',
    ({ process }, file: FileValue, text: string) => writeText(process, file.path, text, FOR_APPENDING),
  ],
]);
