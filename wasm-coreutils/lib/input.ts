// Buffered input, by chunks or by lines, and the loop over a command's files.

import { afterLastByte, ByteBuffer, findByte, toText } from './bytes.ts';
import { close, open, read, seek, Whence } from './descriptors.ts';
import { errno, succeeded } from './errno.ts';
import { fail, withReason } from './errors.ts';
import { quoteIfNeeded } from './quote.ts';

const CHUNK = 64 << 10;

/** The buffer of the latest Input to be closed, so that reading many files needs only one. */
let spareBuffer: ByteBuffer | null = null;

/**
 * Each `next…` method moves to another piece of the input, [start, end), and returns false at the end of
 * the input or on an error. The piece may be changed in place, and is valid until the next call.
 */
export class Input {
  start: usize = 0;
  end: usize = 0;
  /** Whether the delimiter follows the current line, at `end`. Only the last line can lack it. */
  terminated: bool = false;
  delimiter: i32 = 0x0a;
  /** The errno of a read that failed. */
  error: i32 = 0;
  private buffer: ByteBuffer;
  /** What has been read but not handed out is [unread, filled). */
  private unread: usize = 0;
  private filled: usize = 0;
  private ended: bool = false;

  constructor(
    readonly fd: i32,
    readonly name: string = '-',
  ) {
    const spare = spareBuffer;
    spareBuffer = null;
    this.buffer = spare !== null ? spare : new ByteBuffer();
  }

  /** @inline */
  get length(): i32 {
    return <i32>(this.end - this.start);
  }

  /** The current piece, as a byte string. */
  text(): string {
    return toText(this.start, this.length);
  }

  /** Reads more, keeping what is unread. */
  private fill(most: i32 = CHUNK): bool {
    if (this.ended) return false;
    const buffer = this.buffer;
    const kept = <i32>(this.filled - this.unread);
    if (kept > 0 && this.unread != buffer.start) memory.copy(buffer.start, this.unread, kept);
    buffer.length = kept;
    const target = buffer.reserve(kept < CHUNK / 2 ? CHUNK - kept : CHUNK);
    const count = read(this.fd, target, min(min(most, CHUNK), buffer.capacity - kept));
    if (count < 0) this.error = errno;
    this.ended = count <= 0;
    this.unread = buffer.start;
    this.filled = target + max(count, 0);
    return count > 0;
  }

  private take(end: usize): bool {
    this.start = this.unread;
    this.end = this.unread = end;
    return this.start < end;
  }

  /** Reads until a delimiter is in the buffer. Returns its address, or `filled` if the input has no more. */
  private fillLine(): usize {
    while (true) {
      const searched = this.filled - this.unread;
      if (!this.fill()) return this.filled;
      const found = findByte(this.unread + searched, this.filled, this.delimiter);
      if (found < this.filled) return found;
    }
  }

  /** Whatever has arrived. If that takes a read, it asks for no more than `most` bytes. */
  nextChunk(most: i32 = CHUNK): bool {
    if (this.unread == this.filled) this.fill(most);
    return this.take(this.filled);
  }

  /** Whatever has arrived, once that is `count` bytes or the input has ended. */
  nextAtLeast(count: i32): bool {
    while (this.filled - this.unread < <usize>count && this.fill());
    return this.take(this.filled);
  }

  /** Exactly `count` bytes, or fewer at the end. */
  nextBytes(count: i32): bool {
    const found = this.nextAtLeast(count);
    this.end = this.unread = this.start + min(count, this.length);
    return found && count > 0;
  }

  /** All that is left. */
  nextAll(): bool {
    while (this.fill());
    return this.take(this.filled);
  }

  /** One line, without its delimiter. */
  nextLine(): bool {
    let end = findByte(this.unread, this.filled, this.delimiter);
    if (end == this.filled) end = this.fillLine();
    this.terminated = end < this.filled;
    this.start = this.unread;
    this.end = end;
    this.unread = end + usize(this.terminated);
    return this.start < this.unread;
  }

  /** As many whole lines as have arrived, with their delimiters: the fastest way through lines. */
  nextLines(): bool {
    let end = findByte(this.unread, this.filled, this.delimiter);
    if (end == this.filled) end = this.fillLine();
    this.terminated = end < this.filled;
    return this.take(this.terminated ? afterLastByte(end, this.filled, this.delimiter) : end);
  }

  /** Hands back the current piece from `address` on, to be part of the next one. */
  putBack(address: usize): void {
    this.unread = address;
  }

  /** Whether nothing is left. It may read, which spoils the current piece. */
  atEnd(): bool {
    return this.unread == this.filled && !this.fill();
  }

  /** Reads on after the end was met, as the file may have grown or been moved in. */
  resume(): void {
    this.ended = false;
  }

  /** Moves a seekable file back over what was read ahead, for the next process that shares it. */
  giveBack(): void {
    if (this.unread < this.filled) seek(this.fd, -(<i64>(this.filled - this.unread)), Whence.Current);
    this.unread = this.filled;
  }

  /** Leaves standard input open, and spoils the current piece. False, with `errno`, if a read had failed. */
  close(): bool {
    if (this.fd != 0) close(this.fd);
    if (this.filled != 0) spareBuffer = this.buffer;
    this.unread = this.filled = 0;
    this.ended = true;
    return succeeded(this.error);
  }
}

/** Opens a file, or standard input for "-". Null, with `errno`, if it cannot. */
export function openInput(name: string): Input | null {
  const fd = name == '-' ? 0 : open(name);
  return fd < 0 ? null : new Input(fd, name);
}

/** Calls `visit` on each file, or on standard input if there are none. Failures are reported as `NAME: reason`. */
export function forEachInput(names: string[], visit: (input: Input) => void): void {
  for (let index = 0; index < max(names.length, 1); index++) {
    const name = names.length > 0 ? names[index] : '-';
    const input = openInput(name);
    if (input !== null) visit(input);
    if (input === null || !input.close()) fail(withReason(quoteIfNeeded(name)));
  }
}

/** The lines of a file, or of standard input for "-". Null, with `errno`, if it cannot be read. */
export function readLines(name: string, delimiter: i32 = 0x0a): string[] | null {
  const input = openInput(name);
  if (input === null) return null;
  const lines: string[] = [];
  input.delimiter = delimiter;
  while (input.nextLine()) lines.push(input.text());
  return input.close() ? lines : null;
}
