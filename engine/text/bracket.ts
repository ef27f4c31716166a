// Bracket expressions such as `[^a-z[:digit:]]`, which shell patterns and POSIX regexes share.
// They are translated to source text for a RegExp with the `u` flag.

const SPACES = '\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000';
const VISIBLE = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

const CLASSES = new Map([
  ['alnum', '\\p{Alphabetic}\\p{Nd}'],
  ['alpha', '\\p{Alphabetic}'],
  ['ascii', '\\0-\\x7f'],
  ['blank', ` \\t${SPACES}`],
  ['cntrl', '\\p{Cc}\\u2028\\u2029'],
  ['digit', '0-9'],
  ['graph', VISIBLE],
  ['lower', '\\p{Lowercase}'],
  ['print', `${VISIBLE}\\p{Zs}`],
  ['punct', '\\p{P}\\p{S}'],
  ['space', ` \\t-\\r\\u2028\\u2029${SPACES}`],
  ['upper', '\\p{Uppercase}'],
  ['word', '\\p{Alphabetic}\\p{Nd}_'],
  ['xdigit', '0-9A-Fa-f'],
]);

export interface Bracket {
  /** Matches one character. */
  readonly source: string;
  /** The offset after the closing bracket. */
  readonly end: number;
  /** What a regex would refuse. In a shell pattern the faulty part merely matches nothing. */
  readonly fault?: string;
}

/** RegExp source for exactly this code point, inside a class or outside. */
export function codePointSource(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

/** Reads the expression whose `[` is at `start`. Gives nothing if it is never closed. */
export function readBracket(text: string, start: number, dialect: 'shell' | 'regex'): Bracket | undefined {
  let at = start + 1;
  const negated = text[at] === '^' || (dialect === 'shell' && text[at] === '!');
  if (negated) at++;
  const first = at;
  let members = '';
  let fault: string | undefined;

  /** The name in `[:name:]`, `[.name.]` or `[=name=]`. */
  const readName = (mark: string): string | undefined => {
    const close = text[at] === '[' && text[at + 1] === mark ? text.indexOf(`${mark}]`, at + 2) : -1;
    if (close < 0) return undefined;
    const name = text.slice(at + 2, close);
    at = close + 2;
    return name;
  };
  const readCharacter = (): number => {
    const name = readName('.') ?? readName('=');
    if (name !== undefined) {
      if (Array.from(name).length === 1) return name.codePointAt(0) ?? 0;
      fault = 'Invalid collation character';
      return -1;
    }
    if (dialect === 'shell' && text[at] === '\\') at++;
    const codePoint = text.codePointAt(at) ?? 0;
    at += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  };

  while (at < text.length) {
    if (text[at] === ']' && at > first) {
      return { source: `[${negated ? '^' : ''}${members}]`, end: at + 1, fault };
    }
    const className = readName(':');
    if (className !== undefined) {
      if (!CLASSES.has(className)) fault = 'Invalid character class name';
      members += CLASSES.get(className) ?? '';
      continue;
    }
    const low = readCharacter();
    let high = low;
    if (text[at] === '-' && at + 1 < text.length && text[at + 1] !== ']') {
      at++;
      high = readCharacter();
    }
    if (low < 0 || high < low) fault ??= 'Invalid range end';
    else members += low === high ? codePointSource(low) : `${codePointSource(low)}-${codePointSource(high)}`;
  }
  return undefined;
}
