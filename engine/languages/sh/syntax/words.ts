// Words: quoting, and everything that starts with `$`, a backquote, `<(` or `>(`.
import type { TokenKind } from '../../../syntax/editing.ts';
import type { Operation, Parameter, Substitution, Word, WordPart } from './ast.ts';
import { beforeNul, decodeEscapes } from './escapes.ts';
import { endsWord, type Scanner } from './scanner.ts';

/** How a stretch of text is read. */
export interface Mode {
  /** Characters that end it, outside of quotes and nested brackets. */
  readonly stops: string;
  /** An opening and a closing character that nest. */
  readonly nests?: string;
  /** As between double quotes: a backslash quotes only these characters, and single quotes are text. */
  readonly escapes?: string;
  /** Double quotes are text too, as in a here-document. */
  readonly plainQuotes?: boolean;
  /** A word of a command, in which secrets, process substitutions and extended patterns are known. */
  readonly isWord?: boolean;
  readonly extglob?: boolean;
  /** How its plain text is highlighted. */
  readonly kind?: TokenKind;
}

const QUOTED_ESCAPES = '$`"\\';
export const WORD: Mode = { stops: ' \t\n|&;()<>', isWord: true, kind: 'argument' };
export const PATTERN_WORD: Mode = { ...WORD, extglob: true };
export const REGEX_WORD: Mode = { stops: ' \t\n&;)<>', nests: '()', kind: 'string' };
export const WHOLE_TEXT: Mode = { stops: '' };
export const ARITHMETIC: Mode = { stops: '', escapes: QUOTED_ESCAPES };
export const HERE_DOCUMENT: Mode = { stops: '', escapes: '$`\\', plainQuotes: true };
const DOUBLE_QUOTED: Mode = { stops: '"', escapes: QUOTED_ESCAPES, plainQuotes: true, kind: 'string' };
const SUBSCRIPT: Mode = { stops: ']', nests: '[]' };
const PATTERN_GROUP: Mode = { stops: ')', nests: '()', kind: 'argument' };
const OPERAND: Mode = { stops: '}', kind: 'string' };
const QUOTED_OPERAND: Mode = { ...OPERAND, escapes: `${QUOTED_ESCAPES}}` };

