// Paths, and the namespaces `uti::` and `aio::`.
import { EINVAL, Errno } from '../../../fs/errno.ts';
import type { OpenOptions } from '../../../fs/files.ts';
import { baseName, directoryName } from '../../../fs/paths.ts';
import { EXECUTE, type Stat } from '../../../fs/stat.ts';
import { findCommand } from '../../../kernel/exec.ts';
import { withFile } from '../../../kernel/io.ts';
import { DiskFile } from '../../../kernel/open-file.ts';
import { FOR_APPENDING, FOR_READING, FOR_WRITING } from '../../../kernel/open.ts';
import { parseSignal, SIGKILL, SIGSTOP } from '../../../kernel/signals.ts';
import { compareCodePoints } from '../../../runtime/code-points.ts';
import { checkStringLength, fail, ioError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Callable, Task } from '../../../runtime/functions.ts';
import { homeOf } from '../../../runtime/own-commands.ts';
import { readText, writeText } from '../../../runtime/streams.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { decodeDocument } from '../../../text/encodings.ts';
import { decodeText, encodeText } from '../../../text/utf8.ts';
import { startPromise } from '../running/promises.ts';
import { matchingPaths } from '../running/words.ts';
import type { Int } from '../values/numbers.ts';
import { Path } from '../values/objects.ts';
import { MILLISECOND, Quantity } from '../values/quantity.ts';
import { briefly, textOf } from '../values/text.ts';
import { linesOf } from '../values/lazy-lists.ts';
import { section } from './declare.ts';

function orRaise<T>({ text }: Path, result: T | Errno): T {
  if (result instanceof Errno) throw ioError(text, result);
  return result;
}

const statOf = (path: Path, { process }: Fiber): Stat => orRaise(path, process.files.stat(path.text));
const pathList = (texts: string[]): List => new List(texts.map((text) => new Path(text)));

/** A leading dot starts no extension. */
function stemAndExtension({ text }: Path): [string, string] {
  const name = baseName(text);
  const dot = name.lastIndexOf('.');
  return dot > 0 && dot < name.length - 1 ? [name.slice(0, dot), name.slice(dot + 1)] : [name, ''];
}

function namesIn(folder: Path, { process }: Fiber): string[] {
  return orRaise(folder, process.files.readDirectory(folder.text))
    .map(({ name }) => name)
    .sort(compareCodePoints);
}

function modified(path: Path, fiber: Fiber): Quantity {
  const { ms, nanos } = statOf(path, fiber).modified;
  return new Quantity('Time', ms * MILLISECOND + nanos);
}

export const PATH_MEMBERS = section(
  'Path',
  '`Path("a")` and `"a".path` make one, and `path / "name"` goes inside it. A missing file is an IOError.',
  [
    ['name: Str', 'Its last part.', ({ text }: Path) => baseName(text)],
    ['stem: Str', 'Its name without the extension.', (path: Path) => stemAndExtension(path)[0]],
    ['ext: Str', 'Its extension, without the dot.', (path: Path) => stemAndExtension(path)[1]],
    ['parent: Path', 'The folder that it is in.', ({ text }: Path) => new Path(directoryName(text))],
    [
      'exists: Bool',
      'Whether anything is there.',
      ({ text }: Path, { process }: Fiber) => process.files.kindOf(text) !== undefined,
    ],
    [
      'is_file: Bool',
      'Whether it is an ordinary file.',
      ({ text }: Path, { process }: Fiber) => process.files.kindOf(text) === 'file',
    ],
    [
      'is_dir: Bool',
      'Whether it is a folder.',
      ({ text }: Path, { process }: Fiber) => process.files.kindOf(text) === 'directory',
    ],
    [
      'size: Size',
      'How large it is.',
      (path: Path, fiber: Fiber) => new Quantity('Size', statOf(path, fiber).size),
    ],
    ['modified: Time', 'When it last changed, as the time since the epoch.', modified],
    ['read: Str', 'Its text.', ({ text }: Path, { process }: Fiber) => readText(process, text)],
    [
      'lines: [Str]',
      'Its lines, without their line ends.',
      function* ({ text }: Path, { process }: Fiber): Task {
        return linesOf(yield* readText(process, text), process.limits);
      },
    ],
    [
      'write!(text: Str): Nil',
      'Makes `text` its content. No newline is added.',
      (path: Path, text: string, { process }: Fiber) => writeText(process, path.text, text, FOR_WRITING),
    ],
    [
      'append!(text: Str): Nil',
      'Adds `text` at its end. No newline is added.',
      (path: Path, text: string, { process }: Fiber) => writeText(process, path.text, text, FOR_APPENDING),
    ],
    [
      'children: [Path]',
      'All that is in the folder, hidden files too, sorted.',
      (path: Path, fiber: Fiber) => new List(namesIn(path, fiber).map((name) => path.join(name))),
    ],
  ],
);

