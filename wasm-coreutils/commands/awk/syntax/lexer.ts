// Cuts a program's text into tokens, one at a time. Only the parser knows whether a slash divides or
// opens a regular expression, so it is first read as an operator and read again on request.

import { Char, code, isAlnum, isBlank, isDigit } from '../../../lib/ascii.ts';
import { byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { die, warn } from '../../../lib/errors.ts';
import { setLocation } from '../base/messages.ts';
import { literalEnd, parseNumberLiteral } from '../values/conversion.ts';
import { EMPTY, Text } from '../values/text.ts';
import { expandEscapes } from './escapes.ts';
import { findBuiltin } from './signatures.ts';

export enum Token {
  End,
  Number,
  String,
  Name,
  /** A name with a parenthesis straight after it. */
  Call,
  Builtin,
  /** A keyword, an operator or a newline. */
  Symbol,
}

const KEYWORDS =
  ' BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for func function getline if in next nextfile print printf return switch while @include @load @namespace ';
const OPERATORS =
  ' **= ** ^= += -= *= /= %= ++ -- && || == != <= >= >> !~ |& { } ( ) [ ] ; , + - * / % ^ ! < > | ? : ~ $ = @ \n ';

/** Whether `word` is in a list with a space around each item. */
function isListed(list: string, word: string): bool {
  for (let at = list.indexOf(word); at > 0; at = list.indexOf(word, at + 1)) {
    if (byteAt(list, at - 1) == Char.Space && byteAt(list, at + word.length) == Char.Space) return true;
  }
  return false;
}

function isNameByte(byte: i32): bool {
  return isAlnum(byte) || byte == code('_');
}

export function isName(word: string): bool {
  for (let i = 0; i < word.length; i++) if (!isNameByte(byteAt(word, i))) return false;
  return word != '' && !isDigit(byteAt(word, 0));
}

export function isReserved(word: string): bool {
  return isListed(KEYWORDS, word) || findBuiltin(word) >= 0;
}

export class Lexer {
  token: Token = Token.End;
  word: string = '';
  /** The value of a literal. */
  number: f64 = 0;
  text: Text = EMPTY;
  location: string = '';
  private line: i32 = 0;
  /** The current token is [start, end). */
  private start: i32 = 0;
  private end: i32 = 0;
  private readonly bytes: Text;

  constructor(
    private readonly name: string,
    private readonly source: string,
  ) {
    this.bytes = Text.of(source);
    this.startLine();
    this.take();
  }

  is(symbol: string): bool {
    return this.token == Token.Symbol && this.word == symbol;
  }

  /** `symbols` has a space around each. */
  isAnyOf(symbols: string): bool {
    return this.token == Token.Symbol && isListed(symbols, this.word);
  }

  accept(symbol: string): bool {
    if (!this.is(symbol)) return false;
    this.take();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected();
  }

  skipNewlines(): void {
    while (this.is('\n')) this.take();
  }

  unexpected(): void {
    this.fail(
      this.token == Token.End || this.is('\n') ? 'unexpected newline or end of string' : 'syntax error',
    );
  }

  /** Shows the line, with a caret under the current token, and exits. */
  fail(message: string): void {
    const source = this.source;
    if (this.start == source.length && source.endsWith('\n')) {
      this.start--;
      this.line -= 2;
      this.startLine();
    }
    let lineStart = this.start;
    while (lineStart > 0 && byteAt(source, lineStart - 1) != Char.Newline) lineStart--;
    const indent = new ByteBuffer();
    for (let at = lineStart; at < this.start; at++)
      indent.byte(byteAt(source, at) == Char.Tab ? Char.Tab : Char.Space);
    warn(this.location + source.substring(lineStart, this.endOfLine(this.start)));
    die(this.location + indent.toString() + '^ ' + message, 1);
  }

  /** Moves to the next token, and returns the word of this one. */
  take(): string {
    const word = this.word;
    if (word == '\n') this.startLine();
    this.skipSpace();
    this.start = this.end;
    const byte = this.peek();
    this.word = '';
    if (byte < 0) this.token = Token.End;
    else if (byte == Char.DoubleQuote) this.scanString();
    else if (isDigit(byte) || (byte == Char.Dot && isDigit(this.peek(1)))) this.scanNumber();
    else if (!this.scanWord()) this.scanOperator();
    return word;
  }

  rescanAsRegex(): void {
    this.end = ++this.start;
    let bracket = -1;
    for (let byte = this.peek(); byte != Char.Slash || bracket >= 0; byte = this.peek()) {
      if (byte < 0 || byte == Char.Newline) this.fail('unterminated regexp');
      if (byte == Char.Backslash) {
        this.skipEscape();
      } else if (bracket < 0 && byte == Char.OpenBracket) {
        bracket = this.end + (this.peek(1) == Char.Caret ? 2 : 1);
      } else if (byte == Char.OpenBracket && this.peek(1) == Char.Colon) {
        const close = this.source.indexOf(':]', this.end + 2);
        if (close >= 0 && close < this.endOfLine(this.end)) this.end = close + 1;
      } else if (byte == Char.CloseBracket && this.end > bracket) {
        bracket = -1;
      }
      this.end++;
    }
    this.text = this.bytes.slice(this.start, this.end++);
  }

  private peek(ahead: i32 = 0): i32 {
    return byteAt(this.source, this.end + ahead);
  }

  private startLine(): void {
    this.location = this.name + ':' + decimal(++this.line) + ': ';
    setLocation(this.location);
  }

  private endOfLine(from: i32): i32 {
    const end = this.source.indexOf('\n', from);
    return end < 0 ? this.source.length : end;
  }

  /** Moves from a backslash to the byte that it escapes. */
  private skipEscape(): void {
    this.end++;
    if (this.peek() == Char.Newline) this.startLine();
  }

  private skipSpace(): void {
    for (; ; this.end++) {
      const byte = this.peek();
      if (byte == Char.Backslash) {
        this.start = this.end;
        if (this.peek(1) == Char.Return) this.end++;
        if (this.peek(1) != Char.Newline) this.fail('backslash not last character on line');
        this.skipEscape();
      } else if (byte == code('#')) {
        this.end = this.endOfLine(this.end) - 1;
      } else if (!isBlank(byte) && byte != Char.Return) {
        return;
      }
    }
  }

  private scanString(): void {
    for (this.end++; this.peek() != Char.DoubleQuote; this.end++) {
      if (this.peek() < 0 || this.peek() == Char.Newline) this.fail('unterminated string');
      if (this.peek() == Char.Backslash) this.skipEscape();
    }
    this.token = Token.String;
    this.text = expandEscapes(this.source.substring(this.start + 1, this.end++));
  }

  private scanNumber(): void {
    this.token = Token.Number;
    this.number = parseNumberLiteral(this.bytes.start + this.start, this.bytes.end);
    this.end = <i32>(literalEnd - this.bytes.start);
  }

  private scanWord(): bool {
    const isDirective = this.peek() == code('@');
    let length = isDirective ? 1 : 0;
    while (isNameByte(this.peek(length))) length++;
    const word = this.source.substring(this.start, this.start + length);
    const isKeyword = length > 0 && isListed(KEYWORDS, word);
    if (length == 0 || (isDirective && !isKeyword)) return false;
    this.word = word;
    this.end += length;
    if (isKeyword) this.token = Token.Symbol;
    else if (findBuiltin(word) >= 0) this.token = Token.Builtin;
    else this.token = this.peek() == code('(') ? Token.Call : Token.Name;
    return true;
  }

  private scanOperator(): void {
    for (let length = 3; length > 0; length--) {
      const word = this.source.substring(this.start, this.start + length);
      if (word.includes(' ') || !isListed(OPERATORS, word)) continue;
      this.token = Token.Symbol;
      this.word = word.startsWith('**') ? '^' + word.substring(2) : word;
      this.end += word.length;
      return;
    }
    this.fail("invalid char '" + this.source.charAt(this.start) + "' in expression");
  }
}