const ORDINARY = /[^ \t\n|&;()<>\\'"`$![\]{}/:?*+@]+/y;
const SHORT_NAME = /[A-Za-z_](?:\w|\\\n)*|[\d@*#?$!-]/y;
const BRACED_NAME = /[A-Za-z_]\w*|\d+|[@*#?$!-]/y;
const LENGTH_PREFIX = /#(?=[A-Za-z_]\w*[[}]|\d+\}|[@*#?$!-]\})/y;
const INDIRECT_PREFIX = /!(?=[\w@*#?])/y;
const OPERATION = /:?[-=?+]|##?|%%?|\/\/?|\^\^?|,,?|~~?|@[A-Za-z](?=\})|:(?!\})/y;
const SECRET = /!'[^']*'!(?=[ \t\n|&;()<>]|$)/y;
const DOLLAR_QUOTED = /'(?:[^'\\]|\\[^])*'/y;

function addText(parts: WordPart[], type: 'literal' | 'quoted', text: string): void {
  const last = parts.at(-1);
  if (last?.type === type && !('secret' in last)) parts[parts.length - 1] = { type, text: last.text + text };
  else parts.push({ type, text });
}

export function readWord(scanner: Scanner, mode: Mode = WORD): Word {
  const start = scanner.at;
  const parts = readParts(scanner, mode);
  return wordFrom(scanner, start, parts);
}

export function wordFrom(scanner: Scanner, start: number, parts: readonly WordPart[]): Word {
  return { text: scanner.text.slice(start, scanner.at), parts, ...scanner.span(start) };
}

export function startsWord(scanner: Scanner): boolean {
  return !endsWord(scanner.current) || scanner.sees('<(') || scanner.sees('>(');
}

function readParts(scanner: Scanner, mode: Mode): WordPart[] {
  const parts: WordPart[] = [];
  const start = scanner.at;
  let depth = 0;
  /** Where single quotes are text, a pair of them still hides the character that would end it. */
  let hiddenUntil = -1;
  for (let character = scanner.current; character !== undefined; character = scanner.current) {
    if (readSpecial(scanner, mode, parts, start)) continue;
    if (scanner.at > hiddenUntil) {
      if (depth === 0 && mode.stops.includes(character)) break;
      if (character === mode.nests?.[0]) depth++;
      else if (character === mode.nests?.[1] && depth > 0) depth--;
      else if (character === "'" && !mode.plainQuotes && !scanner.options.posix) {
        hiddenUntil = scanner.text.indexOf("'", scanner.at + 1);
      }
    }
    const text = scanner.peek(ORDINARY) ?? character;
    addText(parts, 'literal', text);
    scanner.at += text.length;
    if (mode.kind) scanner.mark(mode.kind, scanner.at - text.length);
  }
  return parts;
}

/** Reads a quote, an escape or an expansion into `parts`, if one starts here. */
function readSpecial(scanner: Scanner, mode: Mode, parts: WordPart[], wordStart: number): boolean {
  const { text, at } = scanner;
  const character = text[at];
  if (character === '\\') readEscape(scanner, mode, parts);
  else if (character === '$') readDollar(scanner, mode, parts);
  else if (character === '`') parts.push(readBackquotes(scanner, mode));
  else if (character === '"' && !mode.plainQuotes) parts.push(readDoubleQuotes(scanner));
  else if (mode.escapes) return false;
  else if (character === "'") {
    const end = text.indexOf("'", at + 1);
    scanner.take((end < 0 ? text.length : end + 1) - at, 'string');
    if (end < 0) scanner.unclosed("'", at, 'quote');
    addText(parts, 'quoted', text.slice(at + 1, end));
  } else if (text[at + 1] === '(' && '<>'.includes(character) && (mode.isWord || mode === OPERAND)) {
    scanner.take(1, 'escape');
    parts.push(readSubstitution(scanner, character === '<' ? 'input' : 'output'));
  } else if (!mode.isWord) return false;
  else if (text[at + 1] === '(' && '?*+@!'.includes(character) && (mode.extglob || scanner.options.extglob)) {
    readPatternGroup(scanner, parts);
  } else {
    const mayBeSecret =
      character === '!' && (at === wordStart || (text[at - 1] === '=' && text[at - 2] !== '\\'));
    const secret = mayBeSecret ? scanner.peek(SECRET) : undefined;
    if (!secret) return false;
    scanner.take(secret.length, 'secret');
    parts.push({ type: 'quoted', text: secret.slice(2, -2), secret: true });
  }
  return true;
}

function readEscape(scanner: Scanner, mode: Mode, parts: WordPart[]): void {
  const codePoint = scanner.text.codePointAt(scanner.at + 1);
  const next = codePoint === undefined ? '' : String.fromCodePoint(codePoint);
  const quotes = next !== '' && (mode.escapes?.includes(next) ?? true);
  if (next !== '\n') addText(parts, 'quoted', quotes ? next : `\\${next}`);
  scanner.take(1 + next.length, quotes ? 'escape' : 'string');
}

function readPatternGroup(scanner: Scanner, parts: WordPart[]): void {
  const start = scanner.at;
  const opener = scanner.text.slice(start, start + 2);
  scanner.take(2, 'argument');
  addText(parts, 'literal', opener);
  for (const part of readParts(scanner, PATTERN_GROUP)) {
    if (part.type === 'literal') addText(parts, 'literal', part.text);
    else parts.push(part);
  }
  if (scanner.atEnd) scanner.unclosed(opener, start, ')');
  scanner.take(1, 'argument');
  addText(parts, 'literal', ')');
}

function readDoubleQuotes(scanner: Scanner): WordPart {
  const start = scanner.at;
  scanner.take(1, 'string');
  const parts = readParts(scanner, DOUBLE_QUOTED);
  if (scanner.atEnd) scanner.unclosed('"', start, 'quote');
  scanner.take(1, 'string');
  return { type: 'double', parts };
}

function readBackquotes(scanner: Scanner, mode: Mode): Substitution {
  const { text, at: start } = scanner;
  let end = start + 1;
  while (end < text.length && text[end] !== '`') end += text[end] === '\\' ? 2 : 1;
  scanner.take(1, 'escape');
  scanner.at = Math.min(end, text.length);
  scanner.observations?.deferred.push({ start: start + 1, end: scanner.at, isShell: true });
  if (scanner.atEnd) scanner.unclosed('`', start, 'backquote');
  scanner.take(1, 'escape');
  const escape = mode.escapes?.includes('"') ? /\\([$`\\"])/g : /\\([$`\\])/g;
  return {
    type: 'command',
    text: text.slice(start + 1, end).replace(escape, '$1'),
    line: scanner.lineAt(start),
  };
}

/** Starts at the `(`. */
function readSubstitution(scanner: Scanner, type: Substitution['type']): Substitution {
  const open = scanner.at;
  const outerDocuments = scanner.pendingDocuments;
  scanner.take(1, 'bracket');
  scanner.pendingDocuments = [];
  scanner.substitutionDepth++;
  try {
    const body = scanner.nested(() => scanner.readCommands(scanner));
    if (scanner.atEnd) scanner.unclosed(scanner.text.slice(open - 1, open + 1), open - 1, ')');
    if (scanner.current !== ')') scanner.unexpected();
    scanner.take(1, 'bracket');
    return { type, body, text: scanner.text.slice(open + 1, scanner.at - 1), line: scanner.lineAt(open) };
  } finally {
    scanner.substitutionDepth--;
    scanner.pendingDocuments = outerDocuments.concat(scanner.pendingDocuments);
  }
}

/** Starts at `((`. Gives nothing, and stays there, if that opens two subshells instead. */
export function readArithmetic(scanner: Scanner): Word | undefined {
  const start = scanner.at;
  if (scanner.notArithmetic.has(start)) return undefined;
  const rewind = scanner.checkpoint();
  scanner.take(2, 'escape');
  const expression = scanner.nested(() => readWord(scanner, { ...ARITHMETIC, stops: ')', nests: '()' }));
  if (scanner.atEnd) scanner.unclosed('((', start, '))');
  if (scanner.sees('))')) {
    scanner.take(2, 'escape');
    return expression;
  }
  scanner.notArithmetic.add(start);
  rewind();
  return undefined;
}

function readDollar(scanner: Scanner, mode: Mode, parts: WordPart[]): void {
  const start = scanner.at++;
  scanner.skipContinuations();
  const next = scanner.current;
  const name = scanner.peek(SHORT_NAME);
  if (name) {
    scanner.at += name.length;
    scanner.mark('variable', start);
    parts.push({ type: 'parameter', name: name.replaceAll('\\\n', ''), braced: false });
  } else if (next === '{') {
    parts.push(scanner.nested(() => readBraced(scanner, start, mode.escapes !== undefined)));
  } else if (next === '(') {
    scanner.mark('escape', start);
    const expression = scanner.sees('((') ? readArithmetic(scanner) : undefined;
    parts.push(expression ? { type: 'arithmetic', expression } : readSubstitution(scanner, 'command'));
  } else if (next === '[') {
    scanner.mark('escape', start, ++scanner.at);
    const expression = scanner.nested(() => readWord(scanner, { ...ARITHMETIC, ...SUBSCRIPT }));
    if (scanner.atEnd) scanner.unclosed('$[', start, ']');
    scanner.take(1, 'escape');
    parts.push({ type: 'arithmetic', expression });
  } else if (next === "'" && !mode.plainQuotes) {
    const quoted = scanner.peek(DOLLAR_QUOTED);
    scanner.at = quoted ? scanner.at + quoted.length : scanner.text.length;
    scanner.mark('string', start);
    if (!quoted) scanner.unclosed("$'", start, 'quote');
    addText(parts, 'quoted', beforeNul(decodeEscapes(quoted.slice(1, -1), 'string').text));
  } else {
    scanner.mark('string', start);
    // `$"…"` asks for a translation, and there are none.
    if (next !== '"' || mode.plainQuotes) addText(parts, 'literal', '$');
  }
}

/** Starts at `[`, and gives the text up to the matching `]`. Gives nothing if a stop comes first. */
export function readSubscript(scanner: Scanner, stops = ''): string | undefined {
  scanner.take(1, 'bracket');
  const { text } = scanner.nested(() => readWord(scanner, { ...SUBSCRIPT, stops: `]${stops}` }));
  if (scanner.current !== ']') return undefined;
  scanner.take(1, 'bracket');
  return text;
}

/** Starts at the `{` of `${`. */
function readBraced(scanner: Scanner, start: number, quoted: boolean): WordPart {
  scanner.mark('variable', start, ++scanner.at);
  let parameter = readParameter(scanner, quoted);
  if (scanner.current !== '}') {
    parameter = undefined;
    readParts(scanner, OPERAND);
  }
  if (scanner.atEnd) scanner.unclosed('${', start, '}');
  scanner.take(1, 'variable');
  return parameter ?? { type: 'malformed', text: scanner.text.slice(start, scanner.at) };
}

function readParameter(scanner: Scanner, quoted: boolean): Parameter | undefined {
  const prefix = scanner.peek(LENGTH_PREFIX) ?? scanner.peek(INDIRECT_PREFIX) ?? '';
  scanner.take(prefix.length, 'operator');
  const name = scanner.peek(BRACED_NAME);
  if (!name) return undefined;
  scanner.take(name.length, 'variable');
  scanner.skipContinuations();
  const isVariable = /^[A-Za-z_]/.test(name);
  let subscript: string | undefined;
  if (isVariable && scanner.current === '[') {
    subscript = readSubscript(scanner, '}');
    if (!subscript) return undefined;
  }
  const base = { type: 'parameter', name, braced: true, subscript } as const;
  if (prefix === '#') return { ...base, operation: { type: 'length' } };
  if (prefix === '!' && isVariable && !subscript && (scanner.sees('*}') || scanner.sees('@}'))) {
    const star = scanner.current === '*';
    scanner.take(1, 'operator');
    return { ...base, operation: { type: 'names', star } };
  }
  if (prefix === '!' && (subscript === '@' || subscript === '*') && scanner.current === '}') {
    return { ...base, operation: { type: 'keys' } };
  }
  return { ...base, indirect: prefix === '!', operation: readOperation(scanner, quoted) };
}

function readOperation(scanner: Scanner, quoted: boolean): Operation | undefined {
  const operator = scanner.peek(OPERATION);
  if (!operator) return undefined;
  scanner.take(operator.length, 'operator');
  if (operator === ':') return readSlice(scanner);
  if (operator[0] === '@') return { type: 'transform', operator: operator[1] };
  if (operator[0] === '/') return readReplacement(scanner, operator === '//');
  if ('#%'.includes(operator[0])) return { type: 'trim', operator, pattern: readWord(scanner, OPERAND) };
  if ('^,~'.includes(operator[0])) return { type: 'case', operator, pattern: readWord(scanner, OPERAND) };
  const word = readWord(scanner, quoted ? QUOTED_OPERAND : OPERAND);
  return { type: 'default', operator: operator.slice(-1), orEmpty: operator.length === 2, word };
}

function readReplacement(scanner: Scanner, all: boolean): Operation {
  const start = scanner.at;
  const parts: WordPart[] = [];
  // After `//` the pattern cannot be empty, so a slash there belongs to it.
  if (all && scanner.current === '/') {
    scanner.take(1, 'string');
    addText(parts, 'literal', '/');
  }
  parts.push(...readParts(scanner, { ...OPERAND, stops: '/}' }));
  const pattern = wordFrom(scanner, start, parts);
  if (scanner.current !== '/') return { type: 'replace', all, pattern };
  scanner.take(1, 'operator');
  return { type: 'replace', all, pattern, replacement: readWord(scanner, OPERAND) };
}

function readSlice(scanner: Scanner): Operation {
  const start = scanner.at;
  const parts: WordPart[] = [];
  // Each `?` of a conditional expression claims one colon.
  let openConditionals = 0;
  for (;;) {
    parts.push(...readParts(scanner, { ...ARITHMETIC, stops: '?:}', nests: '()' }));
    const stop = scanner.current;
    if (stop !== '?' && (stop !== ':' || openConditionals === 0)) break;
    openConditionals += stop === '?' ? 1 : -1;
    addText(parts, 'literal', stop);
    scanner.at++;
  }
  const offset = wordFrom(scanner, start, parts);
  if (scanner.current !== ':') return { type: 'slice', offset };
  scanner.take(1, 'operator');
  return { type: 'slice', offset, length: readWord(scanner, { ...ARITHMETIC, stops: '}' }) };
}

/** The text of a word that has no quoting and no expansion. */
export function plainText(word: Word): string | undefined {
  const [part] = word.parts;
  return word.parts.length === 1 && part.type === 'literal' ? part.text : undefined;
}
