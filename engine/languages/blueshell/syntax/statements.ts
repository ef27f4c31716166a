// Statements and blocks. A statement that fails to parse is reported and skipped, and the next one is tried.
import type { Name } from '../../../syntax/scanner.ts';
import type { Block, Branch, Expression, Statement } from './ast.ts';
import { COMMAND_START, parseCommand } from './commands.ts';
import { OPERATOR, parseExpression, parseFunction } from './expressions.ts';
import { Scanner } from './scanner.ts';

const BINDING = /[A-Za-z_]\w*[ \t]*(?:,|:=|=(?!=))/y;
const NAMED_FUNCTION = /func[ \t]+[A-Za-z_]/y;
const ELSE = /else\b/y;
const COMPOUND = /^(?:\|\||&&|<<|>>|[-+*/%|^&])=$/;

export function declaredName(scanner: Scanner, kind: 'variable' | 'function' = 'variable'): Name {
  const name = scanner.name(kind);
  scanner.declared.set(name.name, kind);
  return name;
}

function isAtEnd(scanner: Scanner): boolean {
  return scanner.sees('\n') || scanner.sees('}') || scanner.atEnd;
}

function parseRightSide(scanner: Scanner): Expression {
  scanner.skip();
  return scanner.peek(COMMAND_START) ? parseCommand(scanner) : parseExpression(scanner);
}

function parseBinding(scanner: Scanner): Statement {
  const names: Name[] = [];
  do names.push(declaredName(scanner));
  while (scanner.accept(','));
  const isDeclaration = scanner.accept(':=');
  if (!isDeclaration && !scanner.accept('=')) scanner.expected("':=' or '='");
  const value = parseRightSide(scanner);
  return { kind: isDeclaration ? 'declare' : 'assign', names, value, ...scanner.from(names[0].start) };
}

function parseIf(scanner: Scanner, start: number): Statement {
  const branches: Branch[] = [];
  let branchStart = start;
  do {
    const test = parseExpression(scanner);
    branches.push({ test, start: branchStart, end: test.end, body: parseBlock(scanner) });
    if (!scanner.continuesWith(ELSE)) return { kind: 'if', branches, ...scanner.from(start) };
    branchStart = scanner.take('else', 'keyword').start;
  } while (scanner.acceptKeyword('if'));
  return { kind: 'if', branches, otherwise: parseBlock(scanner), ...scanner.from(start) };
}

function parseKeywordStatement(scanner: Scanner): Statement | undefined {
  const start = scanner.at;
  const keyword = scanner.word();
  switch (keyword) {
    case 'func': {
      if (!scanner.peek(NAMED_FUNCTION)) return undefined;
      scanner.take(keyword, 'keyword');
      const names = [declaredName(scanner, 'function')];
      return { kind: 'declare', names, value: parseFunction(scanner, start), ...scanner.from(start) };
    }
    case 'var': {
      scanner.take(keyword, 'keyword');
      const names = [declaredName(scanner)];
      const span = scanner.from(start);
      if (scanner.sees('=')) scanner.fail("'var' takes no value", `write ${names[0].name} := …`);
      return { kind: 'declare', names, value: { kind: 'literal', value: null, ...span }, ...span };
    }
    case 'print':
    case 'println':
    case 'return': {
      scanner.take(keyword, 'keyword');
      const value = keyword !== 'print' && isAtEnd(scanner) ? undefined : parseExpression(scanner);
      return { kind: keyword === 'return' ? keyword : 'print', value, ...scanner.from(start) };
    }
    case 'if':
      scanner.take(keyword, 'keyword');
      return parseIf(scanner, start);
    case 'while':
    case 'cd':
      scanner.take(keyword, 'keyword');
      return {
        kind: keyword,
        head: parseExpression(scanner),
        body: parseBlock(scanner),
        ...scanner.from(start),
      };
    case 'for': {
      scanner.take(keyword, 'keyword');
      const variable = declaredName(scanner);
      if (!scanner.acceptKeyword('in')) scanner.expected("'in'");
      return {
        kind: 'for',
        variable,
        head: parseExpression(scanner),
        body: parseBlock(scanner),
        ...scanner.from(start),
      };
    }
    default:
      return undefined;
  }
}

function parseStatement(scanner: Scanner): Statement {
  if (scanner.peek(BINDING)) return parseBinding(scanner);
  const statement = parseKeywordStatement(scanner);
  if (statement) return statement;

  const target = parseRightSide(scanner);
  const assignment = scanner.peek(OPERATOR) ?? '';
  if (assignment !== '=' && !COMPOUND.test(assignment))
    return { kind: 'expression', value: target, ...scanner.from(target.start) };
  if (target.kind !== 'name' && target.kind !== 'index')
    scanner.fail('only a variable or an element can be assigned to', undefined, target);
  scanner.take(assignment, 'operator');
  const operator = assignment.slice(0, -1) || undefined;
  return { kind: 'update', target, operator, value: parseExpression(scanner), ...scanner.from(target.start) };
}

function expectEnd(scanner: Scanner, statement: Statement, isTop: boolean): void {
  if (isAtEnd(scanner) && !(isTop && scanner.next === '}')) return;
  let hint: string | undefined;
  if (scanner.next === ';') hint = 'each statement has a line of its own';
  else if (scanner.next === ',') hint = 'several values go in parentheses: (a, b)';
  else if (statement.kind === 'expression') hint = 'a shell command starts with $>';
  scanner.expected('the end of the statement', hint);
}

function parseStatements(scanner: Scanner, isTop: boolean): Block {
  const statements: Statement[] = [];
  for (scanner.skip(true); !scanner.atEnd && (isTop || scanner.next !== '}'); scanner.skip(true)) {
    scanner.recovering(isTop, () => {
      const statement = parseStatement(scanner);
      statements.push(statement);
      expectEnd(scanner, statement, isTop);
    });
  }
  return statements;
}

export function parseBlock(scanner: Scanner): Block {
  if (!scanner.sees('{')) scanner.expected("'{'", "a block's { goes on the line of its header");
  return scanner.enclosed('}', () => parseStatements(scanner, false), { multiline: false });
}

export type Parsed = Pick<Scanner, 'tokens' | 'diagnostics' | 'commandLines' | 'declared'> & {
  readonly statements: Block;
};

export function parse(text: string): Parsed {
  const scanner = new Scanner(text);
  const statements = parseStatements(scanner, true);
  const { tokens, diagnostics, commandLines, declared } = scanner;
  return { statements, tokens, diagnostics, commandLines, declared };
}
