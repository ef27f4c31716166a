import { type Diagnostic, MAX_NESTING, nestedTooDeeply } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Span } from '../../../syntax/span.ts';
import type { AtomToken } from './lexer.ts';

const STRAY_HINTS = new Map([
  ['|', 'Atom has no pipes; for one, run "sh"\' -c "a | b"'],
  ['&', "write 'and' for &&"],
  ['!', "write 'not'"],
]);

/** The parser's place in the tokens. */
export class Cursor {
  private readonly tokens: readonly AtomToken[];
  private index = 0;
  private depth = 0;
  private readonly openers: AtomToken[] = [];

  constructor(tokens: readonly AtomToken[]) {
    this.tokens = tokens.filter((token) => token.kind !== 'comment');
  }

  get token(): AtomToken {
    return this.tokens[this.index];
  }

  get previous(): AtomToken {
    return this.tokens[Math.max(0, this.index - 1)];
  }

  peek(ahead: number): AtomToken {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  spanFrom(first: Span): Span {
    return { start: first.start, end: this.previous.end };
  }

  advance(): AtomToken {
    const { token } = this;
    if (token.kind !== 'end') this.index++;
    return token;
  }

  sees(...texts: readonly string[]): boolean {
    return texts.includes(this.token.text);
  }

  accept(text: string): boolean {
    const found = this.token.text === text;
    if (found) this.index++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  symbol(what: string): AtomToken {
    const { kind, text } = this.token;
    if (kind !== 'symbol')
      throw this.unexpected(what, kind === 'keyword' ? `'${text}' is a keyword` : undefined);
    return this.advance();
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) throw new SyntaxFault(nestedTooDeeply(this.token));
    const result = parse();
    this.depth--;
    return result;
  }

  enclosed<T>(opener: string, closer: string, parse: () => T): T {
    this.expect(opener);
    this.openers.push(this.previous);
    const result = parse();
    this.expect(closer);
    this.openers.pop();
    return result;
  }

  /** Items with commas between them, and perhaps one after. */
  separated<T>(closer: string, parseItem: () => T): T[] {
    const items: T[] = [];
    while (!this.sees(closer)) {
      items.push(parseItem());
      if (!this.accept(',') && !this.sees(closer))
        throw this.unexpected(`',' or '${closer}'`, this.spacingHint());
    }
    return items;
  }

  /** For `x -1` and `1+2`. */
  spacingHint(): string | undefined {
    const [operator] = /^[-+*/](?=.)/.exec(this.token.text) ?? [];
    return operator && `as an operator, '${operator}' needs a space on each side`;
  }

  unexpected(what: string, hint?: string): SyntaxFault {
    return new SyntaxFault(this.describe(what, hint));
  }

  private describe(what: string, hint: string | undefined): Diagnostic {
    const { token } = this;
    if (token.kind === 'invalid' && token.text.startsWith('"')) {
      const span = { start: token.start, end: token.start + 1 };
      return { message: 'this string is never closed', span, hint: 'add " at its end', incomplete: true };
    }
    if (token.kind === 'invalid')
      return { message: `unexpected '${token.text}'`, span: token, hint: STRAY_HINTS.get(token.text) };
    if (token.kind !== 'end') {
      const found = token.kind === 'string' ? 'a string' : `'${token.text}'`;
      return { message: `expected ${what}, found ${found}`, span: token, hint };
    }
    const opener = this.openers.at(-1);
    if (opener) return { message: `this '${opener.text}' is never closed`, span: opener, incomplete: true };
    return { message: `expected ${what} after this`, span: this.previous, incomplete: true };
  }

  /** After a fault: moves past the next `;` that stands outside all brackets. */
  recover(): void {
    let open = this.openers.splice(0).length;
    this.depth = 0;
    while (this.token.kind !== 'end') {
      const { text } = this.advance();
      if (text === ';' && open <= 0) return;
      if (['(', '[', '{'].includes(text)) open++;
      if ([')', ']', '}'].includes(text)) open--;
    }
  }
}
