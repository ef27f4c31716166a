// The parser's state. Egg has no separate lexer, because what a character means depends on whether it stands in
// a command or in an expression. The grammar's functions match text here, and so record the editor's tokens.
import { type Diagnostic, MAX_NESTING, nestedTooDeeply } from '../../../syntax/diagnostic.ts';
import type { Token, TokenKind } from '../../../syntax/editing.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Name, Statement } from './ast.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  `and as assert break catch class const continue do elif else false finally fn for if import in loop nil not or
   ret return say throw true try var warn while with xor`.split(/\s+/),
);

export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const BLANKS = /(?:[ \t\r]|\\\r?\n)+/y;
const COMMENT = /#[^\n]*/y;
const NEXT_TOKEN = /[\p{L}\p{N}_]+|[-+*/%<>=!|&:.]{1,3}|[^]/uy;

/** What a name at a command position is, where it is declared at the top level. */
export type NameKind = 'variable' | 'function' | 'class' | 'module';

/** An expression that may turn out to be the body of an implicit lambda. */
export interface HoleOwner {
  /** An owner gives way to an enclosing one of a higher rank. */
  readonly rank: number;
  readonly start: number;
  hasHoles: boolean;
  readonly reads: Set<string>;
}

export interface Context {
  /** Inside brackets a newline is a blank. */
  readonly multiline: boolean;
  /** Before a statement's block, or directly inside an index. */
  readonly place?: 'head' | 'index';
  /** In a `->` lambda, which ends at `|`. */
  readonly inLambda?: boolean;
  /** In a pipeline's later stage, or right of `&&` or `||`: a lambda, or `say`, ends at the next of those. */
  readonly inStage?: boolean;
  readonly inChain?: boolean;
  readonly owner?: HoleOwner;
}

/** Abandons the statement. */
export class ParseFailure {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}

export class Scanner {
  readonly text: string;
  readonly tokens: Token[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The top level's names so far, after those that are hoisted. */
  readonly names: Map<string, NameKind>;
  readonly imports: Statement<'import'>[] = [];
  /** The names that an assignment may give a value of another kind: arithmetic never makes a function. */
  readonly assigned = new Set<string>();
  /** What closes each bracket and quote that is open, outermost first. */
  readonly open: { readonly opener: Span; readonly closer: string }[] = [];
  /** The closers that were wanted when the text ran out, innermost first. */
  missingClosers = '';
  context: Context = { multiline: false };
  at = 0;
  /** The end of the last token. */
  lastEnd = 0;
  private depth = 0;

  constructor(text: string, names: Map<string, NameKind>) {
    this.text = text;
    this.names = names;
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
    for (;;) {
      this.at += this.peek(BLANKS)?.length ?? 0;
      const comment = this.next === '#' ? this.peek(COMMENT) : undefined;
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
    return this.peek(NAME);
  }

  acceptKeyword(keyword: string): boolean {
    const found = this.word() === keyword;
    if (found) this.take(keyword, 'keyword');
    return found;
  }

  name(kind: TokenKind, wanted = 'a name'): Name {
    const name = this.word() ?? this.expected(wanted);
    if (kind !== 'member' && KEYWORDS.has(name)) this.fail(`expected ${wanted}, but '${name}' is a keyword`);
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
    const fresh = { multiline: true, place: undefined, inLambda: false, inStage: false, inChain: false };
    this.open.push({ opener: this.take(this.next, kind), closer });
    const result = this.within({ ...fresh, ...changes }, () => {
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
}
