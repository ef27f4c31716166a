// Perl's regular expressions on the host's engine, whose Unicode mode refuses much that Perl takes as plain text.
import { regexSource } from '../../../runtime/regex.ts';
import { codePointSource, readBracket } from '../../../text/bracket.ts';

const LEADING_FLAGS = /^\(\?([ims]+)\)/;
/** An escape, a whole class, a count, the start of a named group, or a character that the two read differently. */
const PIECE =
  /\\[pPxu]\{\w+\}|\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|\(\?P<|[.{}\]]/gu;
/** In a class, a dash beside a set such as `\w` is a dash. */
const CLASS_PIECE = /\[:\w+:\]-?|-?\\[dDsSwW]-?|\\[pPxu]\{\w+\}|\\[^]|\]/gu;
const RESPELLED = new Map([
  ['\\A', '(?<![^])'],
  ['\\z', '(?![^])'],
  ['\\Z', '(?=\\n?(?![^]))'],
  ['\\h', '[ \\t]'],
  ['(?P<', '(?<'],
]);

function translateEscape(escape: string): string {
  if (escape === '\\e') return '\\x1b';
  if (escape.startsWith('\\x{')) return `\\u${escape.slice(2)}`;
  return /^\\[A-Za-z\d]/.test(escape) ? escape : codePointSource(escape.codePointAt(1) ?? 0);
}

function translateMember(piece: string): string {
  if (piece === ']') return '\\]';
  if (/^-?\\[dDsSwW]/.test(piece)) return piece.replaceAll('-', '\\-');
  if (piece.startsWith('\\')) return translateEscape(piece);
  const bracket = readBracket(`[${piece}]`, 0, 'regex');
  if (!bracket || bracket.fault) throw new SyntaxError('unknown character class');
  return bracket.source.slice(1, -1);
}

function translate(piece: string, isDotAll: boolean): string {
  if (piece === '.') return isDotAll ? '[^]' : '[^\\n]';
  if (piece.length === 1) return `\\${piece}`;
  if (piece.startsWith('[')) return `[${piece.slice(1, -1).replace(CLASS_PIECE, translateMember)}]`;
  return RESPELLED.get(piece) ?? (piece.startsWith('\\') ? translateEscape(piece) : piece);
}

export const perlRegex = regexSource((pattern) => {
  const [prefix = '', flags = ''] = LEADING_FLAGS.exec(pattern) ?? [];
  const source = pattern
    .slice(prefix.length)
    .replace(PIECE, (piece) => translate(piece, flags.includes('s')));
  return new RegExp(source, `gu${flags}`);
});
