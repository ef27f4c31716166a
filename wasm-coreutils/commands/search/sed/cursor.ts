import {
  Char,
  code,
  controlFor,
  digitValue,
  isBlank,
  isDigit,
  isSpace,
  toUpper,
} from '../../../lib/ascii.ts';
import { ByteBuffer, byteAt, countByte, addressOf, decimal } from '../../../lib/bytes.ts';
import { die } from '../../../lib/errors.ts';
import { isUtf8Locale } from '../../../lib/utf8.ts';

export const END = -1;
export const SEMICOLON = 0x3b;

/** What `convertEscapes` prepares a text for. */
export enum Use {
  Regex,
  Replacement,
  /** No one will look at it again, so other backslashes go too. */
  Plain,
}

/** Reads one piece of script: an expression, or a file. Errors name the place that it has reached. */
export class Cursor {
  at: i32 = 0;

  constructor(
    readonly text: string,
    private readonly fileName: string | null,
    private readonly expression: i32,
  ) {}

  place(char: i32 = this.at): string {
    const fileName = this.fileName;
    if (fileName === null) return '-e expression #' + decimal(this.expression) + ', char ' + decimal(char);
    const start = addressOf(this.text);
    return 'file ' + fileName + ' line ' + decimal(1 + countByte(start, start + this.at, Char.Newline));
  }

  fail(message: string): void {
    die(this.place() + ': ' + message);
  }

  peek(): i32 {
    return byteAt(this.text, this.at);
  }

  next(): i32 {
    return this.at < this.text.length ? byteAt(this.text, this.at++) : END;
  }

  take(byte: i32): bool {
    if (this.peek() != byte) return false;
    this.at++;
    return true;
  }

  /** Skips blanks, and peeks. */
  peekPastBlanks(): i32 {
    while (isBlank(this.peek())) this.at++;
    return this.peek();
  }

  takePastBlanks(byte: i32): bool {
    this.peekPastBlanks();
    return this.take(byte);
  }

  /** 0 if there are no digits. */
  number(): i64 {
    let value: i64 = 0;
    this.peekPastBlanks();
    while (isDigit(this.peek())) value = min(value * 10 + this.next() - Char.Zero, i64.MAX_VALUE / 16);
    return value;
  }

  restOfLine(): string {
    this.peekPastBlanks();
    const start = this.at;
    while (this.peek() != END && this.peek() != Char.Newline) this.at++;
    return this.text.substring(start, this.at);
  }

  /** Whether the command may end here. */
  seesEndOfCommand(): bool {
    const byte = this.peek();
    return byte == END || byte == Char.Newline || byte == SEMICOLON || byte == code('}') || byte == code('#');
  }

  endCommand(): void {
    this.peekPastBlanks();
    if (this.seesEndOfCommand()) return;
    this.at++;
    this.fail('extra characters after command');
  }

  label(): string {
    this.peekPastBlanks();
    const start = this.at;
    while (!this.seesEndOfCommand() && !isSpace(this.peek())) this.at++;
    return this.text.substring(start, this.at);
  }

  delimiter(): i32 {
    const byte = this.next();
    if (byte >= 0xc0 && isUtf8Locale()) this.fail('delimiter character is not a single-byte character');
    return byte;
  }

  /** The text up to `delimiter`, which loses its backslash inside. Fails with `complaint` if there is none. */
  delimited(delimiter: i32, isRegex: bool, complaint: string): string {
    const text = new ByteBuffer();
    while (true) {
      let byte = this.takeOnLine(complaint);
      if (byte == delimiter) return text.toString();
      if (byte == Char.OpenBracket && isRegex) {
        const start = this.at - 1;
        this.skipBracket(complaint);
        text.text(this.text.substring(start, this.at));
        continue;
      }
      if (byte == Char.Backslash) {
        byte = this.next();
        if (byte == END) this.fail(complaint);
        const keepsBackslash = byte != delimiter || (!isRegex && byte == code('&'));
        if (keepsBackslash && byte != Char.Newline) text.byte(Char.Backslash);
      }
      text.byte(byte);
    }
  }

  private takeOnLine(complaint: string): i32 {
    if (this.peek() == END || this.peek() == Char.Newline) this.fail(complaint);
    return this.next();
  }

  private skipBracket(complaint: string): void {
    this.take(Char.Caret);
    this.take(Char.CloseBracket);
    for (
      let byte = this.takeOnLine(complaint);
      byte != Char.CloseBracket;
      byte = this.takeOnLine(complaint)
    ) {
      const mark = this.peek();
      if (byte != Char.OpenBracket || (mark != Char.Colon && mark != Char.Dot && mark != Char.Equals))
        continue;
      this.at++;
      while (this.takeOnLine(complaint) != mark || !this.take(Char.CloseBracket));
    }
  }

  /** Turns `\n`, `\t`, `\cX`, `\dNNN`, `\oNNN`, `\xHH` and their like into the bytes that they name. */
  convertEscapes(text: string, use: Use): string {
    const result = new ByteBuffer();
    for (let at = 0; at < text.length;) {
      let byte = byteAt(text, at++);
      if (byte != Char.Backslash || at == text.length) {
        result.byte(byte);
        continue;
      }
      const letter = byteAt(text, at++);
      const radix = letter == code('d') ? 10 : letter == code('o') ? 8 : letter == code('x') ? 16 : 0;
      if (radix > 0) {
        const start = at;
        const limit = at + (radix == 16 ? 2 : 3);
        byte = 0;
        while (at < limit && digitValue(byteAt(text, at)) < radix)
          byte = byte * radix + digitValue(byteAt(text, at++));
        if (at == start) byte = letter;
      } else if (letter == code('c')) {
        if (at < text.length) byte = toUpper(byteAt(text, at++)) ^ 0x40;
        const isBackslash = byte == (Char.Backslash ^ 0x40);
        if (isBackslash && byteAt(text, at++) != Char.Backslash)
          this.fail('recursive escaping after \\c not allowed');
      } else if (letter != code('b') && controlFor(letter) >= 0) byte = controlFor(letter);
      else {
        if (use != Use.Plain) result.byte(Char.Backslash);
        result.byte(letter);
        continue;
      }
      if (use == Use.Replacement && (byte == Char.Backslash || byte == code('&')))
        result.byte(Char.Backslash);
      result.byte(byte);
    }
    return result.toString();
  }
}
