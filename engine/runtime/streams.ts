// Writing, files as text, and reading lines. A failure is a ScriptError.
import { Errno } from '../fs/errno.ts';
import type { OpenOptions } from '../fs/files.ts';
import { readDecoded, writeFile } from '../kernel/io.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Process } from '../kernel/process.ts';
import { PREEMPT, type Syscall } from '../kernel/wait.ts';
import { decodeDocument } from '../text/encodings.ts';
import { withoutReturn } from '../text/lines.ts';
import { concatBytes, decodeText, encodeText, NO_BYTES, unfinishedTail } from '../text/utf8.ts';
import { checkStringLength, ioError } from './errors.ts';

const NEWLINE = 10;

export function* writeAll(process: Process, fd: number, data: string | Uint8Array): Syscall<null> {
  const failure = yield* process.write(fd, data);
  if (!failure) return null;
  // A broken pipe has raised a signal, which comes first.
  yield PREEMPT;
  throw ioError('cannot write', failure);
}

/** Nearly every write is taken whole and at once, and then no task is needed. */
export function write(process: Process, fd: number, text: string): Syscall<null> | null {
  const bytes = encodeText(text);
  const count = process.tryWrite(fd, bytes);
  if (count === bytes.length) return null;
  return writeAll(process, fd, typeof count === 'number' ? bytes.subarray(count) : bytes);
}

export function* readText(process: Process, path: string): Syscall<string> {
  const text = yield* readDecoded(process, path, decodeDocument);
  if (text instanceof Errno) throw ioError(path, text);
  return text;
}

export function* writeText(
  process: Process,
  path: string,
  text: string,
  options: OpenOptions,
): Syscall<null> {
  const failure = yield* writeFile(process, path, text, options);
  if (failure) throw ioError(path, failure);
  return null;
}

const readers = new WeakMap<OpenFile, TextInput>();

/** Standard input as text. What it has read ahead serves every later reader in the script. */
export class TextInput {
  private text = '';
  private at = 0;
  /** The start of a line whose end has not come. */
  private carried = '';
  private undecoded = NO_BYTES;
  private decode: ((bytes: Uint8Array, more: boolean) => string) | undefined;

  static of(process: Process): TextInput {
    const file = process.descriptors.get(0);
    const reader = (file && readers.get(file)) ?? new TextInput();
    if (file) readers.set(file, reader);
    return reader;
  }

  /** The next line, if all of it has been read already. */
  buffered(): string | undefined {
    const end = this.text.indexOf('\n', this.at);
    if (end < 0) return undefined;
    const line = this.carried + this.text.slice(this.at, end);
    this.carried = '';
    this.at = end + 1;
    return withoutReturn(line);
  }

  /** Undefined at the end. Unless it may `readAhead`, what follows the line stays for other programs. */
  *line(process: Process, readAhead: boolean): Syscall<string | undefined> {
    for (;;) {
      const line = this.buffered();
      if (line !== undefined) return line;
      if (!(yield* this.fill(process, readAhead))) return withoutReturn(this.takeRest()) || undefined;
    }
  }

  *all(process: Process): Syscall<string> {
    while (yield* this.fill(process, true));
    return this.takeRest();
  }

  private takeRest(): string {
    const rest = this.carried + this.text.slice(this.at);
    this.carried = this.text = '';
    this.at = 0;
    return rest;
  }

  /** False at the end of input. */
  private *fill(process: Process, readAhead: boolean): Syscall<boolean> {
    const chunk = yield* process.read(0, undefined, readAhead ? undefined : { delimiter: NEWLINE });
    if (chunk instanceof Errno) throw ioError('cannot read the input', chunk);
    this.carried = this.takeRest();
    checkStringLength(process.limits, this.carried.length + chunk.length);
    const more = chunk.length > 0;
    if (this.decode) {
      this.text = this.decode(chunk, more);
    } else {
      this.decode = this.decoderFor(chunk);
      this.text = this.decode(chunk, more).replace(/^\ufeff/, '');
    }
    return more;
  }

  private decoderFor([first, second]: Uint8Array): (bytes: Uint8Array, more: boolean) => string {
    if ((first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff)) {
      const decoder = new TextDecoder(first === 0xff ? 'utf-16le' : 'utf-16be');
      return (bytes, stream) => decoder.decode(bytes, { stream });
    }
    return (chunk, more) => {
      const bytes = this.undecoded.length > 0 ? concatBytes([this.undecoded, chunk]) : chunk;
      const end = bytes.length - (more ? unfinishedTail(bytes) : 0);
      this.undecoded = bytes.slice(end);
      return decodeText(bytes.subarray(0, end));
    };
  }
}
