// A word is pieces that touch: bare text, strings, references and what stands in brackets.
import type { TokenKind } from '../../../syntax/editing.ts';
import type { Plain, Sigil, Word } from './ast.ts';
import { parseBraces, parseList } from './literals.ts';
import { seesRange } from './lookahead.ts';
import { INTERPOLATION, PLAIN_TEXT, REFERENCE, type Scanner } from './scanner.ts';
import { parseEnclosedStatements } from './statements.ts';

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|nil/y;
const CONSTANTS = new Map([
  ['nil', null],
  ['true', true],
  ['false', false],
]);
const SUBSTITUTION = /[<>]\(/y;
const SPLAT_OF_NAME = /\*[A-Za-z_]\w*/y;
/** What might be a glob's `[…]` as well as a list. */
const GLOB_BRACKETS = /\[[^\s,"'~`*()[\]{}]+\]/y;
const RAW_TEXT = /[^']*/y;
const STRING_TEXT = new RegExp(`[^"\\\\#]+|(?!${INTERPOLATION.source})#|\\\\[^]?`, 'y');
const ESCAPE = /\\(?:\r?\n|[^])/uy;
const STRING_ESCAPES = new Map([
  ['\\n', '\n'],
  ['\\t', '\t'],
  ['\\r', '\r'],
  ['\\e', '\x1b'],
  ['\\\\', '\\'],
  ['\\"', '"'],
  ['\\#', '#'],
]);

export interface WordOptions {
  /** The words before it, in a call. */
  readonly earlier?: readonly Word[];
  /** In a `case`, where `*` and `[` start globs. */
  readonly isPattern?: boolean;
}

const quoted = (text: string): Plain => ({ kind: 'plain', text, isQuoted: true });

export function seesWord(scanner: Scanner): boolean {
  scanner.skip();
  return scanner.next === '{' || scanner.hasPieceAt(scanner.at) || scanner.peek(SUBSTITUTION) !== undefined;
}

function parseSubscript(scanner: Scanner, target: Word): Word {
  const inside = (): { first?: Word; last?: Word; isSlice: boolean } => {
    const first = scanner.sees('..') ? undefined : parseWord(scanner);
    const isSlice = scanner.accept('..');
    return { first, isSlice, last: isSlice && !scanner.sees(']') ? parseWord(scanner) : undefined };
  };
  const { first, last, isSlice } = scanner.enclosed(']', inside, { place: 'bound', multiline: false });
  const span = scanner.from(target.start);
  return first && !isSlice
    ? { kind: 'index', target, key: first, ...span }
    : { kind: 'slice', target, first, last, ...span };
}

/** Takes `spelling`, which is the name with or without a sigil. */
export function takeVariable(scanner: Scanner, spelling: string, sigil: Sigil): Word {
  const name = spelling.replace(/^\W/, '');
  return {
    kind: 'variable',
    sigil,
    name,
    scope: scanner.context.scope,
    ...scanner.take(spelling, 'variable'),
  };
}

export function parseSubscripts(scanner: Scanner, variable: Word): Word {
  let word = variable;
  while (scanner.next === '[' && scanner.text[scanner.at + 1] !== ']') word = parseSubscript(scanner, word);
  return word;
}

function parseReference(scanner: Scanner, spelling: string): Word {
  return parseSubscripts(scanner, takeVariable(scanner, spelling, spelling[0] as Sigil));
}

function parseInterpolation(scanner: Scanner): Word {
  const { start } = scanner.take('#', 'escape');
  const reference = scanner.peek(REFERENCE);
  if (reference) return parseReference(scanner, reference);
  return {
    kind: 'parentheses',
    body: parseEnclosedStatements(scanner, '}', 'escape'),
    ...scanner.from(start),
  };
}

function parseString(scanner: Scanner): (Plain | Word)[] {
  const quote = scanner.next;
  const pieces: (Plain | Word)[] = [];
  scanner.open.push({ opener: scanner.take(quote, 'string'), closer: quote });
  while (scanner.next !== quote) {
    if (scanner.atEnd) scanner.expected(quote);
    const text = scanner.peek(quote === '"' ? STRING_TEXT : RAW_TEXT);
    const escaped = quote === '"' ? STRING_ESCAPES.get(text ?? '') : undefined;
    if (text) scanner.take(text, escaped ? 'escape' : 'string');
    pieces.push(text ? quoted(escaped ?? text) : parseInterpolation(scanner));
  }
  scanner.take(quote, 'string');
  scanner.open.pop();
  return pieces;
}

function parseParentheses(scanner: Scanner): Word {
  const start = scanner.at;
  return { kind: 'parentheses', body: parseEnclosedStatements(scanner, ')'), ...scanner.from(start) };
}

/** What only the start of a word can be. */
function parseLead(scanner: Scanner, isPattern: boolean): Word | undefined {
  const { next, at: start } = scanner;
  const endsWord = (text: string): boolean => !scanner.hasPieceAt(start + text.length);
  const literal = scanner.peek(LITERAL);
  if (literal && endsWord(literal)) {
    const value = CONSTANTS.has(literal) ? (CONSTANTS.get(literal) ?? null) : Number(literal);
    return { kind: 'literal', value, spelling: literal, ...scanner.take(literal, 'number') };
  }
  const reference = scanner.peek(REFERENCE);
  if (reference) return parseReference(scanner, reference);
  if (next === '~' && (scanner.text[start + 1] === '/' || endsWord(next)))
    return { kind: 'home', ...scanner.take(next, 'variable') };
  if (next === '<' || next === '>') {
    scanner.take(next, 'operator');
    scanner.substitutions++;
    return {
      kind: 'substitution',
      direction: next,
      body: parseEnclosedStatements(scanner, ')'),
      ...scanner.from(start),
    };
  }
  if (next === '[') {
    const brackets = scanner.peek(GLOB_BRACKETS);
    return brackets && (isPattern || !endsWord(brackets)) ? undefined : parseList(scanner);
  }
  const splat = isPattern ? undefined : scanner.peek(SPLAT_OF_NAME);
  return splat && endsWord(splat)
    ? { kind: 'splat', list: takeVariable(scanner, splat, '~'), ...scanner.from(start) }
    : undefined;
}

function parseEscape(scanner: Scanner): Plain {
  const escape = scanner.peek(ESCAPE);
  if (!escape) {
    scanner.take('\\', 'escape');
    return scanner.expected('a character or another line after \\', undefined, true);
  }
  scanner.take(escape, 'escape');
  return quoted(escape.endsWith('\n') ? '' : escape.slice(1));
}

function tokenKindOf(
  scanner: Scanner,
  text: string,
  isFirstPiece: boolean,
  { earlier }: WordOptions,
): TokenKind {
  if (!isFirstPiece) return 'argument';
  if (earlier?.length !== 0) return text.startsWith('-') && earlier ? 'option' : 'argument';
  return scanner.hasPieceAt(scanner.at + text.length) ? 'argument' : 'command';
}

export function parseWord(scanner: Scanner, options: WordOptions = {}): Word {
  if (!seesWord(scanner)) scanner.expected('a word');
  const start = scanner.at;
  scanner.lastWord = { start, earlier: options.earlier };
  if (scanner.next === '{' && !seesRange(scanner)) return parseBraces(scanner);

  const lead = parseLead(scanner, options.isPattern ?? false);
  const pieces: (Plain | Word)[] = lead ? [lead] : [];
  let isBare = !lead || lead.kind === 'home';
  /** Strings and interpolations make a str even of one piece. */
  let isText = false;
  while (scanner.hasPieceAt(scanner.at) || seesRange(scanner)) {
    const { next } = scanner;
    const text = scanner.peek(PLAIN_TEXT[scanner.context.place]);
    if (text) {
      scanner.take(text, tokenKindOf(scanner, text, scanner.at === start, options));
      pieces.push({ kind: 'plain', text, isQuoted: false });
    } else if (next === '(' || next === '{') {
      pieces.push(next === '(' ? parseParentheses(scanner) : parseBraces(scanner));
      isBare = false;
    } else {
      if (next === '\\') pieces.push(parseEscape(scanner));
      else if (next === '#') pieces.push(parseInterpolation(scanner));
      else for (const piece of parseString(scanner)) pieces.push(piece);
      isBare &&= next === '\\' || next === '#';
      isText = true;
    }
  }

  const span = scanner.from(start);
  const [first, second] = pieces;
  if (!isText && pieces.length === 1 && first.kind !== 'plain') return first;
  const isSplat =
    !isText &&
    pieces.length === 2 &&
    first.kind === 'plain' &&
    first.text === '*' &&
    second.kind === 'parentheses';
  return isSplat && !options.isPattern
    ? { kind: 'splat', list: second, ...span }
    : { kind: 'text', pieces, isBare, ...span };
}

/** A word that stands for one value, and so cannot be a splat. */
export function parseOneValue(scanner: Scanner, wanted: string): Word {
  if (!seesWord(scanner)) scanner.expected(wanted);
  const word = parseWord(scanner);
  if (word.kind === 'splat')
    scanner.fail(
      `expected ${wanted}, but a splat is several words`,
      'for a glob or plain text, quote it',
      word,
    );
  return word;
}
