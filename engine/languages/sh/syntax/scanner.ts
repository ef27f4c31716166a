// The parser's place in a text. The shell's grammar decides how characters group, so there is no token stream:
// each rule reads characters, and reports what it read to the editor through `mark`.
import { MAX_NESTING, nestedTooDeeply, type Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Token, TokenKind } from '../../../syntax/editing.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import type { Command, HereDocument } from './ast.ts';

export class ParseError extends Error {
  readonly diagnostic: Diagnostic;
  /** It lies between the parentheses of `name=(…)`. */
  isInArray = false;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** Read afresh for every command, since a script can change them as it runs. */
export interface ParseOptions {
  readonly extglob: boolean;
  readonly posix?: boolean;
  alias?(name: string): string | undefined;
}

/** What an editor wants to know of a parse. */
export interface Observations {
  readonly tokens: Token[];
  /** Text that is parsed only when it runs: blocks and backquotes. */
  readonly deferred: (Span & { readonly isShell: boolean })[];
}

interface AliasUse {
  readonly name: string;
  readonly start: number;
  end: number;
  readonly writtenStart: number;
  readonly endsInBlank: boolean;
}

const PLAIN_WORD = /(?:[^ \t\n|&;()<>\\]|\\[^])+/y;
const OPERATOR = /;;&|;;|;&|&&|\|\||\|&|&>>|&>|<<<|<<-|<<|>>|<&|>&|<>|>\||[|&;()<>]/y;
/** Aliases that each name several others would otherwise grow without bound. */
const MOST_ALIAS_USES = 10_000;

export function endsWord(character: string | undefined): boolean {
  return character === undefined || ' \t\n|&;()<>'.includes(character);
}

export class Scanner {
  readonly source: Source;
  readonly options: ParseOptions;
  /** Reads the commands inside `$(…)`. It is passed in so that words need not import commands. */
  readonly readCommands: (scanner: Scanner) => Command;
  /** The source, with the aliases met so far spliced in. */
  text: string;
  at = 0;
  observations: Observations | undefined;
  pendingDocuments: HereDocument[] = [];
  /** Here-documents that the end of the text cut short. */
  readonly unfinishedDocuments: (HereDocument & Span)[] = [];
  /** Offsets of each `((` that proved to be two parentheses, so that nested ones are tried only once. */
  readonly notArithmetic = new Set<number>();
  substitutionDepth = 0;
  private depth = 0;
  private aliasUses: AliasUse[] = [];

  constructor(source: Source, options: ParseOptions, readCommands: (scanner: Scanner) => Command) {
    this.source = source;
    this.options = options;
    this.readCommands = readCommands;
    this.text = source.text;
  }

