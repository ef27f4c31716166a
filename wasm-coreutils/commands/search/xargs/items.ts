import { Char, isBlank, isSpace } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { warn } from '../../../lib/errors.ts';
import { Input } from '../../../lib/input.ts';

export const NO_DELIMITER = -1;
const END = -1;

/** Splits the input of xargs into arguments. */
export class Items {
  current: string = '';
  /** Whether `current` ends its line. After a trailing blank, the line goes on. */
  endsLine: bool = false;
  hasFailed: bool = false;
  private readonly item: ByteBuffer = new ByteBuffer();
  private at: i32 = 0;
  private hasWarned: bool = false;

  constructor(
    private readonly input: Input,
    private readonly delimiter: i32,
    private readonly endWord: string,
    private readonly takesWholeLines: bool,
    private readonly maxBytes: i32,
  ) {}

  next(): bool {
    this.item.length = 0;
    const isPlain = this.delimiter != NO_DELIMITER;
    if (!(isPlain ? this.readDelimited() : this.readQuoted())) return false;
    this.current = this.item.toString();
    if (!isPlain && this.endWord != '' && this.current == this.endWord) return false;
    const nul = this.current.indexOf('\0');
    if (nul < 0) return true;
    this.current = this.current.substring(0, nul);
    if (!isPlain && !this.hasWarned) {
      const problem =
        'a NUL character occurred in the input.  It cannot be passed through in the argument list.';
      warn('WARNING: ' + problem + '  Did you mean to use the --null option?');
    }
    this.hasWarned = true;
    return true;
  }

  /** An item that is already too long ends here, so that endless input can't fill the memory. */
  private nextByte(): i32 {
    if (this.item.length > this.maxBytes) return END;
    if (this.at == this.input.length) {
      this.at = 0;
      if (!this.input.nextChunk()) return END;
    }
    return load<u8>(this.input.start + this.at++);
  }

  private readDelimited(): bool {
    this.endsLine = true;
    for (let byte = this.nextByte(); byte != this.delimiter; byte = this.nextByte()) {
      if (byte == END) return this.item.length > 0;
      this.item.byte(byte);
    }
    return true;
  }

  private readQuoted(): bool {
    let byte = this.nextByte();
    while (isSpace(byte)) byte = this.nextByte();
    for (; byte != Char.Newline && (this.takesWholeLines || !isBlank(byte)); byte = this.nextByte()) {
      if (byte == Char.Quote || byte == Char.DoubleQuote) {
        if (this.readUpTo(byte)) continue;
        return false;
      }
      if (byte == Char.Backslash) byte = this.nextByte();
      if (byte == END) return this.item.length > 0;
      this.item.byte(byte);
    }
    this.endsLine = byte == Char.Newline;
    return true;
  }

  private readUpTo(quote: i32): bool {
    for (let byte = this.nextByte(); byte != quote; byte = this.nextByte()) {
      if (byte == END || byte == Char.Newline) {
        const kind = quote == Char.Quote ? 'single' : 'double';
        warn(
          'unmatched ' + kind + ' quote; by default quotes are special to xargs unless you use the -0 option',
        );
        this.hasFailed = true;
        return false;
      }
      this.item.byte(byte);
    }
    return true;
  }
}
