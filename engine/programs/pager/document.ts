// What a pager shows: lines, read from a descriptor only as far as they are wanted.
import { Errno } from '../../fs/errno.ts';
import { PIPE_CAPACITY } from '../../kernel/pipe.ts';
import type { Process } from '../../kernel/process.ts';
import { WaitQueue } from '../../kernel/wait.ts';
import { utf16Order } from '../../text/encodings.ts';
import { concatBytes, decodeText, NO_BYTES, unfinishedTail } from '../../text/utf8.ts';

/** A longer line is shown as several, so that no key has more than this to lay out. */
const LONGEST_LINE = 16 * 1024;
const MOST_LINES = 2_000_000;

export class Document {
  /** Undefined for standard input. */
  readonly name: string | undefined;
  /** The last one is still growing, and is empty after a newline. */
  private readonly lines = [''];
  private readonly source: { readonly process: Process; readonly fd: number } | undefined;
  private decode: ((bytes: Uint8Array) => string) | undefined;
  private tail = NO_BYTES;
  private size = 0;
  /** The last read found nothing more. A file can still grow. */
  isComplete: boolean;
  /** Why reading stopped early. */
  problem: string | undefined;

  constructor(
    name: string | undefined,
    content: string | { readonly process: Process; readonly fd: number },
  ) {
    this.name = name;
    this.isComplete = typeof content === 'string';
    if (typeof content === 'string') this.append(content);
    else this.source = content;
  }

  get lineCount(): number {
    return this.lines.length - (this.lines.at(-1) === '' ? 1 : 0);
  }

  /** Counted from 0. */
  line(index: number): string {
    return this.lines[index].replace(/\r$/, '');
  }

  /** Reads once, or gives the queue to wait on. */
  readMore(): WaitQueue | undefined {
    if (!this.source || this.problem) return undefined;
    const { process, fd } = this.source;
    const bytes = process.tryRead(fd, PIPE_CAPACITY);
    if (bytes instanceof WaitQueue) return bytes;
    if (bytes instanceof Errno) this.problem = bytes.message;
    else if (bytes.length > 0) this.append((this.decode ??= this.decoderFor(bytes))(bytes));
    if (this.size > process.limits.stringLength || this.lines.length > MOST_LINES) {
      this.problem = 'too long: the rest is not shown';
    }
    this.isComplete = this.problem !== undefined || (bytes instanceof Uint8Array && bytes.length === 0);
    return undefined;
  }

  private decoderFor(start: Uint8Array): (bytes: Uint8Array) => string {
    const order = utf16Order(start, false);
    const decoder = order && new TextDecoder(order);
    if (decoder) return (bytes) => decoder.decode(bytes, { stream: true });
    return (bytes) => {
      const all = concatBytes([this.tail, bytes]);
      this.tail = all.slice(all.length - unfinishedTail(all));
      return decodeText(all.subarray(0, all.length - this.tail.length));
    };
  }

  private append(text: string): void {
    const joined = this.lines.pop() + (this.size === 0 ? text.replace(/^\ufeff/, '') : text);
    this.size += text.length;
    for (const line of joined.split('\n')) {
      for (let at = 0; at === 0 || at < line.length; at += LONGEST_LINE)
        this.lines.push(line.slice(at, at + LONGEST_LINE));
    }
  }
}
