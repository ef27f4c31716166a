import type { Name } from '../../../syntax/scanner.ts';
import type { Cast, Expression } from './ast.ts';
import { KEYWORDS, type Scanner } from './scanner.ts';
import { declaredName, parseBlock } from './statements.ts';

/** Loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const LEVEL_OF = new Map(
  LEVELS.flatMap((row, level) => row.split(' ').map((operator) => [operator, level] as const)),
);
const UNCHAINED = [LEVEL_OF.get('=='), LEVEL_OF.get('<')];

/** A binary operator, or an assignment that starts like one. */
export const OPERATOR = /(?:\|\||&&|<<|>>|[-+*/%|^&<>=!:])=?/y;
const NUMBER = /\d*\.\d+|\d+/y;
const STRING_TEXT = { '"': /[^"\\]+/y, "'": /[^'\\]+/y };
const ESCAPES = new Map([
  ['\\n', '\n'],
  ['\\t', '\t'],
  ['\\r', '\r'],
  ['\\\\', '\\'],
  ["\\'", "'"],
  ['\\"', '"'],
]);
const CONSTANTS = new Map([
  ['nil', null],
  ['true', true],
  ['false', false],
]);
const CASTS: readonly Cast[] = ['int', 'float', 'str', 'bool'];
const CALL_START = /[A-Za-z_]\w*[ \t]*\(/y;

function parseString(scanner: Scanner, quote: '"' | "'"): string {
  scanner.open.push({ opener: scanner.take(quote, 'string'), closer: quote });
  let value = '';
  while (scanner.next !== quote) {
    if (scanner.atEnd) scanner.expected(quote);
    const piece = scanner.peek(STRING_TEXT[quote]) ?? scanner.text.slice(scanner.at, scanner.at + 2);
    const escaped = ESCAPES.get(piece);
    scanner.take(piece, escaped ? 'escape' : 'string');
    value += escaped ?? piece;
  }
  scanner.take(quote, 'string');
  scanner.open.pop();
  return value;
}

function parseEntry(scanner: Scanner): [string, Expression] {
  const { next } = scanner;
  if (next !== '"' && next !== "'") scanner.expected('a key', "a dict's keys are strings in quotes");
  const key = parseString(scanner, next);
  if (!scanner.accept(':')) scanner.expected("':'");
  return [key, parseExpression(scanner)];
}

function parseItems(scanner: Scanner, closer: string): Expression[] {
  return scanner.enclosed(closer, () => scanner.separated(closer, () => parseExpression(scanner)));
}

/** From the parameters on. */
export function parseFunction(scanner: Scanner, start: number): Expression {
  if (!scanner.sees('(')) scanner.expected("'(' and the parameters");
  const parameters: Name[] = scanner.enclosed(')', () => scanner.separated(')', () => declaredName(scanner)));
  return { kind: 'func', parameters, body: parseBlock(scanner), ...scanner.from(start) };
}

function parseCast(scanner: Scanner, type: Cast): Expression {
  const { start } = scanner.take(type, 'type');
  if (!scanner.sees('('))
    scanner.expected(`'(' after ${type}`, `'${type}' is a keyword, used as in ${type}(x)`);
  const items = parseItems(scanner, ')');
  if (items.length !== 1) scanner.fail(`${type}(…) converts one value`, undefined, scanner.from(start));
  return { kind: 'cast', type, operand: items[0], ...scanner.from(start) };
}

function parseWord(scanner: Scanner, word: string): Expression {
  const start = scanner.at;
  const value = CONSTANTS.get(word);
  if (value !== undefined) return { kind: 'literal', value, ...scanner.take(word, 'number') };
  const type = CASTS.find((cast) => cast === word);
  if (type) return parseCast(scanner, type);
  if (scanner.acceptKeyword('func')) return parseFunction(scanner, start);
  if (KEYWORDS.has(word)) scanner.expected('a value', `'${word}' is a keyword`);
  return { kind: 'name', ...scanner.name(scanner.peek(CALL_START) ? 'function' : 'variable') };
}

function parsePrimary(scanner: Scanner): Expression {
  const word = scanner.word();
  if (word) return parseWord(scanner, word);
  const { next, at: start } = scanner;
  const digits = scanner.peek(NUMBER);
  if (digits)
    return {
      kind: digits.includes('.') ? 'float' : 'int',
      value: Number(digits),
      ...scanner.take(digits, 'number'),
    };
  if (next === '"' || next === "'")
    return { kind: 'literal', value: parseString(scanner, next), ...scanner.from(start) };
  if (next === '[') return { kind: 'list', items: parseItems(scanner, ']'), ...scanner.from(start) };
  if (next === '{') {
    const entries = scanner.enclosed('}', () => scanner.separated('}', () => parseEntry(scanner)));
    return { kind: 'dict', entries, ...scanner.from(start) };
  }
  if (next !== '(') {
    scanner.expected(
      'a value',
      scanner.sees('$>') ? 'a command stands alone, or after NAME := or NAME =' : undefined,
    );
  }
  const items = parseItems(scanner, ')');
  if (items.length === 0) scanner.fail('these parentheses hold no value', undefined, scanner.from(start));
  return items.length === 1
    ? { ...items[0], ...scanner.from(start) }
    : { kind: 'tuple', items, ...scanner.from(start) };
}

function parseSubscript(scanner: Scanner, target: Expression): Expression {
  const { from, to, isSlice } = scanner.enclosed(']', () => {
    const first = scanner.sees(':') ? undefined : parseExpression(scanner);
    const hasColon = scanner.accept(':');
    const second = hasColon && !scanner.sees(']') ? parseExpression(scanner) : undefined;
    scanner.accept(',');
    return { from: first, to: second, isSlice: hasColon };
  });
  const span = scanner.from(target.start);
  return from && !isSlice
    ? { kind: 'index', target, key: from, ...span }
    : { kind: 'slice', target, from, to, ...span };
}

function parsePostfix(scanner: Scanner): Expression {
  let value = parsePrimary(scanner);
  const { start } = value;
  for (;;) {
    if (scanner.sees('(')) {
      value = { kind: 'call', callee: value, args: parseItems(scanner, ')'), ...scanner.from(start) };
    } else if (scanner.sees('[')) {
      value = parseSubscript(scanner, value);
    } else if (scanner.accept('.')) {
      value = {
        kind: 'member',
        target: value,
        member: scanner.name('member', "a method's name"),
        ...scanner.from(start),
      };
    } else {
      return value;
    }
  }
}

function parsePrefix(scanner: Scanner): Expression {
  scanner.skip();
  const start = scanner.at;
  const kind = scanner.accept('!') ? 'not' : scanner.accept('-') ? 'negate' : undefined;
  if (!kind) return parsePostfix(scanner);
  return { kind, operand: scanner.within({}, () => parsePrefix(scanner)), ...scanner.from(start) };
}

function parseBinary(scanner: Scanner, loosest: number): Expression {
  let left = parsePrefix(scanner);
  let previous: number | undefined;
  for (;;) {
    scanner.skip();
    const operator = scanner.peek(OPERATOR) ?? '';
    const level = LEVEL_OF.get(operator);
    if (level === undefined || level < loosest) return left;
    if (level === previous && UNCHAINED.includes(level))
      scanner.fail('comparisons do not chain', 'join two with &&, as in a < b && b < c');
    scanner.take(operator, 'operator');
    left = {
      kind: 'binary',
      operator,
      left,
      right: parseBinary(scanner, level + 1),
      ...scanner.from(left.start),
    };
    previous = level;
  }
}

export function parseExpression(scanner: Scanner): Expression {
  const parseInner = (): Expression => scanner.within({}, () => parseExpression(scanner));
  scanner.skip();
  const start = scanner.at;
  if (scanner.acceptKeyword('try')) return { kind: 'try', operand: parseInner(), ...scanner.from(start) };
  const test = parseBinary(scanner, 0);
  if (!scanner.accept('?')) return test;
  const then = parseInner();
  if (!scanner.accept(':')) scanner.expected("':'");
  return { kind: 'choice', test, then, otherwise: parseInner(), ...scanner.from(start) };
}
