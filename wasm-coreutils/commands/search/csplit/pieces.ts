import { Char } from '../../../lib/ascii.ts';
import { addressOf, ByteBuffer, byteAt, decimal } from '../../../lib/bytes.ts';
import { isTerminal, open, Open } from '../../../lib/descriptors.ts';
import { exit, die, warn, withReason } from '../../../lib/errors.ts';
import { unlink } from '../../../lib/files.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { Output, stdout } from '../../../lib/output.ts';
import { quoteIfNeeded, quoteName } from '../../../lib/quote.ts';

/** The numbered files that csplit writes. */
export class Pieces {
  isQuiet: bool = false;
  keepsEmpty: bool = true;
  keepsAfterError: bool = false;
  // A name is `head`, the number, and `tail`.
  private head: string = '';
  private conversion: Conversion | null = null;
  private tail: string = '';
  private count: i32 = 0;
  private output: Output | null = null;
  private size: i64 = 0;
  /** Off a terminal they wait for the end, so that an error comes before them, as it does in GNU's. */
  private readonly sizes: ByteBuffer = new ByteBuffer();

  constructor(prefix: string, format: string) {
    this.tail = prefix;
    for (let at = 0; at < format.length; at++) {
      if (byteAt(format, at) != Char.Percent || byteAt(format, ++at) == Char.Percent)
        this.tail += format.charAt(at);
      else at = this.readConversion(format, at);
    }
    if (this.conversion === null) die('missing % conversion specification in suffix');
  }

  /** Returns the index of its letter. */
  private readConversion(format: string, at: i32): i32 {
    if (this.conversion !== null) die('too many % conversion specifications in suffix');
    const conversion = new Conversion();
    const start = addressOf(format);
    const letterAt = <i32>(conversion.read(start + at, start + format.length) - start);
    const letter = format.charAt(letterAt);
    if (letter == '') die('missing conversion specifier in suffix');
    if (!'diuoxX'.includes(letter)) die('invalid conversion specifier in suffix: ' + letter);
    this.conversion = conversion;
    this.head = this.tail;
    this.tail = '';
    return letterAt;
  }

  private nameOf(index: i32): string {
    const number = new ByteBuffer();
    this.conversion!.addInteger(number, index);
    return this.head + number.toString() + this.tail;
  }

  begin(): void {
    const name = this.nameOf(this.count);
    const fd = open(name, Open.Overwrite);
    if (fd < 0) this.abort(withReason(quoteIfNeeded(name)));
    this.output = new Output(fd);
    this.size = 0;
    this.count++;
  }

  /** With no piece begun, the text is thrown away. */
  write(text: string): void {
    if (this.output !== null) this.output!.text(text);
    this.size += text.length;
  }

  end(): void {
    const output = this.output;
    if (output === null) return;
    this.output = null;
    if (!output.close()) this.abort(withReason('write error for ' + quoteName(this.nameOf(this.count - 1))));
    if (this.size == 0 && !this.keepsEmpty) unlink(this.nameOf(--this.count));
    else if (!this.isQuiet) this.sizes.line(decimal(this.size));
    if (isTerminal(1)) this.printSizes();
  }

  printSizes(): void {
    stdout.range(this.sizes.start, this.sizes.end);
    this.sizes.length = 0;
  }

  abort(message: string): void {
    warn(message);
    this.end();
    while (!this.keepsAfterError && this.count > 0) unlink(this.nameOf(--this.count));
    this.printSizes();
    exit(1);
  }
}
