// Numbers and strings.
import { ParseFailure } from '../../../syntax/scanner.ts';
import { parseNumberLiteral } from '../values/numbers.ts';
import { parseQuantity } from '../values/quantity.ts';
import type { Expression } from './ast.ts';
import { reportBashExpansion } from './bash-habits.ts';
import { parseChain } from './pipelines.ts';
import { NAME, type Scanner } from './scanner.ts';

const NUMBER = /0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][-+]?\d+)?/y;
const ESCAPE = /\\(?:u\{[\da-fA-F]{1,6}\}|[^])/uy;
const PLAIN_TEXT = /[^"\\{$`]+|\{\}|[$`]/y;

const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
  ['r', '\r'],
  ['e', '\x1b'],
  ['0', '\0'],
  ...Array.from('\\"{}$', (character) => [character, character] as const),
]);

/** The number that starts here, with its unit. Undefined where digits merely start a word, as in `7z`. */
export function peekNumber(scanner: Scanner): Expression<'literal'> | undefined {
  const digits = scanner.peek(NUMBER);
  if (!digits) return undefined;
  const unit = scanner.peek(NAME, scanner.at + digits.length) ?? '';
  const plain = digits.replaceAll('_', '');
  const value = unit ? parseQuantity(Number(plain), unit) : parseNumberLiteral(plain);
  const { at: start } = scanner;
  return value === undefined
    ? undefined
    : { kind: 'literal', value, start, end: start + digits.length + unit.length };
}

export function parseRawString(scanner: Scanner): string {
  const close = scanner.text.indexOf("'", scanner.at + 1);
  if (close < 0) {
    scanner.open.push({ opener: { start: scanner.at, end: scanner.at + 1 }, closer: "'" });
    scanner.take(scanner.text.slice(scanner.at), 'string');
    scanner.expected("'");
  }
  const quoted = scanner.text.slice(scanner.at, close + 1);
  scanner.take(quoted, 'string');
  return quoted.slice(1, -1);
}

function parseEscape(scanner: Scanner): string {
  const escape = scanner.peek(ESCAPE) ?? '\\';
  const span = scanner.take(escape, 'escape');
  const codePoint = escape.length > 3 ? parseInt(escape.slice(3, -1), 16) : undefined;
  if (codePoint === undefined) {
    const known = ESCAPES.get(escape.slice(1));
    if (known !== undefined || scanner.atEnd) return known ?? '';
    const hint = "write \\\\ for a backslash, or use '…', which has no escapes";
    scanner.report(`unknown escape ${escape.trim()}`, span, hint);
  } else if (codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff)) {
    return String.fromCodePoint(codePoint);
  } else {
    scanner.report(`${escape} is not a Unicode character`, span);
  }
  return '';
}

/** `{expr}`, in a string or a command's word. */
export function parseInterpolation(scanner: Scanner): Expression {
  try {
    return scanner.enclosed('}', () => parseChain(scanner), {}, 'escape');
  } catch (failure) {
    if (!(failure instanceof ParseFailure)) throw failure;
    const { diagnostic } = failure;
    const hint = "{…} inserts a value; for a plain brace write \\{ or use '…'";
    throw new ParseFailure({ ...diagnostic, hint: diagnostic.incomplete ? hint : (diagnostic.hint ?? hint) });
  }
}

/** The pieces of `"…"`. In a command's word, Bash's expansions are errors. */
export function parseQuotedParts(scanner: Scanner, inWord = false): (string | Expression)[] {
  const parts: (string | Expression)[] = [];
  let text = '';
  scanner.open.push({ opener: scanner.take('"', 'string'), closer: '"' });
  while (scanner.next !== '"') {
    if (scanner.atEnd) scanner.expected('"');
    const plain = scanner.peek(PLAIN_TEXT);
    if (plain) {
      const habit = inWord ? reportBashExpansion(scanner) : undefined;
      scanner.take(habit ?? plain, 'string');
      text += plain;
    } else if (scanner.next === '\\') {
      text += parseEscape(scanner);
    } else {
      parts.push(text, parseInterpolation(scanner));
      text = '';
    }
  }
  scanner.take('"', 'string');
  scanner.open.pop();
  return [...parts, text];
}

export function parseString(scanner: Scanner): Expression {
  const start = scanner.at;
  const pieces = scanner.next === "'" ? [parseRawString(scanner)] : parseQuotedParts(scanner);
  const span = scanner.from(start);
  const literal = (piece: string | Expression): Expression =>
    typeof piece === 'string' ? { kind: 'literal', value: piece, ...span } : piece;
  if (pieces.length === 1) return literal(pieces[0]);
  return { kind: 'template', parts: pieces.filter((piece) => piece !== '').map(literal), ...span };
}
