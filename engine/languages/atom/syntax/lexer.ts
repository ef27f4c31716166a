import type { Span } from '../../../syntax/span.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  'fn macro if else for in while to nil true truth false and nand or nor not is neg gb mb kb bytes'.split(
    ' ',
  ),
);

export interface AtomToken extends Span {
  readonly kind:
    'keyword' | 'punctuation' | 'int' | 'float' | 'symbol' | 'string' | 'comment' | 'invalid' | 'end';
  readonly text: string;
}

const BLANKS = /\s*/y;
/** The longest match wins, and of equal ones the first. */
const PATTERNS: readonly (readonly [AtomToken['kind'], RegExp])[] = [
  ['comment', /#[^\n]*/y],
  ['punctuation', /[!<>:]=|->|[-+*/%~=<>?:;,@\\'`()[\]{}]/y],
  ['int', /[+-]?(?:0|[1-9][0-9]*)/y],
  ['float', /[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?/y],
  ['symbol', /[A-Za-z_./+*$-][\w./+*$-]*/y],
];

const ESCAPES = new Map(
  Object.entries({ '\\': '\\', '"': '"', n: '\n', r: '\r', t: '\t', a: '\x07', b: '\b', v: '\v' }),
);

export function stringValue(literal: string): string {
  return literal.slice(1, -1).replace(/\\([^])/g, (escape, letter: string) => ESCAPES.get(letter) ?? escape);
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? '';
}

function scan(text: string, start: number): Pick<AtomToken, 'kind' | 'text'> {
  if (text[start] === '"') {
    let at = start + 1;
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    return { kind: at < text.length ? 'string' : 'invalid', text: text.slice(start, at + 1) };
  }
  let best: Pick<AtomToken, 'kind' | 'text'> = { kind: 'invalid', text: '' };
  for (const [kind, pattern] of PATTERNS) {
    const found = matchAt(pattern, text, start);
    if (found.length > best.text.length) best = { kind: KEYWORDS.has(found) ? 'keyword' : kind, text: found };
  }
  return best.text ? best : { kind: 'invalid', text: Array.from(text.slice(start, start + 2))[0] };
}

/** The last token is always of the kind `end`. */
export function tokenize(text: string): AtomToken[] {
  const tokens: AtomToken[] = [];
  let start = matchAt(BLANKS, text, 0).length;
  while (start < text.length) {
    const token = scan(text, start);
    const end = start + token.text.length;
    tokens.push({ kind: token.kind, text: token.text, start, end });
    start = end + matchAt(BLANKS, text, end).length;
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

/** Whether the text is exactly one symbol. */
export function isSymbol(text: string): boolean {
  const token = text === '' ? undefined : scan(text, 0);
  return token?.kind === 'symbol' && token.text === text;
}