  get current(): string | undefined {
    return this.text[this.at];
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  /** What a sticky expression matches here. */
  peek(expression: RegExp): string | undefined {
    expression.lastIndex = this.at;
    return expression.exec(this.text)?.[0];
  }

  /** The next word as written, which is how reserved words are known. */
  peekWord(): string | undefined {
    const word = this.peek(PLAIN_WORD);
    return word?.includes('\\\n') ? word.replaceAll('\\\n', '') : word;
  }

  takeWord(kind: TokenKind): void {
    this.take(this.peek(PLAIN_WORD)?.length ?? 0, kind);
  }

  peekOperator(): string | undefined {
    // A line may be continued in the middle of `&&`.
    if (this.text.startsWith('\\\n', this.at + 1) && this.text[this.at + 3] === this.current) {
      if (this.current === '&' || this.current === '|') this.replace(3, this.current, '');
    }
    return this.peek(OPERATOR);
  }

  take(length: number, kind: TokenKind): void {
    this.at += length;
    this.mark(kind, this.at - length);
  }

  mark(kind: TokenKind, start: number, end = this.at): void {
    if (end > start) this.observations?.tokens.push({ kind, start, end: Math.min(end, this.text.length) });
  }

  /** Gives a function that returns to this place, forgetting what was marked since. */
  checkpoint(): () => void {
    const { at, observations } = this;
    const tokens = observations?.tokens.length ?? 0;
    const deferred = observations?.deferred.length ?? 0;
    return () => {
      this.at = at;
      observations?.tokens.splice(tokens);
      observations?.deferred.splice(deferred);
    };
  }

  skipContinuations(): void {
    while (this.sees('\\\n')) this.at += 2;
  }

  /** Skips blanks and a comment, but not the newline after it. */
  skipBlanks(): void {
    for (;;) {
      const character = this.current;
      if (character === ' ' || character === '\t') this.at++;
      else if (character === '\\' && this.text[this.at + 1] === '\n') this.at += 2;
      else if (character === '#') this.take(this.lineEnd() - this.at, 'comment');
      else return;
    }
  }

  skipLines(): void {
    for (this.skipBlanks(); this.current === '\n'; this.skipBlanks()) this.takeNewline();
  }

  lineEnd(from = this.at): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  /** Passes the end of a line, and the here-documents that were opened on it. */
  takeNewline(): void {
    if (!this.atEnd) this.at++;
    if (this.pendingDocuments.length > 0) {
      for (const document of this.pendingDocuments.splice(0)) this.readDocument(document);
    }
  }

  private readDocument(document: HereDocument): void {
    const start = this.at;
    for (;;) {
      if (this.atEnd) {
        this.unfinishedDocuments.push({ ...document, ...this.span(Math.max(0, start - 1), start) });
        break;
      }
      let end = this.lineEnd();
      while (!document.quoted && end < this.text.length && this.isEscaped(end)) end = this.lineEnd(end + 1);
      let line = this.text.slice(this.at, end);
      if (!document.quoted) line = line.replaceAll('\\\n', '');
      if (document.stripTabs) line = line.replace(/^\t+/, '');
      if (this.substitutionDepth > 0 && line.startsWith(`${document.delimiter})`)) {
        this.at = end - line.length + document.delimiter.length;
        break;
      }
      this.at = Math.min(end + 1, this.text.length);
      if (line === document.delimiter) break;
      document.body += `${line}\n`;
    }
    this.mark('string', start);
  }

  private isEscaped(at: number): boolean {
    let first = at;
    while (this.text[first - 1] === '\\') first--;
    return (at - first) % 2 === 1;
  }

  /** If the next word is an alias, puts its value in the word's place. */
  expandAlias(): boolean {
    if (!this.options.alias || this.substitutionDepth > 0) return false;
    const name = this.peek(PLAIN_WORD);
    const value = name === undefined ? undefined : this.options.alias(name);
    if (name === undefined || value === undefined) return false;
    if (this.aliasUses.some((use) => use.name === name && this.at < use.end)) return false;
    if (this.aliasUses.length >= MOST_ALIAS_USES)
      this.fail('too many aliases in one command', this.at, this.at + 1);
    this.replace(name.length, value, name);
    return true;
  }

  /** Whether an alias that ends in a blank ended since `offset`, which makes the next word a candidate too. */
  followsBlankAlias(offset: number): boolean {
    return this.aliasUses.some((use) => use.endsInBlank && use.end > offset && use.end <= this.at);
  }

  private replace(length: number, value: string, name: string): void {
    const { at } = this;
    const writtenStart = this.written(at);
    for (const use of this.aliasUses) if (use.end > at) use.end += value.length - length;
    this.aliasUses.push({
      name,
      start: at,
      end: at + value.length,
      writtenStart,
      endsInBlank: /[ \t]$/.test(value),
    });
    this.text = this.text.slice(0, at) + value + this.text.slice(at + length);
  }

  /** Drops the record of aliases that have been read to their end. */
  forgetAliases(): void {
    if (this.aliasUses.length === 0 || this.aliasUses.some((use) => use.end > this.at)) return;
    this.at = this.written(this.at);
    this.text = this.source.text;
    this.aliasUses = [];
    this.notArithmetic.clear();
  }

  /** Where an offset of `text` lies in the source. All of an alias's value lies at its name. */
  written(offset: number): number {
    if (this.aliasUses.length === 0) return offset;
    const next = this.aliasUses.find((use) => use.end > offset);
    if (next) return next.writtenStart - Math.max(0, next.start - offset);
    return offset - (this.text.length - this.source.text.length);
  }

  span(start: number, end = this.at): Span {
    return { start: this.written(start), end: this.written(Math.min(end, this.text.length)) };
  }

  lineAt(offset: number): number {
    return this.source.lineAt(this.written(offset));
  }

  nested<Result>(read: () => Result): Result {
    if (this.depth >= MAX_NESTING) throw new ParseError(nestedTooDeeply(this.span(this.at, this.at + 1)));
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  fail(message: string, start: number, end: number, hint?: string): never {
    throw new ParseError({ message, span: this.span(start, end), hint });
  }

  /** The end of the text is where this is noticed, but the opener is where to look. */
  unclosed(opener: string, start: number, closer: string): never {
    throw new ParseError({
      message: `syntax error: unexpected end of file: this \`${opener}' is never closed`,
      span: this.span(start, start + opener.length),
      hint: `add the matching ${closer}`,
      incomplete: true,
    });
  }

  unexpected(hint?: string): never {
    const token = this.peekOperator() ?? this.peekWord() ?? (this.current === '\\' ? '\\' : undefined);
    const message = `syntax error near unexpected token \`${token ?? 'newline'}'`;
    return this.fail(message, this.at, this.at + (token?.length ?? 0), hint);
  }
}
