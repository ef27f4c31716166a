// Colours, indentation and hints for a command line, from the tokens of its language's own parser.
import {
  BLUE,
  BOLD,
  CYAN,
  GREEN,
  GREY,
  MAGENTA,
  RED,
  type Style,
  YELLOW,
} from '../programs/lib/styled-text.ts';
import { isError } from '../syntax/diagnostic.ts';
import type { Analysis, Token, TokenKind } from '../syntax/editing.ts';
import type { Reading } from './editor/line-editor.ts';

const STYLES: Readonly<Record<TokenKind, Style>> = {
  comment: GREY,
  keyword: MAGENTA,
  string: GREEN,
  escape: CYAN,
  number: YELLOW,
  operator: MAGENTA,
  bracket: '',
  variable: CYAN,
  function: BLUE,
  member: BLUE,
  type: YELLOW,
  command: `${BOLD};${BLUE}`,
  option: CYAN,
  argument: '',
  secret: GREY,
};
/** Underlined as well, for those who can't tell it by its colour. */
const UNKNOWN_COMMAND: Style = `4;${RED}`;

const INDENT = 2;
const MOST_INDENT = 20;

/** Bourne-style blocks, which open and close with words. */
const OPENING_WORDS = ['do', 'then', 'case'];
const CLOSING_WORDS = ['done', 'fi', 'esac', 'elif'];

function depthChange(token: Token, spelling: string): number {
  if (token.kind === 'bracket') return /[([{]/.test(spelling) ? 1 : -1;
  if (token.kind !== 'keyword') return 0;
  if (spelling === '{' || OPENING_WORDS.includes(spelling)) return 1;
  return spelling === '}' || CLOSING_WORDS.includes(spelling) ? -1 : 0;
}

/** How far to indent each line beyond the spaces that it has of its own. */
function indentsOf(text: string, tokens: readonly Token[]): number[] {
  const spell = (token: Token): string => text.slice(token.start, token.end);
  let depth = 0;
  let next = 0;
  let lineStart = 0;
  return text.split('\n').map((line) => {
    for (; next < tokens.length && tokens[next].end < lineStart; next++) {
      depth = Math.max(0, depth + depthChange(tokens[next], spell(tokens[next])));
    }
    const token = tokens.at(next);
    const own = line.length - line.trimStart().length;
    const isInString = token?.kind === 'string' && token.start < lineStart;
    const startsLine = token?.start === lineStart + own;
    const closes = startsLine && (depthChange(token, spell(token)) < 0 || spell(token) === 'else');
    lineStart += line.length + 1;
    if (isInString) return 0;
    return Math.max(0, Math.min(MOST_INDENT, (closes ? depth - 1 : depth) * INDENT) - own);
  });
}

/** What word processors and web pages make of quotes, and of the dashes that start an option. */
const TYPOGRAPHY = /[“”„‘’]|(?<=^|[\s-])[–—−](?=[\p{L}\d-])/gu;

function typographyHint(text: string, tokens: readonly Token[]): string | undefined {
  let next = 0;
  for (const { 0: character, index } of text.matchAll(TYPOGRAPHY)) {
    while (next < tokens.length && tokens[next].end <= index) next++;
    const token = tokens.at(next);
    if (token && token.start <= index && ['string', 'comment', 'secret'].includes(token.kind)) continue;
    if ('–—−'.includes(character)) return `${character} is a long dash; options start with - or --`;
    return `${character} is a curly quote; to quote, type ${'‘’'.includes(character) ? "'" : '"'}`;
  }
  return undefined;
}

/** Bash's history expansions, as a word of their own or at the start of the line. */
const HISTORY_EXPANSION = /(?<=^|\s)![!$](?=\s|$)|^\^[^^\s]+\^/g;

function historyHint(text: string, tokens: readonly Token[]): string | undefined {
  for (const { 0: spelling, index } of text.matchAll(HISTORY_EXPANSION)) {
    const token = tokens.find(({ start, end }) => start <= index && index < end);
    if (token?.kind !== 'command' && token?.kind !== 'argument') continue;
    const instead = spelling === '!$' ? 'Alt-. inserts the last word' : 'Up brings back the last line';
    return `${spelling} is not expanded here; ${instead}`;
  }
  return undefined;
}

export function readingOf(text: string, analysis: Analysis, isCommand: (name: string) => boolean): Reading {
  const { tokens } = analysis;
  const errors = analysis.diagnostics.filter(isError);
  const spans = tokens.map(({ start, end, kind }) => {
    const isUnknown = kind === 'command' && !isCommand(text.slice(start, end));
    return { start, end, style: isUnknown ? UNKNOWN_COMMAND : STYLES[kind] };
  });
  return {
    spans,
    indents: indentsOf(text, tokens),
    unfinished: errors.length > 0 && errors.every((error) => error.incomplete),
    hint: typographyHint(text, tokens) ?? historyHint(text, tokens),
  };
}
