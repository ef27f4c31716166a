import { EPIPE, type Errno } from '../fs/errno.ts';
import type { OpenOptions } from '../fs/files.ts';
import type { Link } from '../fs/wasmfs.ts';
import { NO_BYTES } from '../text/utf8.ts';
import { OpenFile, throughDelimiter } from './open-file.ts';
import { WaitQueue } from './wait.ts';

export const PIPE_CAPACITY = 64 * 1024;
/** A write of up to this many bytes is never split, so lines from several writers do not mix. */
const ATOMIC_WRITE = 4096;
/** Most pipes carry one short line, and arrays this small need no memory outside the heap. */
const FIRST_BUFFER = 64;

export class Pipe {
  readonly capacity: number;
  readonly readable = new WaitQueue('reading');
  readonly writable = new WaitQueue('writing');
  readers = 0;
  writers = 0;
  /** Ends ever opened, so that a FIFO's opener notices a partner who has already left again. */
  readersOpened = 0;
  writersOpened = 0;
  /** Sees every write, while the pipe is observed. */
  tap: ((bytes: Uint8Array) => void) | undefined;
  private buffer = NO_BYTES;
  private start = 0;
  private end = 0;

  constructor(capacity = PIPE_CAPACITY) {
    this.capacity = capacity;
  }

  get fill(): number {
    return this.end - this.start;
  }

  read(max: number, delimiter: number): Uint8Array | WaitQueue {
    if (this.fill === 0) return this.writers > 0 ? this.readable : NO_BYTES;
    const bytes = throughDelimiter(
      this.buffer.subarray(this.start, Math.min(this.end, this.start + max)),
      delimiter,
    );
    this.start += bytes.length;
    this.writable.wakeAll();
    return bytes;
  }

  write(bytes: Uint8Array): number | Errno | WaitQueue {
    if (this.readers === 0) return EPIPE;
    const room = this.capacity - this.fill;
    if (room < Math.min(bytes.length, ATOMIC_WRITE)) return this.writable;
    const fitting = bytes.length <= room ? bytes : bytes.subarray(0, room);
    this.makeRoom(fitting.length);
    this.buffer.set(fitting, this.end);
    this.end += fitting.length;
    this.tap?.(fitting);
    this.readable.wakeAll();
    return fitting.length;
  }

  wouldBlock(direction: 'read' | 'write'): WaitQueue | undefined {
    if (direction === 'read') return this.fill === 0 && this.writers > 0 ? this.readable : undefined;
    return this.capacity - this.fill < ATOMIC_WRITE && this.readers > 0 ? this.writable : undefined;
  }

  /** Counts an end that opens (1) or closes (-1), and tells the other side. */
  countEnd(end: OpenFile, change: 1 | -1): void {
    if (end.readable) {
      this.readers += change;
      if (change > 0) this.readersOpened++;
      this.writable.wakeAll();
    }
    if (end.writable) {
      this.writers += change;
      if (change > 0) this.writersOpened++;
      this.readable.wakeAll();
    }
    if (this.readers + this.writers === 0) {
      this.buffer = NO_BYTES;
      this.start = this.end = 0;
    }
  }

  private makeRoom(count: number): void {
    if (this.end + count <= this.buffer.length) return;
    const { fill } = this;
    if (fill + count <= this.buffer.length) {
      this.buffer.copyWithin(0, this.start, this.end);
    } else {
      const size = Math.max(FIRST_BUFFER, fill + count, this.buffer.length * 2);
      const buffer = new Uint8Array(Math.min(size, this.capacity));
      if (fill > 0) buffer.set(this.buffer.subarray(this.start, this.end));
      this.buffer = buffer;
    }
    this.start = 0;
    this.end = fill;
  }
}

export class PipeEnd extends OpenFile {
  readonly pipe: Pipe;

  /** `fifo` is its place in the filesystem, if it has one. */
  constructor(pipe: Pipe, options: OpenOptions, fifo?: Link) {
    super(options, fifo);
    this.pipe = pipe;
    pipe.countEnd(this, 1);
  }

  read(max: number, delimiter: number): Uint8Array | WaitQueue {
    return this.pipe.read(max, delimiter);
  }

  write(bytes: Uint8Array): number | Errno | WaitQueue {
    return this.pipe.write(bytes);
  }

  override wouldBlock(direction: 'read' | 'write'): WaitQueue | undefined {
    return this.pipe.wouldBlock(direction);
  }

  protected close(): void {
    this.pipe.countEnd(this, -1);
  }
}

/** A reading end that holds `bytes` and then the end of input, whatever their size: a here-document. */
export function pipeHolding(bytes: Uint8Array): PipeEnd {
  const pipe = new Pipe(Infinity);
  const reader = new PipeEnd(pipe, { read: true });
  pipe.write(bytes);
  return reader;
}
