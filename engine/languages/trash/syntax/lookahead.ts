// What a statement or a brace is depends on what comes several words later. These functions skim that far,
// matching only brackets and quotes, so that the parser never has to go back.
import { MAX_NESTING } from '../../../syntax/diagnostic.ts';
import { NAME, type Place, PLAIN_PIECE, type Scanner } from './scanner.ts';

const BLANKS = /(?:[ \t\r]|\\\r?\n)*/y;
const BLANK_LINES = /(?:\s|\\\r?\n|;;[^\n]*)*/y;
const IN_CODE = /'[^']*'|\\[^]|;;[^\n]*|[^'"\\;()[\]{}]+|[^]/y;
const IN_STRING = /\\[^]|#\{|[^"\\#]+|[^]/y;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
  ['#{', '}'],
  ['"', '"'],
]);
const OUTSIDE_BRACKETS = /'[^']*'|\\[^]|[<>#](?=[({])/y;
const PARAMETER = /\*?[A-Za-z_]\w*/y;
const KEY_END = /:|[ \t]+:\s/y;
const EQUALS = /=(?!~[ \t]+[^\s;&|)}])/y;
const OPERAND_END = /[\n;)}]|&&|\|\||$/y;

function after(scanner: Scanner, pattern: RegExp, at: number): number {
  return at + (scanner.peek(pattern, at)?.length ?? 0);
}

/** The offset after what closes the bracket or quote at `start`. */
function afterEnclosed(scanner: Scanner, start: number): number | undefined {
  const wanted: string[] = [];
  let at = start;
  do {
    const innermost = wanted.at(-1);
    const piece = scanner.peek(innermost === '"' ? IN_STRING : IN_CODE, at);
    if (piece === undefined || wanted.length > MAX_NESTING) return undefined;
    at += piece.length;
    // In a statement a square bracket need have no partner, and in a string only an interpolation opens anything.
    const isText =
      innermost === '"' ? piece !== '#{' : piece === '[' && innermost !== undefined && innermost !== ']';
    const closer = isText ? undefined : CLOSERS.get(piece);
    if (piece === innermost) wanted.pop();
    else if (closer) wanted.push(closer);
  } while (wanted.length > 0);
  return at;
}

function afterWord(scanner: Scanner, start: number, place: Place): number {
  for (let at = start; ;) {
    const end =
      (CLOSERS.has(scanner.text[at]) ? afterEnclosed(scanner, at) : undefined) ??
      at + ((scanner.peek(OUTSIDE_BRACKETS, at) ?? scanner.peek(PLAIN_PIECE[place], at))?.length ?? 0);
    if (end === at) return at;
    at = end;
  }
}

/** The offset after the `->`, if parameters and one of those come next. */
function afterArrow(scanner: Scanner, start: number): number | undefined {
  for (let at = start; ;) {
    at = after(scanner, BLANKS, at);
    if (scanner.text.startsWith('->', at)) return at + 2;
    const end = after(scanner, PARAMETER, at);
    if (end === at) return undefined;
    at = scanner.text[end] === ':' ? afterWord(scanner, after(scanner, BLANKS, end + 1), 'default') : end;
  }
}

export function seesDefinition(scanner: Scanner): boolean {
  const name = scanner.peek(NAME);
  const end = name === undefined ? undefined : afterArrow(scanner, scanner.at + name.length);
  return end !== undefined && scanner.text[after(scanner, BLANKS, end)] === '{';
}

export function seesAssignment(scanner: Scanner): boolean {
  let at: number | undefined = after(scanner, NAME, scanner.at);
  if (at === scanner.at) return false;
  while (at !== undefined && scanner.text[at] === '[') at = afterEnclosed(scanner, at);
  return at !== undefined && scanner.peek(EQUALS, after(scanner, BLANKS, at)) !== undefined;
}

/** Whether one word is all that is left of the link. */
export function seesLoneWord(scanner: Scanner): boolean {
  const end = afterWord(scanner, scanner.at, 'statement');
  return (
    scanner.peek(OPERAND_END, after(scanner, scanner.context.multiline ? BLANK_LINES : BLANKS, end)) !==
    undefined
  );
}

export function seesRange(scanner: Scanner): boolean {
  if (scanner.next !== '{') return false;
  let at = scanner.at + 1;
  for (let count = 1; count <= 3; count++) {
    const end = scanner.text[at] === '{' ? at : afterWord(scanner, at, 'bound');
    if (end === at) return false;
    if (!scanner.text.startsWith('..', end)) return count > 1 && scanner.text[end] === '}';
    at = end + 2;
  }
  return false;
}

/** What the `{` that is here opens, where the grammar does not insist on a block. */
export function classifyBrace(scanner: Scanner): 'range' | 'lambda' | 'map' | 'group' {
  if (seesRange(scanner)) return 'range';
  const first = after(scanner, BLANK_LINES, scanner.at + 1);
  if (afterArrow(scanner, first) !== undefined) return 'lambda';
  if (scanner.text[first] === '}') return 'map';
  const end = scanner.text[first] === '{' ? first : afterWord(scanner, first, 'key');
  return end > first && scanner.peek(KEY_END, end) !== undefined ? 'map' : 'group';
}
