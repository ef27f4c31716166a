// Backslash escapes, as `$'…'`, `echo -e` and `printf` read them.
import { decodeText, encodeText } from '../../../text/utf8.ts';

/** `echo` wants a zero before octal digits, `%b` allows one, and `$'…'` and formats count it as a digit. */
export type EscapeDialect = 'string' | 'format' | 'echo' | 'argument';

const LETTERS = new Map(
  Object.entries({
    a: '\x07',
    b: '\b',
    e: '\x1b',
    E: '\x1b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v',
    '\\': '\\',
  }),
);
const HEX = 'x[\\da-fA-F]{1,2}|u[\\da-fA-F]{1,4}|U[\\da-fA-F]{1,8}';
const ESCAPES: Record<EscapeDialect, RegExp> = {
  string: new RegExp(`\\\\([0-7]{1,3}|x\\{[\\da-fA-F]*\\}?|${HEX}|c\\\\\\\\|c[^]|[^])`, 'g'),
  format: new RegExp(`\\\\([0-7]{1,3}|${HEX}|[^])`, 'g'),
  echo: new RegExp(`\\\\(0[0-7]{0,3}|${HEX}|[^])`, 'g'),
  argument: new RegExp(`\\\\(0?[0-7]{1,3}|${HEX}|[^])`, 'g'),
};
const RAW_BYTE = /[\udc80-\udcff]/u;

export function byteCharacter(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte);
}

/** Joins loose bytes into the characters that they spell together. */
export function joinBytes(text: string): string {
  return RAW_BYTE.test(text) ? decodeText(encodeText(text)) : text;
}

/** One unit for each byte, which is how text looks in the C locale. */
export function splitBytes(text: string): string {
  return text.replace(/[^\0-\x7f]+/g, (run) => Array.from(encodeText(run), byteCharacter).join(''));
}

/** Surrogates and numbers past Unicode get the bytes that UTF-8's scheme would give them. */
function codePointText(codePoint: number): string {
  if (codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0x10ffff))
    return String.fromCodePoint(codePoint);
  if (codePoint > 0x7fffffff) return '';
  let tail = '';
  let rest = codePoint;
  while (rest >= 0x40 >> tail.length) {
    tail = byteCharacter(0x80 | (rest & 0x3f)) + tail;
    rest >>= 6;
  }
  return byteCharacter(((0xff80 >> tail.length) & 0xff) | rest) + tail;
}

function decodeOne(body: string, dialect: EscapeDialect): string {
  const [letter] = body;
  if (/[0-7]/.test(letter) && (dialect !== 'echo' || letter === '0'))
    return byteCharacter(parseInt(body, 8) & 0xff);
  if (body.length === 1) {
    const isQuote = `'"?`.includes(letter) && (dialect === 'string' || dialect === 'format');
    return LETTERS.get(letter) ?? (isQuote ? letter : `\\${letter}`);
  }
  if (letter === 'c') return body === 'c?' ? '\x7f' : byteCharacter(body.charCodeAt(1) & 0x1f);
  if (letter === 'x') return byteCharacter(parseInt(`0${body.replace(/[x{}]/g, '')}`.slice(-2), 16));
  return codePointText(parseInt(body.slice(1), 16));
}

/** `stopped` is set by `\c`, which ends all output in the dialects of `echo` and `%b`. */
export function decodeEscapes(text: string, dialect: EscapeDialect): { text: string; stopped: boolean } {
  let decoded = '';
  let from = 0;
  for (const match of text.matchAll(ESCAPES[dialect])) {
    decoded += text.slice(from, match.index);
    if (match[1] === 'c' && (dialect === 'echo' || dialect === 'argument')) {
      return { text: joinBytes(decoded), stopped: true };
    }
    decoded += decodeOne(match[1], dialect);
    from = match.index + match[0].length;
  }
  return { text: joinBytes(decoded + text.slice(from)), stopped: false };
}

/** A shell string cannot hold NUL, and ends at the first. */
export function beforeNul(text: string): string {
  const end = text.indexOf('\0');
  return end < 0 ? text : text.slice(0, end);
}
