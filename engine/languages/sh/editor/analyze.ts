// Highlighting and diagnostics, from the parser that runs scripts.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Analysis, Token } from '../../../syntax/editing.ts';
import { Source, type Span } from '../../../syntax/span.ts';
import { CLOSERS, readLine } from '../syntax/commands.ts';
import { openScript } from '../syntax/parse.ts';
import { ParseError, type Observations, type Scanner } from '../syntax/scanner.ts';

const SECRET = /(?<![^\s=(,;|&[{:])!'[^']*'!(?![^\s|&;()<>,\]}])/g;
/** Blocks in blocks are parsed once for each level, so only this many levels are looked into. */
const DEEPEST_BLOCK = 8;
const MOST_DIAGNOSTICS = 20;

/** Passes the token that stopped the parser. Says whether it may only echo an earlier error. */
function skipFault(scanner: Scanner): boolean {
  const operator = scanner.peekOperator();
  const word = scanner.peekWord() ?? '';
  if (operator) scanner.take(operator.length, 'operator');
  else if (CLOSERS.has(word)) scanner.takeWord('keyword');
  return operator !== undefined || CLOSERS.has(word);
}

function parseAll(scanner: Scanner): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  while (!scanner.atEnd) {
    const start = scanner.at;
    try {
      readLine(scanner);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const isEcho = skipFault(scanner) && diagnostics.length > 0;
      if (!isEcho && diagnostics.length < MOST_DIAGNOSTICS) diagnostics.push(error.diagnostic);
      if (scanner.at === start) scanner.at++;
    }
  }
  return diagnostics;
}

function unfinished(scanner: Scanner): Diagnostic[] {
  const [document] = scanner.unfinishedDocuments;
  const { length } = scanner.text;
  if (document) {
    const span = scanner.source.lineSpan(document.line);
    const hint = `end it with a line that holds only ${document.delimiter}`;
    return [{ message: 'this here-document is never closed', span, hint, incomplete: true }];
  }
  const last = scanner.observations?.tokens.at(-1);
  const backslashes = /\\*(?=\n?$)/.exec(scanner.text.slice(-100))?.[0].length ?? 0;
  if (backslashes % 2 === 0 || (last?.kind === 'comment' && last.end >= length - 1)) return [];
  const span = { start: scanner.text.lastIndexOf('\\'), end: length };
  return [{ message: 'the line is continued, but nothing follows', span, incomplete: true }];
}

function foreignTokens(text: string): Token[] {
  return Array.from(text.matchAll(SECRET), ({ index, 0: secret }) => ({
    kind: 'secret',
    start: index,
    end: index + secret.length,
  }));
}

function shifted<Item extends Span>(item: Item, offset: number): Item {
  return { ...item, start: item.start + offset, end: item.end + offset };
}

/** Joins neighbours of one kind, since the parser marks a word piece by piece. */
function merge(tokens: Token[]): Token[] {
  const merged: Token[] = [];
  for (const token of tokens.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (token.end <= token.start || (last && token.start < last.end)) continue;
    const joins = last?.end === token.start && last.kind === token.kind && token.kind !== 'bracket';
    if (joins) merged[merged.length - 1] = { ...last, end: token.end };
    else merged.push(token);
  }
  return merged;
}

export function analyze(text: string, depth = 0): Analysis {
  const observations: Observations = { tokens: [], deferred: [] };
  const scanner = openScript(new Source('', text));
  scanner.observations = observations;
  const errors = parseAll(scanner);
  const diagnostics = errors.length > 0 ? errors : unfinished(scanner);
  for (const { start, end, isShell } of observations.deferred) {
    const body = text.slice(start, end);
    const tokens = isShell && depth < DEEPEST_BLOCK ? analyze(body, depth + 1).tokens : foreignTokens(body);
    for (const token of tokens) observations.tokens.push(shifted(token, start));
  }
  return { tokens: merge(observations.tokens), diagnostics };
}
