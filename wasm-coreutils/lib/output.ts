// Buffered output. Adding to an Output never blocks: the buffer grows, and is written out at the next
// read, `pace`, `flush` or exit. So code that only formats is left alone by Asyncify, and stays fast.

import { ByteBuffer } from './bytes.ts';
import { close, writeAll, writeText } from './descriptors.ts';
import { errno, succeeded } from './errno.ts';
import { die, withReason } from './errors.ts';
import { drainFuel } from './runtime/fuel.ts';

/** An Output asks to be flushed when it holds this much. */
const FULL = 32 << 10;

/** Text for standard error, which is due once `offset` bytes of standard output have gone. */
class Message {
  constructor(
    readonly offset: i32,
    readonly text: string,
  ) {}
}

const messages: Message[] = [];
/** The outputs that were added to since their last flush. */
const pending: Output[] = [];

export class Output extends ByteBuffer {
  /** The errno of the first write that failed. What follows it is dropped. */
  error: i32 = 0;
  /** The true capacity. `capacity` is kept lower, so that `grow` notices the first byte and a full buffer. */
  private room: i32 = 0;
  isPending: bool = false;
  private written: i64 = 0;

  constructor(
    public fd: i32,
    /** If set, a failed write dies with this message and the reason. */
    public fatalMessage: string | null = null,
  ) {
    super();
  }

  /** How many bytes have been added in all. */
  get position(): i64 {
    return this.written + this.length;
  }

  protected grow(count: i32): void {
    if (!this.isPending) pending.push(this);
    this.isPending = true;
    this.capacity = this.room;
    if (<u32>count > <u32>(this.room - this.length)) super.grow(count);
    this.room = this.capacity;
    if (this.length + count > FULL) drainFuel();
    else this.capacity = min(this.room, FULL);
  }

  /** Writes out what is buffered. Returns false, and sets `errno`, if any write has failed. */
  flush(): bool {
    const length = this.length;
    let done = 0;
    this.length = this.capacity = 0;
    if (this === stdout) {
      for (let index = 0; index < messages.length; index++) {
        const offset = min(messages[index].offset, length);
        this.write(this.start + done, offset - done);
        done = offset;
        writeText(2, messages[index].text);
      }
      messages.length = 0;
    }
    this.write(this.start + done, length - done);
    return this.check();
  }

  /** Flushes, then writes a large piece without copying it. */
  send(start: usize, length: i32): bool {
    this.flush();
    this.write(start, length);
    return this.check();
  }

  /** Flushes, and closes the descriptor. */
  close(): bool {
    const ok = this.flush();
    close(this.fd);
    return ok;
  }

  private write(start: usize, length: i32): void {
    this.written += length;
    if (this.error == 0 && !writeAll(this.fd, start, length)) this.error = errno;
  }

  private check(): bool {
    if (succeeded(this.error)) return true;
    const message = this.fatalMessage;
    this.fatalMessage = null;
    if (message !== null) die(withReason(message));
    return false;
  }
}

export const stdout: Output = new Output(1, 'write error');

/** Queues text for standard error, as it is. */
export function printError(text: string): void {
  messages.push(new Message(stdout.length, text));
  drainFuel();
}

/** Flushes standard output, messages and every other Output. */
export function flushAll(): void {
  stdout.flush();
  while (pending.length > 0) {
    const output = pending.pop();
    output.isPending = false;
    output.flush();
  }
}
