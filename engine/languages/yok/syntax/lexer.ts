import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Name } from './ast.ts';
import { endOfLine, scanShBlock } from './sh-block.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  `let super fn return yield if else switch for in while break continue and or catch use sh test assert mx
   quote unquote stdin stdout stderr`.split(/\s+/),
);

export interface Lexeme extends Span {
  readonly text: string;
  /** Newlines between this and what stands before it. */
  readonly newlines: number;
}

/** What the parser found a token to be, where the formatter could not tell from its text. */
export type Role = 'statement' | 'block' | 'arguments' | 'prefix' | 'glued' | 'separator';

export interface YokToken extends Lexeme {
  readonly kind: 'name' | 'keyword' | 'atom' | 'string' | 'pattern' | 'symbol' | 'sh' | 'invalid' | 'end';
  /** The comments since the previous token. */
  readonly comments: readonly Lexeme[];
  readonly startsLine: boolean;
  /** Of a string: its text and its inserted variables. */
  readonly parts?: readonly (string | Name)[];
  readonly escapes?: readonly Span[];
  readonly roles: Role[];
}

const BLANKS = /[ \t\r\n\f\v]*/y;
const WORD = /[A-Za-z][A-Za-z0-9_]*/y;
const NUMBER = /[0-9][\w.]*/y;
const ATOM = /:[^ \t\r\n\f\v,()[\]{}|"']+/y;
const SYMBOL = /[=!<>]=|=>|[-+*/%<>=|,:()[\]{}]|_(?!\w)/y;
/** Only at the end of a statement, so that `a--1` still subtracts. */
const STEP = /(?:\+\+|--)(?=[ \t\r]*(?:[\n}#]|$))/y;
const INSERTION = /\{([A-Za-z][A-Za-z0-9_]*)\}/y;

const ESCAPES = new Map(
  Object.entries({ n: '\n', t: '\t', r: '\r', '\\': '\\', '"': '"', '{': '{', '}': '}' }),
);

const STRAY_HINTS = new Map([
  [';', 'a statement ends at the end of its line'],
  ['$', 'write a variable by its bare name, or as {name} in a string'],
  ['&', "write 'and' for &&"],
  ['!', "there is no 'not': use != or an else block"],
  ['_', 'a name starts with a letter'],
]);

type Scanned = Pick<YokToken, 'kind' | 'end' | 'parts' | 'escapes'>;

class Lexer {
  readonly tokens: YokToken[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly text: string;
  private readonly brackets: string[] = [];
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  run(): void {
    const nul = this.text.indexOf('\0');
    if (nul >= 0) {
      this.diagnostics.push({
        message: 'a script cannot hold a NUL character',
        span: { start: nul, end: nul + 1 },
      });
    }
    do this.readToken();
    while (this.tokens[this.tokens.length - 1].kind !== 'end');
  }

  private readToken(): void {
    const comments: Lexeme[] = [];
    let newlines = this.skipBlanks();
    while (this.text[this.at] === '#') {
      const end = endOfLine(this.text, this.at);
      comments.push({ start: this.at, end, text: this.text.slice(this.at, end), newlines });
      this.at = end;
      newlines = this.skipBlanks();
    }
    const start = this.at;
    const { kind, end, parts, escapes } = this.scan();
    const text = this.text.slice(start, end);
    const startsLine = newlines > 0 || comments.length > 0;
    this.tokens.push({ kind, start, end, text, parts, escapes, newlines, comments, startsLine, roles: [] });
    this.at = end;
    if (kind !== 'symbol') return;
    if ('([{'.includes(text)) this.brackets.push(text);
    else if (')]}'.includes(text)) this.brackets.pop();
  }

  private skipBlanks(): number {
    const blanks = this.match(BLANKS) ?? '';
    this.at += blanks.length;
    return blanks === '' ? 0 : blanks.split('\n').length - 1;
  }

  private match(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0];
  }

  private scan(): Scanned {
    const { text, at } = this;
    const previous = this.tokens.at(-1);
    if (at >= text.length) return { kind: 'end', end: at };
    if (text[at] === '"') return this.scanString();
    if (text[at] === "'") return this.scanPattern();
    if (text[at] === '{' && previous?.text === 'sh') return this.scanSh();

    const word = this.match(WORD);
    if (word) return { kind: KEYWORDS.has(word) ? 'keyword' : 'name', end: at + word.length };
    const number = this.match(NUMBER);
    if (number && /\D/.test(number)) {
      return this.invalid(at + number.length, `'${number}' is not an integer`, `as an atom it is :${number}`);
    }
    const atom = number ?? (this.brackets.at(-1) === '[' ? undefined : this.match(ATOM));
    if (atom) return { kind: 'atom', end: at + atom.length };
    const mayStep = previous?.kind === 'name' || previous?.text === '}';
    const symbol = (mayStep ? this.match(STEP) : undefined) ?? this.match(SYMBOL);
    if (symbol) return { kind: 'symbol', end: at + symbol.length };

    const [stray] = text.slice(at, at + 2);
    return this.invalid(at + stray.length, `unexpected '${stray}'`, STRAY_HINTS.get(stray));
  }

  private invalid(end: number, message: string, hint?: string, incomplete = false): Scanned {
    this.diagnostics.push({ message, hint, incomplete, span: { start: this.at, end } });
    return { kind: 'invalid', end };
  }

  private scanSh(): Scanned {
    const { end } = scanShBlock(this.text, this.at);
    if (end !== undefined) return { kind: 'sh', end };
    return this.invalid(
      this.text.length,
      'this sh block is never closed',
      'check its braces and quotes',
      true,
    );
  }

  private scanPattern(): Scanned {
    const pattern = this.match(/'[^'\n]*'/y);
    if (pattern) return { kind: 'pattern', end: this.at + pattern.length };
    return this.invalid(endOfLine(this.text, this.at), 'this pattern is never closed', "add ' at its end");
  }

  private scanString(): Scanned {
    const { text } = this;
    const quote = text.startsWith('"""', this.at) ? '"""' : '"';
    const parts: (string | Name)[] = [];
    const escapes: Span[] = [];
    let literal = '';
    let at = this.at + quote.length;
    while (at < text.length && (quote === '"""' || text[at] !== '\n')) {
      // In a run of more than three quotes, the last three close the string.
      if (text.startsWith(quote, at) && (quote === '"' || text[at + 3] !== '"')) {
        return { kind: 'string', end: at + quote.length, parts: [...parts, literal], escapes };
      }
      const escaped = text[at] === '\\' ? ESCAPES.get(text[at + 1]) : undefined;
      const name = text[at] === '{' ? this.match(INSERTION, at)?.slice(1, -1) : undefined;
      if (escaped !== undefined) {
        literal += escaped;
        escapes.push({ start: at, end: at + 2 });
        at += 2;
      } else if (name !== undefined && !KEYWORDS.has(name)) {
        parts.push(literal, { text: name, start: at + 1, end: at + 1 + name.length });
        literal = '';
        at += name.length + 2;
      } else {
        literal += text[at++];
      }
    }
    const hint = quote === '"' ? 'add " at its end, or use """ for several lines' : 'add """ at its end';
    return this.invalid(at, 'this string is never closed', hint, quote === '"""');
  }
}

/** The last token is always of the kind `end`. Each `invalid` one has a diagnostic. */
export function tokenize(text: string): { tokens: YokToken[]; diagnostics: Diagnostic[] } {
  const lexer = new Lexer(text);
  lexer.run();
  return { tokens: lexer.tokens, diagnostics: lexer.diagnostics };
}

/** The string literal for any text. */
export function quoteString(text: string): string {
  const escaped = text.replace(/[\\"{]/g, '\\$&');
  return `"${escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
}
