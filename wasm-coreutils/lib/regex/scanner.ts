import { digitValue } from '../ascii.ts';
import { byteAt, toText } from '../bytes.ts';
import { decode, encodedSize } from './characters.ts';

export const END: i32 = -1;

/** A cursor over the text of a pattern. */
export class Scanner {
  constructor(
    public at: usize,
    public end: usize,
    private readonly utf8: bool,
  ) {}

  get isDone(): bool {
    return this.at >= this.end;
  }

  /** The byte that is `ahead` bytes on, or END. */
  peek(ahead: i32 = 0): i32 {
    return this.at + ahead < this.end ? i32(load<u8>(this.at + ahead)) : END;
  }

  /** Takes one character, or gives END. */
  next(): i32 {
    if (this.isDone) return END;
    if (!this.utf8) return load<u8>(this.at++);
    const code = decode(this.at, this.end);
    this.at += encodedSize(code);
    return code;
  }

  sees(text: string): bool {
    for (let index = 0; index < text.length; index++) {
      if (this.peek(index) != byteAt(text, index)) return false;
    }
    return true;
  }

  take(text: string): bool {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  /** Takes the text up to `closer`, and `closer`. Gives null, at the end, if there is none. */
  takeUntil(closer: string): string | null {
    const start = this.at;
    while (!this.take(closer)) if (this.next() == END) return null;
    return toText(start, i32(this.at - start) - closer.length);
  }

  /** Takes up to `mostDigits` digits, or gives -1 if there is none. Huge values stay merely huge. */
  number(radix: i32 = 10, mostDigits: i32 = i32.MAX_VALUE): i32 {
    let value = -1;
    for (let count = 0; count < mostDigits; count++) {
      const digit = digitValue(this.peek());
      if (digit >= radix) break;
      value = min(max(value, 0) * radix + digit, 1 << 24);
      this.at++;
    }
    return value;
  }
}
