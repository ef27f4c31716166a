// Statements and blocks. A statement that fails to parse is reported and skipped, and the next one is tried.
import { baseName } from '../../../fs/paths.ts';
import type { Block, CatchClause, Expression, Name, Pattern, Statement } from './ast.ts';
import { explainAsBash, refuseAmpersand, refuseHereDocument } from './bash-habits.ts';
import { classify } from './commands.ts';
import { parseAnnotation, parseClass, parseFunction } from './functions.ts';
import { parseOwner } from './holes.ts';
import { parseString } from './literals.ts';
import { commandHint } from './operands.ts';
import { peekOperator, takeOperator } from './operators.ts';
import { parseAssignment, parseChain } from './pipelines.ts';
import { KEYWORDS, NAME, type Scanner } from './scanner.ts';

const TEST_HEAD = /test[ \t]+(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*')[ \t]*\{/y;
/** After a name. At the top level a colon alone may belong to a command's words. */
const DECLARES = /[ \t]*:(?!:)/y;
const DECLARES_AT_TOP = /[ \t]*(?::=|:[ \t]*[\p{L}[][\p{L}\p{N}_[\],: \t]*=(?!=))/uy;

export function expectBrace(scanner: Scanner, hint?: string): void {
  if (!scanner.sees('{')) scanner.expected("'{'", hint);
}

export function parseBlock(scanner: Scanner, hint?: string): Block {
  expectBrace(scanner, hint);
  const start = scanner.at;
  const statements = scanner.enclosed('}', () => parseStatements(scanner, false), { multiline: false });
  return { kind: 'block', statements, ...scanner.from(start) };
}

/** What stands between `for` and its source, with the `in`. */
export function parsePattern(scanner: Scanner): Pattern {
  const parsePart = (): Pattern => {
    if (!scanner.sees('(')) return scanner.name('variable', "the loop's variable");
    const start = scanner.at;
    return { parts: scanner.enclosed(')', () => scanner.separated(')', parsePart)), ...scanner.from(start) };
  };
  const parts = [parsePart()];
  while (scanner.accept(',')) parts.push(parsePart());
  const pattern = parts.length === 1 ? parts[0] : { parts, ...scanner.from(parts[0].start) };
  if (!scanner.acceptKeyword('in')) scanner.expected("'in'", 'write for NAME in LIST { … }');
  return pattern;
}

function parseHead(scanner: Scanner): Expression {
  const head = scanner.within({ place: 'head' }, () => parseChain(scanner));
  if (peekOperator(scanner) === '=') scanner.fail('a condition cannot assign', 'to compare, write ==');
  if (scanner.word() !== 'as') expectBrace(scanner, commandHint(head));
  return head;
}

function parseLabel(scanner: Scanner): Name | undefined {
  return scanner.acceptKeyword('as') ? scanner.name('variable', "the loop's label") : undefined;
}

/** Takes a keyword that carries the statement on, from this line or a later one. */
function continuesWith(scanner: Scanner, keyword: string): boolean {
  return scanner.continuesWith(new RegExp(`${keyword}(?![\\w-])`, 'y')) && scanner.acceptKeyword(keyword);
}

function parseIf(scanner: Scanner, start: number): Statement {
  const branches = [];
  let otherwise: Block | undefined;
  for (;;) {
    branches.push({ test: parseHead(scanner), body: parseBlock(scanner) });
    if (continuesWith(scanner, 'elif')) continue;
    if (!continuesWith(scanner, 'else')) break;
    if (scanner.acceptKeyword('if')) continue;
    otherwise = parseBlock(scanner);
    break;
  }
  return { kind: 'if', branches, otherwise, ...scanner.from(start) };
}

function parseTry(scanner: Scanner, start: number): Statement {
  const body = parseBlock(scanner);
  const catches: CatchClause[] = [];
  while (continuesWith(scanner, 'catch')) {
    const variable = scanner.word() ? scanner.name('variable') : undefined;
    catches.push({ variable, type: parseAnnotation(scanner), body: parseBlock(scanner) });
  }
  const cleanup = continuesWith(scanner, 'finally') ? parseBlock(scanner) : undefined;
  if (catches.length === 0 && !cleanup) {
    scanner.continuesWith(/$/y);
    scanner.expected("'catch' or 'finally'", undefined, true);
  }
  return { kind: 'try', body, catches, cleanup, ...scanner.from(start) };
}

function parsePlainString(scanner: Scanner, wanted: string): string {
  if (!scanner.sees('"') && !scanner.sees("'")) scanner.expected(`${wanted} in quotes`);
  const string = parseString(scanner);
  return string.kind === 'literal'
    ? String(string.value)
    : scanner.fail(`${wanted} cannot hold {…}`, undefined, string);
}

function parseImport(scanner: Scanner, start: number): Statement {
  const path = parsePlainString(scanner, "the module's path");
  const stem = baseName(path).replace(/\.[^.]*$/, '');
  const id = scanner.acceptKeyword('as') ? scanner.name('type') : { name: stem, ...scanner.from(start) };
  const statement: Statement<'import'> = { kind: 'import', path, id, ...scanner.from(start) };
  scanner.imports.push(statement);
  if (!scanner.names.has(id.name)) scanner.names.set(id.name, 'module');
  return statement;
}

function parseDeclaration(scanner: Scanner, start: number, isTop: boolean, isConstant = false): Statement {
  const id = scanner.name('variable');
  const type = parseAnnotation(scanner);
  const operator = peekOperator(scanner);
  if (operator !== ':=' && operator !== '=')
    scanner.expected(type ? "'='" : "':='", 'a variable starts with a value');
  takeOperator(scanner, operator);
  try {
    const value = parseOwner(scanner, 'assignment', () => parseChain(scanner, isTop));
    return { kind: 'declare', id, type, value, isConstant, ...scanner.from(start) };
  } finally {
    if (isTop) scanner.names.set(id.name, 'variable');
  }
}

function parseKeywordStatement(scanner: Scanner, keyword: string, isTop: boolean): Statement | undefined {
  const start = scanner.at;
  if (keyword === 'fn' || keyword === 'class') {
    const statement = keyword === 'fn' ? parseFunction(scanner) : parseClass(scanner);
    // A class in a block is noted too, since a `{` that touches it constructs.
    const counts = isTop || (keyword === 'class' && !scanner.names.has(statement.id.name));
    if (counts) scanner.names.set(statement.id.name, keyword === 'fn' ? 'function' : 'class');
    return statement;
  }
  if (keyword === 'else' || keyword === 'elif') scanner.fail(`this '${keyword}' follows no 'if'`);
  if (keyword === 'catch' || keyword === 'finally') scanner.fail(`this '${keyword}' follows no 'try'`);

  if (scanner.acceptKeyword('if')) return parseIf(scanner, start);
  if (scanner.acceptKeyword('try')) return parseTry(scanner, start);
  if (scanner.acceptKeyword('import')) return parseImport(scanner, start);
  if (scanner.acceptKeyword('var') || scanner.acceptKeyword('const')) {
    return parseDeclaration(scanner, start, isTop, keyword === 'const');
  }
  if (scanner.acceptKeyword('while') || scanner.acceptKeyword('loop')) {
    const test = keyword === 'while' ? parseHead(scanner) : undefined;
    return {
      kind: 'while',
      test,
      label: parseLabel(scanner),
      body: parseBlock(scanner),
      ...scanner.from(start),
    };
  }
  if (scanner.acceptKeyword('for')) {
    const head = { pattern: parsePattern(scanner), source: parseHead(scanner), label: parseLabel(scanner) };
    return { kind: 'for', ...head, body: parseBlock(scanner), ...scanner.from(start) };
  }
  if (scanner.acceptKeyword('with')) {
    return { kind: 'with', context: parseHead(scanner), body: parseBlock(scanner), ...scanner.from(start) };
  }
  if (!scanner.acceptKeyword('assert')) return undefined;
  const test = parseChain(scanner);
  return {
    kind: 'assert',
    test,
    message: scanner.accept(',') ? parseChain(scanner) : undefined,
    ...scanner.from(start),
  };
}

function parseStatement(scanner: Scanner, isTop: boolean): Statement {
  const start = scanner.at;
  const word = scanner.peek(NAME) ?? '';
  if (scanner.peek(TEST_HEAD)) {
    if (!isTop) scanner.fail('a test belongs at the top level');
    scanner.take(word, 'keyword');
    return {
      kind: 'test',
      title: parsePlainString(scanner, "a test's name"),
      body: parseBlock(scanner),
      ...scanner.from(start),
    };
  }
  if (word && scanner.peek(isTop ? DECLARES_AT_TOP : DECLARES, start + word.length)) {
    return parseDeclaration(scanner, start, isTop);
  }
  const isKeyword = KEYWORDS.has(word) && (!isTop || classify(scanner) === 'expression');
  const statement = isKeyword ? parseKeywordStatement(scanner, word, isTop) : undefined;
  return statement ?? { kind: 'expression', value: parseAssignment(scanner, isTop), ...scanner.from(start) };
}

function expectEnd(scanner: Scanner, statement: Statement, isTop: boolean): void {
  const operator = peekOperator(scanner);
  if (scanner.atEnd || '\n;'.includes(scanner.next) || (scanner.next === '}' && !isTop)) return;
  if (operator === '&') refuseAmpersand(scanner);
  if (operator === '<<') refuseHereDocument(scanner);
  if (operator === ':=')
    scanner.fail("':=' declares a name, in a statement of its own", 'to change an item or a field, write =');
  if (scanner.next === ',')
    scanner.expected('the end of the statement', 'several values go in parentheses: say(a, b)');
  if (scanner.next === ':' && !isTop)
    scanner.expected('the end of the statement', 'this { opened a block; put a Map in parentheses');
  let last = 'value' in statement ? statement.value : undefined;
  if (last?.kind === 'name' && last.name === 'export')
    scanner.fail('export is Bash syntax', 'write env.set("NAME", "value")', last);
  if (last?.kind === 'call' && last.args.length === 1 && last.end === last.args[0].value.end)
    last = last.args[0].value;
  scanner.expected('the end of the statement', last && commandHint(last));
}

export function parseStatements(scanner: Scanner, isTop: boolean): Statement[] {
  const statements: Statement[] = [];
  for (scanner.skip(true); !scanner.atEnd && (isTop || scanner.next !== '}'); scanner.skip(true)) {
    if (scanner.accept(';')) continue;
    const start = scanner.at;
    const parse = (): void => {
      const statement = parseStatement(scanner, isTop);
      statements.push(statement);
      expectEnd(scanner, statement, isTop);
    };
    scanner.recovering(isTop, parse, () => explainAsBash(scanner, start));
  }
  return statements;
}
