// Simple commands: assignments, words and redirections.
import type { ArrayElement, Assignment, CommandShape, Redirect, RedirectOperator, Word } from './ast.ts';
import { DECLARATIONS } from './names.ts';
import { endsWord, ParseError, type Scanner } from './scanner.ts';
import { plainText, readSubscript, readWord, startsWord, WORD, wordFrom } from './words.ts';

const ASSIGNED_NAME = /[A-Za-z_]\w*(?=\[|\+?=)/y;
const EQUALS = /\+?=/y;
const REDIRECTION =
  /(\d{1,9}|\{[A-Za-z_]\w*(?:\[[^\]\s]+\])?\})?(<<<|<<-|<<|<>|<&|>>|>&|>\||[<>](?!\())|&>>?/y;

export function expectWord(scanner: Scanner, mode = WORD): Word {
  scanner.skipBlanks();
  if (!startsWord(scanner)) scanner.unexpected();
  return readWord(scanner, mode);
}

function removeQuotes(text: string): string {
  return text.replace(/\\([^])|\$?'([^']*)'|\$?"((?:[^"\\]|\\[^])*)"/g, (_, escaped, single, double) =>
    escaped === '\n' ? '' : (escaped ?? single ?? double.replace(/\\([$`"\\])/g, '$1')),
  );
}

export function readRedirect(scanner: Scanner): Redirect | undefined {
  REDIRECTION.lastIndex = scanner.at;
  const match = REDIRECTION.exec(scanner.text);
  if (!match) return undefined;
  const [whole, left = '', written = whole] = match;
  const operator = written as RedirectOperator;
  const line = scanner.lineAt(scanner.at);
  scanner.take(whole.length, 'operator');
  const subject = left.startsWith('{')
    ? { variable: left.slice(1, -1) }
    : { fd: left ? Number(left) : undefined };
  const target = expectWord(scanner);
  if (operator !== '<<' && operator !== '<<-') return { ...subject, operator, target };
  const quoted = /['"]|\\[^\n]/.test(target.text);
  const document = {
    delimiter: removeQuotes(target.text),
    quoted,
    stripTabs: operator === '<<-',
    line,
    body: '',
  };
  scanner.pendingDocuments.push(document);
  return { ...subject, operator, target, document };
}

/** Reads an optional subscript and then `=` or `+=`. Gives nothing if they are not there. */
function readTarget(scanner: Scanner, stops: string): { subscript?: string; append: boolean } | undefined {
  const open = scanner.at;
  const hasSubscript = scanner.current === '[';
  const subscript = hasSubscript ? readSubscript(scanner, stops) : undefined;
  if (hasSubscript && subscript === undefined && stops === '') scanner.unclosed('[', open, ']');
  const equals = scanner.peek(EQUALS);
  if (!equals) return undefined;
  scanner.take(equals.length, 'operator');
  return { subscript, append: equals === '+=' };
}

function readElement(scanner: Scanner): ArrayElement {
  if (scanner.current === '[') {
    const start = scanner.at;
    const rewind = scanner.checkpoint();
    const target = readTarget(scanner, '');
    if (target) {
      const value = readWord(scanner);
      const keyed = { subscript: target.subscript ?? '', append: target.append, value };
      return { word: wordFrom(scanner, start, value.parts), keyed };
    }
    rewind();
  }
  return { word: expectWord(scanner) };
}

/** Starts at the `(` of `name=(…)`. */
export function readElements(scanner: Scanner): ArrayElement[] {
  const open = scanner.at;
  const elements: ArrayElement[] = [];
  scanner.take(1, 'bracket');
  for (scanner.skipLines(); scanner.current !== ')'; scanner.skipLines()) {
    if (scanner.atEnd) scanner.unclosed('(', open, ')');
    try {
      elements.push(readElement(scanner));
    } catch (error) {
      if (error instanceof ParseError) error.isInArray = !error.diagnostic.incomplete && !startsWord(scanner);
      throw error;
    }
  }
  scanner.take(1, 'bracket');
  return elements;
}

/** Before a command's name a subscript may hold blanks. In an argument, `stops` end it. */
function readAssignment(scanner: Scanner, stops: string): Assignment | undefined {
  const name = scanner.peek(ASSIGNED_NAME);
  if (!name) return undefined;
  const start = scanner.at;
  const rewind = scanner.checkpoint();
  scanner.take(name.length, 'variable');
  const target = readTarget(scanner, stops);
  if (!target) {
    rewind();
    return undefined;
  }
  const valueStart = scanner.at;
  if (scanner.current !== '(') {
    const value = readWord(scanner);
    return { text: scanner.text.slice(start, scanner.at), name, ...target, value };
  }
  const head = scanner.text.slice(start, valueStart);
  const elements = readElements(scanner);
  const list = `(${elements.map(({ word }) => word.text).join(' ')})`;
  // With more text after its parenthesis, it is no array but a string.
  const rest = endsWord(scanner.current) ? undefined : readWord(scanner);
  const value = wordFrom(scanner, valueStart, [{ type: 'quoted', text: list }, ...(rest?.parts ?? [])]);
  return {
    text: head + list + (rest?.text ?? ''),
    name,
    ...target,
    value,
    elements: rest ? undefined : elements,
  };
}

function readArgument(scanner: Scanner, command: string | undefined): Word {
  const start = scanner.at;
  const declares = command !== undefined && DECLARATIONS.has(command);
  const takesArrays = declares || command === 'eval' || command === 'let';
  const rewind = scanner.checkpoint();
  const assignment = takesArrays ? readAssignment(scanner, WORD.stops) : undefined;
  if (assignment && declares) {
    return { ...wordFrom(scanner, start, assignment.value.parts), text: assignment.text, assignment };
  }
  if (assignment?.value.text.startsWith('(')) {
    return wordFrom(scanner, start, [{ type: 'quoted', text: assignment.text }]);
  }
  rewind();
  return readWord(scanner, scanner.current === '-' ? { ...WORD, kind: 'option' } : WORD);
}

function readCommandName(scanner: Scanner): Word {
  const rewind = scanner.checkpoint();
  const word = readWord(scanner);
  if (scanner.observations && plainText(word) === word.text) {
    rewind();
    scanner.take(word.text.length, 'command');
  }
  return word;
}

/** `line` is the one that bash reports: where the word after the command's name ends, or else its first part. */
export function readSimple(scanner: Scanner): CommandShape & { type: 'simple'; line: number } {
  const assignments: Assignment[] = [];
  const words: Word[] = [];
  const redirects: Redirect[] = [];
  let line: number | undefined;
  let end = scanner.at;
  for (;;) {
    scanner.skipBlanks();
    const redirect = readRedirect(scanner);
    if (redirect) redirects.push(redirect);
    else if (!startsWord(scanner)) break;
    else if ((words.length === 0 || scanner.followsBlankAlias(end)) && scanner.expandAlias()) continue;
    else if (words.length > 0) words.push(readArgument(scanner, plainText(words[0])));
    else {
      const assignment = readAssignment(scanner, '');
      if (assignment) assignments.push(assignment);
      else words.push(readCommandName(scanner));
    }
    end = scanner.at;
    const isLoneName = words.length === 1 && assignments.length + redirects.length === 0;
    if (!isLoneName) line ??= scanner.lineAt(end);
  }
  return { type: 'simple', assignments, words, redirects, line: line ?? scanner.lineAt(end) };
}