function list(folder: Path | undefined, fiber: Fiber): List {
  const prefix = folder ? folder.text.replace(/\/?$/, '/') : '';
  const names = namesIn(folder ?? new Path('.'), fiber).filter((name) => !name.startsWith('.'));
  return pathList(names.map((name) => prefix + name));
}

function glob(pattern: string, { process }: Fiber): List {
  return pathList(
    matchingPaths(
      process,
      pattern.replace(/^~(?=\/|$)/, () => homeOf(process)),
    ),
  );
}

function which(name: string, { process: { files, env } }: Fiber): Value {
  const found = findCommand(files, name, env.get('PATH'));
  return found instanceof Errno || files.kindOf(found) !== 'file' || files.access(found, EXECUTE)
    ? null
    : new Path(found);
}

function trap(name: Value, handler: Callable, fiber: Fiber): null {
  const signal =
    parseSignal(textOf(name)) ||
    fail('value', `${briefly(name)} is not a signal`, 'signals are named like "INT" and "TERM"');
  if (signal === SIGKILL || signal === SIGSTOP) fail('value', `${briefly(name)} cannot be trapped`);
  if (handler.required > 0)
    fail('type', "a trap's function is called with no arguments", 'write \\() { … }, or name...');
  fiber.traps.set(signal, handler);
  fiber.process.signals.set(signal, 'catch');
  return null;
}

export const UTI_NAMESPACE = section('uti::', '`util::` is the same.', [
  ['ls(dir?: Path): [Path]', 'What is in a folder, sorted, without hidden files.', list],
  ['glob(pattern: Str): [Path]', 'The paths that match, sorted. There may be none.', glob],
  ['cwd: Path', 'The working folder.', ({ process }: Fiber) => new Path(process.files.cwd)],
  ['which(name: Str): Path?', 'The file that a command would run, or nil.', which],
  [
    'trap(signal, f: Fn): Nil',
    "From now on `f()` runs in place of the signal's usual effect, and what was waiting goes on.",
    trap,
  ],
]);

function submit(
  name: string,
  path: Path,
  options: OpenOptions,
  parent: Fiber,
  act: (file: DiskFile) => Value | Errno,
): Value {
  return startPromise(parent, `aio::${name} ${path.text}`, function* ({ process }) {
    const result = yield* withFile(process, path.text, options, function* (fd) {
      const file = process.descriptors.get(fd);
      return file instanceof DiskFile ? act(file) : EINVAL;
    });
    return orRaise(path, result);
  });
}

function notNegative(count: Int, name: string): number {
  return count >= 0 ? Number(count) : fail('value', `the ${name} cannot be negative, but this is ${count}`);
}

function readAt(path: Path, offset: Int, length: Int, fiber: Fiber): Value {
  return submit('read', path, FOR_READING, fiber, (file) => {
    const bytes = file.readAt(notNegative(offset, 'offset'), notNegative(length, 'length'));
    if (bytes instanceof Errno) return bytes;
    checkStringLength(fiber.process.limits, bytes.length);
    return offset === 0 ? decodeDocument(bytes) : decodeText(bytes);
  });
}

function writeAt(path: Path, offset: Int, text: string, fiber: Fiber): Value {
  return submit('write', path, { write: true, create: true }, fiber, (file) =>
    file.writeAt(notNegative(offset, 'offset'), encodeText(text)),
  );
}

export const AIO_NAMESPACE = section(
  'aio::',
  'Each submits a request and gives its Promise: poll `.state`, `.cancel()` it, or collect it with `.await()`. They are carried out in order.',
  [
    [
      'read(path: Path, offset: Int, length: Int): Promise',
      'Reads up to `length` bytes from `offset` on, as a Str.',
      readAt,
    ],
    [
      'write(path: Path, offset: Int, text: Str): Promise',
      'Writes at `offset` without truncating, and gives the number of bytes.',
      writeAt,
    ],
    [
      'sync(path: Path): Promise',
      'Settles once the earlier requests for the file are done.',
      (path: Path, fiber: Fiber) => submit('sync', path, FOR_READING, fiber, () => null),
    ],
  ],
);
