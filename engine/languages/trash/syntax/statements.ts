// Statements and blocks. A statement that fails to parse is reported and skipped, and the next one is tried.
import type { TokenKind } from '../../../syntax/editing.ts';
import type { Block, Operand, Statement, Word } from './ast.ts';
import { parseFunction } from './literals.ts';
import { classifyBrace, seesAssignment, seesDefinition, seesLoneWord } from './lookahead.ts';
import { Scanner } from './scanner.ts';
import { Scope } from './scope.ts';
import { parsePipeline } from './stages.ts';
import { parseOneValue, parseSubscripts, seesWord, takeVariable } from './words.ts';

const SHEBANG = /#![^\n]*/y;
const NEGATION = /!(?=[\s(])/y;
const AMPERSAND = /&(?!&)/y;
const SPLAT = /\*(?:\(|[A-Za-z_]\w*(?![^\s;&|)}]))/y;

/** After `=` or `return`. With `mayBeJob`, a final `&` belongs to it. */
function parseOperand(scanner: Scanner, mayBeJob: boolean): Operand {
  if (!seesWord(scanner)) scanner.expected('a value', 'for an empty one, write ""');
  const isGroup = scanner.next === '{' && classifyBrace(scanner) === 'group';
  if (!isGroup && !scanner.peek(SPLAT) && seesLoneWord(scanner)) return parseOneValue(scanner, 'a value');
  const body = parsePipeline(scanner);
  const span = scanner.from(body.start);
  return mayBeJob && scanner.peek(AMPERSAND)
    ? { kind: 'job', body, ...span }
    : { kind: 'parentheses', body: [body], ...span };
}

function parseAssignment(scanner: Scanner, mayBeJob: boolean): Statement {
  const start = scanner.at;
  const name = scanner.word() ?? '';
  const place: Word = parseSubscripts(scanner, takeVariable(scanner, name, '~'));
  if (place.kind === 'slice') scanner.fail('a slice cannot be assigned to', undefined, place);
  if (!scanner.accept('=')) scanner.expected("'='");
  if (place.kind === 'index')
    return { kind: 'store', place, value: parseOperand(scanner, mayBeJob), ...scanner.from(start) };
  const variable = scanner.context.scope.bind(name);
  const value = parseOperand(scanner, mayBeJob);
  scanner.bound.set(name, value.kind === 'lambda' ? 'function' : 'variable');
  return { kind: 'assign', variable, value, ...scanner.from(start) };
}

function parseLink(scanner: Scanner, isFirst: boolean): Statement {
  const start = scanner.at;
  if (seesAssignment(scanner)) return parseAssignment(scanner, isFirst);
  if (scanner.peek(NEGATION)) {
    scanner.take('!', 'operator');
    return { kind: 'not', body: parsePipeline(scanner), ...scanner.from(start) };
  }
  const keyword = scanner.keyword();
  if (keyword === 'break' || keyword === 'continue') {
    if (!scanner.context.inLoop) scanner.fail(`'${keyword}' is outside a loop`);
    return { kind: keyword, ...scanner.take(keyword, 'keyword') };
  }
  if (keyword !== 'return') return parsePipeline(scanner);
  scanner.take(keyword, 'keyword');
  return {
    kind: 'return',
    value: seesWord(scanner) ? parseOperand(scanner, false) : undefined,
    ...scanner.from(start),
  };
}

function parseChain(scanner: Scanner): Statement {
  const first = parseLink(scanner, true);
  const rest: ['&&' | '||', Statement][] = [];
  for (;;) {
    const operator = scanner.accept('&&') ? '&&' : scanner.accept('||') ? '||' : undefined;
    if (!operator)
      return rest.length === 0 ? first : { kind: 'chain', first, rest, ...scanner.from(first.start) };
    scanner.skip(true);
    rest.push([operator, parseLink(scanner, false)]);
  }
}

function parseDefinition(scanner: Scanner): Statement {
  const { name, start } = scanner.name('function');
  const variable = scanner.context.scope.bind(name);
  scanner.bound.set(name, 'function');
  return {
    kind: 'assign',
    variable,
    value: parseFunction(scanner, name, start, () => parseBlock(scanner)),
    ...scanner.from(start),
  };
}

/** With what ends it. */
function parseStatement(scanner: Scanner, closer: string): Statement {
  const isDefinition = seesDefinition(scanner);
  const body = isDefinition ? parseDefinition(scanner) : parseChain(scanner);
  if (!isDefinition && scanner.accept('&')) {
    if (scanner.next === '>') scanner.fail("'&>' is Bash syntax", "'>!!' redirects both streams");
    const storesJob = (body.kind === 'assign' || body.kind === 'store') && body.value.kind === 'job';
    return storesJob ? body : { kind: 'job', body, start: body.start, end: body.end };
  }
  if (scanner.sees('\n') || scanner.next === ';' || scanner.next === closer) return body;
  return scanner.expected(
    'the end of the statement',
    seesWord(scanner) ? "put ';' or a newline before it" : undefined,
  );
}

/** Up to `closer`, which is empty at the top level. */
export function parseStatements(scanner: Scanner, closer: string): Block {
  const statements: Statement[] = [];
  for (scanner.skip(true); !scanner.atEnd && scanner.next !== closer; scanner.skip(true)) {
    if (scanner.accept(';')) continue;
    const parse = (): void => void statements.push(parseStatement(scanner, closer));
    // Recovery goes by lines and braces, so an error in parentheses gives up the statement around them.
    if (scanner.context.multiline) parse();
    else scanner.recovering(closer === '', parse);
  }
  return statements;
}

/** In `(…)` or `#{…}`. */
export function parseEnclosedStatements(scanner: Scanner, closer: string, kind?: TokenKind): Block {
  return scanner.enclosed(closer, () => parseStatements(scanner, closer), {}, kind);
}

export function parseBlock(scanner: Scanner, changes: Partial<Scanner['context']> = {}): Block {
  if (!scanner.sees('{'))
    scanner.expected("'{'", "a block is written { … }, and starts on its header's line");
  return scanner.enclosed('}', () => parseStatements(scanner, '}'), { ...changes, multiline: false });
}

export type Parsed = Pick<Scanner, 'tokens' | 'diagnostics' | 'bound' | 'lastWord'> & {
  readonly statements: Block;
};

/** The top level's names are added to `scope`. */
export function parse(text: string, scope = new Scope()): Parsed {
  const scanner = new Scanner(text, scope);
  scanner.take(scanner.peek(SHEBANG) ?? '', 'comment');
  const statements = parseStatements(scanner, '');
  const { tokens, diagnostics, bound, lastWord } = scanner;
  return { statements, tokens, diagnostics, bound, lastWord };
}
