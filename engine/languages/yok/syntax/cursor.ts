import { type Diagnostic, MAX_NESTING, nestedTooDeeply } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Name } from './ast.ts';
import type { Lexeme, Role, YokToken } from './lexer.ts';

/** The parser's place in the tokens. It knows where a newline ends a statement. */
export class Cursor {
  private readonly tokens: readonly YokToken[];
  private index = 0;
  private commentsTaken = 0;
  private depth = 0;
  /** The innermost `(` or `[` that is open. */
  private bracket: YokToken | undefined;

  constructor(tokens: readonly YokToken[]) {
    this.tokens = tokens;
  }

  get token(): YokToken {
    return this.tokens[this.index];
  }

  get following(): YokToken {
    return this.tokens[Math.min(this.index + 1, this.tokens.length - 1)];
  }

  get atLineEnd(): boolean {
    return this.token.kind === 'end' || (this.token.startsLine && !this.bracket);
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: Math.max(first.start, this.tokens[this.index - 1]?.end ?? 0) };
  }

  advance(role?: Role): YokToken {
    const { token } = this;
    if (role) token.roles.push(role);
    if (token.kind !== 'end') this.index++;
    return token;
  }

  /** Whether the statement goes on with one of these keywords or symbols. */
  sees(...texts: readonly string[]): boolean {
    return !this.atLineEnd && texts.includes(this.token.text);
  }

  accept(text: string, role?: Role): boolean {
    const found = this.sees(text);
    if (found) this.advance(role);
    return found;
  }

  expect(text: string, role?: Role): YokToken {
    if (!this.sees(text)) throw this.expected(`'${text}'`);
    return this.advance(role);
  }

  name(what: string): Name {
    if (this.atLineEnd) throw this.expected(what);
    return this.nameOnAnyLine(what);
  }

  nameOnAnyLine(what: string): Name {
    const { kind, text, start, end } = this.token;
    if (kind === 'keyword') throw this.unexpected(what, `'${text}' is a reserved word`);
    if (kind !== 'name') throw this.unexpected(what);
    this.advance();
    return { text, start, end };
  }

  /** Parses between a bracket and its partner, where newlines mean nothing. */
  enclosed<T>(closer: string, role: Role | undefined, parse: () => T): T {
    const outer = this.bracket;
    this.bracket = this.advance(role);
    try {
      const result = parse();
      this.expect(closer, role);
      return result;
    } finally {
      this.bracket = outer;
    }
  }

  /** Parses `(a, b, …)`, with an optional comma at the end. */
  list(role: Role, parseItem: () => void): void {
    if (!this.sees('(')) throw this.expected("'('");
    this.enclosed(')', role, () => {
      while (!this.sees(')')) {
        parseItem();
        if (!this.accept(',') && !this.sees(')')) throw this.expected("',' or ')'");
      }
    });
  }

  nested<T>(parse: () => T): T {
    if (this.depth >= MAX_NESTING) throw new SyntaxFault(nestedTooDeeply(this.token));
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** The comments that stand before the current token and have not been taken yet. */
  takeComments(): Lexeme[] {
    const passed = this.tokens.slice(this.commentsTaken, this.index + 1);
    this.commentsTaken = this.index + 1;
    return passed.flatMap((token) => token.comments);
  }

  /** For something that had to come on this line. */
  expected(what: string, hint?: string): SyntaxFault {
    if (!this.atLineEnd || this.bracket) return this.unexpected(what, hint);
    const { end } = this.tokens[this.index - 1] ?? this.token;
    return new SyntaxFault({
      message: `expected ${what} before the end of the line`,
      span: { start: end, end },
      hint,
    });
  }

  unexpected(what: string, hint?: string): SyntaxFault {
    const { token } = this;
    if (token.kind === 'invalid') return new SyntaxFault(undefined);
    if (token.kind !== 'end') {
      const found = token.kind === 'string' ? 'a string' : `'${token.text.split('\n', 1)[0]}'`;
      return new SyntaxFault({ message: `expected ${what}, found ${found}`, span: token, hint });
    }
    if (this.bracket) return new SyntaxFault(neverClosed(this.bracket));
    const span = this.tokens[this.index - 1] ?? token;
    return new SyntaxFault({ message: `expected ${what} after this`, span, hint, incomplete: true });
  }

  /** After a fault: moves to where the next statement of the same block is likely to start. */
  recover(first: YokToken): void {
    const passed = this.tokens.slice(this.tokens.lastIndexOf(first, this.index), this.index);
    const count = (brace: string): number => passed.filter((token) => token.text === brace).length;
    let braces = count('{') - count('}');
    while (this.token.kind !== 'end') {
      const { token } = this;
      if (token !== first && braces <= 0 && (token.startsLine || token.text === '}')) return;
      if (token.text === '{') braces++;
      if (token.text === '}') braces--;
      this.advance();
    }
  }
}

export function neverClosed(opener: YokToken): Diagnostic {
  const closer = ')]}'['([{'.indexOf(opener.text)];
  return {
    message: `this '${opener.text}' is never closed`,
    span: opener,
    hint: `add '${closer}'`,
    incomplete: true,
  };
}
