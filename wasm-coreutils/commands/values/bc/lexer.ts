// Tokens, read only when they are asked for, so that each line runs before the next is typed.

import { Char, code, isBlank, isDigit, isLower, isPrint, isUpper } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { Input } from '../../../lib/input.ts';
import { printError } from '../../../lib/output.ts';
import { addEscaped, isOneOf } from '../../../lib/quote.ts';

const KEYWORDS =
  ' auto break continue define else for halt if length limits print quit read return sqrt void warranty while ';
const PAIRS = ' ++ -- += -= *= /= %= ^= == != <= >= && || ';

// The tokens that do not stand for themselves.
export const END = '';
export const NUMBER = '0';
export const NAME = 'a';
export const STRING = '"';

export class Lexer {
  /** What a number, name or string says. */
  text: string = '';
  /** Once it is set, only END comes, until `recover`. */
  hasFailed: bool = false;
  private token: string | null = null;
  private line: string = '';
  private at: i32 = 0;
  private lineNumber: i32 = 1;

  constructor(
    private readonly input: Input,
    private readonly name: string,
  ) {}

  peek(): string {
    if (this.hasFailed) return END;
    if (this.token === null) this.token = this.scan();
    return this.token!;
  }

  take(): string {
    const token = this.peek();
    if (!this.hasFailed) this.token = null;
    return token;
  }

  accept(token: string): bool {
    if (this.peek() != token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail('syntax error');
  }

  fail(message: string): void {
    if (!this.hasFailed) this.report(message);
    this.hasFailed = true;
  }

  /** Drops the rest of the line, and of any braces that are open. */
  recover(openBraces: i32): void {
    this.hasFailed = false;
    for (let token = this.take(); token != END && (token != '\n' || openBraces > 0); token = this.take()) {
      openBraces += i32(token == '{') - i32(token == '}');
    }
  }

  private report(message: string): void {
    printError(this.name + ' ' + decimal(this.lineNumber) + ': ' + message + '\n');
  }

  /** -1 at the end. A backslash before a newline joins two lines, except in a string. */
  private byte(joinsLines: bool = true): i32 {
    while (true) {
      if (
        joinsLines &&
        byteAt(this.line, this.at) == Char.Backslash &&
        byteAt(this.line, this.at + 1) == Char.Newline
      ) {
        this.at += 2;
        this.lineNumber++;
      }
      if (this.at < this.line.length || !this.input.nextLine()) return byteAt(this.line, this.at);
      const text = this.input.text();
      this.line =
        (text.endsWith('\r') ? text.substring(0, text.length - 1) : text) +
        (this.input.terminated ? '\n' : '');
      this.at = text.startsWith('\xef\xbb\xbf') ? 3 : 0;
    }
  }

  private advance(joinsLines: bool = true): i32 {
    const byte = this.byte(joinsLines);
    if (byte >= 0) this.at++;
    if (byte == Char.Newline) this.lineNumber++;
    return byte;
  }

  private scan(): string {
    for (let byte = this.advance(); byte >= 0; byte = this.advance()) {
      const pair = this.line.substring(this.at - 1, this.at + 1);
      if (isBlank(byte)) continue;
      if (isLower(byte)) return this.scanWord();
      if (isDigit(byte) || isUpper(byte) || byte == Char.Dot) return this.scanNumber(byte);
      if (byte == Char.DoubleQuote) return this.scanString();
      if (byte == code('#')) {
        this.at = this.line.length - i32(this.line.endsWith('\n'));
      } else if (pair == '/*') {
        this.skipComment();
      } else if (PAIRS.includes(' ' + pair + ' ')) {
        this.at++;
        return pair;
      } else if (isOneOf(byte, '\n+-*/%^=<>!(){}[],;')) {
        return String.fromCharCode(byte);
      } else {
        const shown = new ByteBuffer();
        if (isPrint(byte)) shown.byte(byte);
        else addEscaped(shown, byte);
        this.report('illegal character: ' + shown.toString());
        return '?';
      }
    }
    return END;
  }

  private skipComment(): void {
    this.at++;
    for (let byte = this.advance(); byte != Char.Star || this.byte() != Char.Slash; byte = this.advance()) {
      if (byte < 0) return printError('EOF encountered in a comment.\n');
    }
    this.at++;
  }

  private scanWord(): string {
    const start = this.at - 1;
    for (let byte = byteAt(this.line, this.at); isLower(byte) || isDigit(byte) || byte == code('_');) {
      byte = byteAt(this.line, ++this.at);
    }
    this.text = this.line.substring(start, this.at);
    return KEYWORDS.includes(' ' + this.text + ' ') ? this.text : NAME;
  }

  private scanNumber(first: i32): string {
    const text = new ByteBuffer();
    let hasDot = first == Char.Dot;
    text.byte(first);
    for (
      let byte = this.byte();
      isDigit(byte) || isUpper(byte) || (byte == Char.Dot && !hasDot);
      byte = this.byte()
    ) {
      if (byte == Char.Dot) hasDot = true;
      text.byte(this.advance());
    }
    const isLast = hasDot && text.length == 1;
    this.text = isLast ? 'last' : text.toString();
    return isLast ? NAME : NUMBER;
  }

  private scanString(): string {
    const text = new ByteBuffer();
    const lineNumber = this.lineNumber;
    for (let byte = this.advance(false); byte != Char.DoubleQuote; byte = this.advance(false)) {
      if (byte < 0) {
        this.lineNumber = lineNumber;
        this.report('illegal character: "');
        return END;
      }
      text.byte(byte);
    }
    this.text = text.toString();
    return STRING;
  }
}
