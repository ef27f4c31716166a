import { ByteBuffer } from '../../../lib/bytes.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { Output } from '../../../lib/output.ts';

/** The pattern space or the hold space. */
export class Space extends ByteBuffer {
  /** False if it holds a last line that had no delimiter. */
  isTerminated: bool = true;
}

/** An output that withholds a delimiter which the input lacked, until something follows it. */
export class Sink {
  private owesDelimiter: bool = false;

  constructor(
    readonly output: Output,
    private readonly delimiter: i32,
  ) {}

  /** Gives the output, at the start of a line. */
  fresh(): Output {
    if (this.owesDelimiter) this.output.byte(this.delimiter);
    this.owesDelimiter = false;
    return this.output;
  }

  line(start: usize, end: usize, isTerminated: bool): void {
    this.fresh().range(start, end);
    if (isTerminated) this.output.byte(this.delimiter);
    else this.owesDelimiter = true;
  }

  textLine(text: string): void {
    this.fresh().text(text);
    this.output.byte(this.delimiter);
  }
}

/** A file that cannot be opened reads as empty. */
export function openQuietly(name: string): Input | null {
  return openInput(name == '/dev/stdin' ? '-' : name == '-' ? './-' : name);
}

/** A file that R commands take a line at a time. */
export class LineFile {
  private input: Input | null = null;

  constructor(
    private readonly name: string,
    private readonly delimiter: i32,
  ) {}

  /** The next line with its delimiter, or null. */
  next(): string | null {
    if (this.input === null) this.input = openQuietly(this.name);
    const input = this.input;
    if (input === null) return null;
    input.delimiter = this.delimiter;
    if (!input.nextLine()) return null;
    return input.terminated ? input.text() + String.fromCharCode(this.delimiter) : input.text();
  }

  rewind(): void {
    const input = this.input;
    if (input === null || input.fd == 0) return;
    input.close();
    this.input = null;
  }
}
