// The state of a parser that has no separate lexer, because what a character means depends on where it stands.
// The grammar's functions match text here, and so record the editor's tokens.
import { isStackOverflow } from '../text/stack-overflow.ts';
import { type Diagnostic, MAX_NESTING, nestedTooDeeply } from './diagnostic.ts';
import type { Token, TokenKind } from './editing.ts';
import type { Span } from './span.ts';

const REST_OF_LINE = /[^\n]*/y;
const NEXT_TOKEN = /[\p{L}\p{N}_]+|[-+*/%<>=!|&:.]{1,3}|[^]/uy;
const MOST_ERRORS = 100;

/** What differs between languages. The patterns are sticky. */
export interface Lexicon<Context> {
  readonly name: RegExp;
  readonly keywords: ReadonlySet<string>;
  readonly blanks: RegExp;
  readonly commentMark: string;
  /** One character, or a stretch in which braces do not count. It serves recovery from an error. */
  readonly skippable: RegExp;
  /** How an opening bracket changes the context. */
  readonly inBrackets: Partial<Context>;
}

export interface Name extends Span {
  readonly name: string;
}

/** Abandons the statement. */
export class ParseFailure {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}

/** In a `multiline` context a newline is a blank. */
export class TextScanner<Context extends { readonly multiline: boolean }> {
  readonly text: string;
  readonly tokens: Token[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** What closes each bracket and quote that is open, outermost first. */
  readonly open: { readonly opener: Span; readonly closer: string }[] = [];
  /** The closers that were wanted when the text ran out, innermost first. */
  missingClosers = '';
  context: Context;
  at = 0;
  /** The end of the last token. */
  lastEnd = 0;
  private depth = 0;
  private readonly lexicon: Lexicon<Context>;

  constructor(text: string, lexicon: Lexicon<Context>, context: Context) {
    this.text = text;
    this.lexicon = lexicon;
    this.context = context;
  }

  get next(): string {
    return this.text.charAt(this.at);
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** Whether nothing stands between the last token and here. */
  get touches(): boolean {
    return this.at === this.lastEnd;
  }

  /** The text that a sticky pattern matches, without moving. */
  peek(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  /** Consumes text that is known to be here. */
  take(text: string, kind?: TokenKind): Span {
    const span = { start: this.at, end: this.at + text.length };
    if (kind && text) this.tokens.push({ ...span, kind });
    this.at = this.lastEnd = span.end;
    return span;
  }

  /** Skips blanks and comments, and newlines too where they do not count. */
  skip(newlines = this.context.multiline): void {
    const { blanks, commentMark } = this.lexicon;
    for (;;) {
      this.at += this.peek(blanks)?.length ?? 0;
      const comment = this.text.startsWith(commentMark, this.at) ? this.peek(REST_OF_LINE) : undefined;
      // Looking ahead passes over a comment more than once.
      if (comment && this.at >= (this.tokens.at(-1)?.end ?? 0)) {
        this.tokens.push({ start: this.at, end: this.at + comment.length, kind: 'comment' });
      }
      this.at += comment?.length ?? 0;
      if (!newlines || this.next !== '\n') return;
      this.at++;
    }
  }

  /** Moves on to a later line, if that is where `pattern` comes next. */
  continuesWith(pattern: RegExp): boolean {
    this.skip();
    const { at } = this;
    this.skip(true);
    if (this.peek(pattern) !== undefined) return true;
    this.at = at;
    return false;
  }

  sees(text: string): boolean {
    this.skip();
    return this.text.startsWith(text, this.at);
  }

  accept(text: string, kind: TokenKind = 'operator'): boolean {
    const found = this.sees(text);
    if (found) this.take(text, kind);
    return found;
  }

  /** The name or keyword that comes next. */
  word(): string | undefined {
    this.skip();
    return this.peek(this.lexicon.name);
  }

  acceptKeyword(keyword: string): boolean {
    const found = this.word() === keyword;
    if (found) this.take(keyword, 'keyword');
    return found;
  }

  name(kind: TokenKind, wanted = 'a name'): Name {
    const name = this.word() ?? this.expected(wanted);
    if (kind !== 'member' && this.lexicon.keywords.has(name))
      this.fail(`expected ${wanted}, but '${name}' is a keyword`);
    return { name, ...this.take(name, kind) };
  }

  from(start: number): Span {
    return { start, end: this.lastEnd };
  }

  /** Parses one level deeper, in a changed context. */
  within<T>(changes: Partial<Context>, parse: () => T): T {
    const outer = this.context;
    if (this.depth >= MAX_NESTING) throw new ParseFailure(nestedTooDeeply(this.here()));
    this.context = { ...outer, ...changes };
    this.depth++;
    try {
      return parse();
    } finally {
      this.context = outer;
      this.depth--;
    }
  }

  /** Parses from the opener that is here through its closer. */
  enclosed<T>(
    closer: string,
    parse: () => T,
    changes: Partial<Context> = {},
    kind: TokenKind = 'bracket',
  ): T {
    this.open.push({ opener: this.take(this.next, kind), closer });
    const result = this.within({ ...this.lexicon.inBrackets, ...changes }, () => {
      const inside = parse();
      if (!this.accept(closer, kind)) this.expected(`'${closer}'`);
      return inside;
    });
    this.open.pop();
    return result;
  }

  /** Items up to `closer`, with commas between and perhaps after. */
  separated<T>(closer: string, parse: () => T): T[] {
    const items: T[] = [];
    while (!this.sees(closer)) {
      items.push(parse());
      if (!this.accept(',') && !this.sees(closer)) this.expected(`',' or '${closer}'`);
    }
    return items;
  }

  here(): Span {
    return { start: this.at, end: this.at + (this.peek(NEXT_TOKEN)?.length ?? 0) };
  }

  /** Notes an error that the parser can go on from. */
  report(message: string, span: Span, hint?: string): void {
    this.diagnostics.push({ message, span, hint });
  }

  fail(message: string, hint?: string, span = this.here()): never {
    throw new ParseFailure({ message, span, hint });
  }

  /** `mayContinue` says that another line could still supply it. */
  expected(wanted: string, hint?: string, mayContinue = false): never {
    const unclosed = this.open.at(-1);
    if (this.atEnd && unclosed) {
      const { opener, closer } = unclosed;
      this.missingClosers ||= this.open.reduce((closers, each) => each.closer + closers, '');
      const message = `this ${this.text.slice(opener.start, opener.end)} is never closed`;
      throw new ParseFailure({ message, span: opener, hint: `add the closing ${closer}`, incomplete: true });
    }
    const token = this.peek(NEXT_TOKEN);
    const found =
      token === undefined ? 'the end of the script' : token === '\n' ? 'the end of the line' : `'${token}'`;
    throw new ParseFailure({
      message: `expected ${wanted}, but found ${found}`,
      span: this.atEnd ? { start: this.lastEnd, end: this.lastEnd } : this.here(),
      hint: /[‘’“”]/.test(this.next) ? `use straight quotes: " or '` : hint,
      incomplete: this.atEnd && mayContinue,
    });
  }

  /** Parses one statement. If that fails, notes why (in the words of `explain`, if any) and moves past it. */
  recovering(isTop: boolean, parse: () => void, explain?: () => Diagnostic | undefined): void {
    const start = this.at;
    const openBefore = this.open.length;
    try {
      parse();
    } catch (thrown) {
      const failure = isStackOverflow(thrown)
        ? new ParseFailure(nestedTooDeeply({ start, end: start }))
        : thrown;
      // What is unfinished here is unfinished in every enclosing block too, and is reported once.
      if (!(failure instanceof ParseFailure) || (failure.diagnostic.incomplete && !isTop)) throw failure;
      this.diagnostics.push(explain?.() ?? failure.diagnostic);
      if (this.diagnostics.length >= MOST_ERRORS) this.at = this.text.length;
      this.skipStatement(openBefore, isTop);
    }
  }

  /** Moves to the end of the line on which the braces that the statement opened are closed again. */
  private skipStatement(openBefore: number, isTop: boolean): void {
    const { skippable } = this.lexicon;
    let depth = this.open.splice(openBefore).filter(({ closer }) => closer === '}').length;
    for (let next = this.peek(skippable); next; next = this.peek(skippable)) {
      if (depth === 0 && (next === '\n' || (next === '}' && !isTop))) return;
      if (next === '{') depth++;
      else if (next === '}' && depth > 0) depth--;
      this.at += next.length;
    }
  }
}
