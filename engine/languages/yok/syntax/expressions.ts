// Expressions, loosest first: or; and; comparisons; |; + -; * / %; unary -; calls and slices.
import { MAX_NESTING, nestedTooDeeply } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type {
  ArithmeticOperator,
  Call,
  ComparisonOperator,
  Expression,
  Name,
  Redirection,
  Stream,
} from './ast.ts';
import type { Cursor } from './cursor.ts';

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

type Parse = (cursor: Cursor) => Expression;

/** An expression that has to start on the current line. */
export function parseOperand(cursor: Cursor): Expression {
  if (cursor.atLineEnd) throw cursor.expected('a value');
  return parseExpression(cursor);
}

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => parseChain(cursor, 'or', 'or', parseAnd));
}

function parseAnd(cursor: Cursor): Expression {
  return parseChain(cursor, 'and', 'and', parseComparison);
}

function parseChain(
  cursor: Cursor,
  kind: 'and' | 'or' | 'pipeline',
  operator: string,
  parse: Parse,
): Expression {
  const operands = [parse(cursor)];
  while (cursor.accept(operator)) operands.push(parse(cursor));
  return operands.length === 1 ? operands[0] : { kind, operands, ...cursor.spanFrom(operands[0]) };
}

function parseComparison(cursor: Cursor): Expression {
  const left = parseChain(cursor, 'pipeline', '|', parseSum);
  if (!cursor.sees(...COMPARISONS)) return left;
  const operator = cursor.advance().text as ComparisonOperator;
  const right = parseChain(cursor, 'pipeline', '|', parseSum);
  if (cursor.sees(...COMPARISONS)) {
    const hint = "join two comparisons with 'and'";
    throw new SyntaxFault({ message: 'comparisons cannot be chained', span: cursor.token, hint });
  }
  return { kind: 'comparison', operator, left, right, ...cursor.spanFrom(left) };
}

function parseSum(cursor: Cursor): Expression {
  return parseArithmetic(cursor, ['+', '-'], parseProduct);
}

function parseProduct(cursor: Cursor): Expression {
  return parseArithmetic(cursor, ['*', '/', '%'], parseUnary);
}

function parseArithmetic(cursor: Cursor, level: readonly ArithmeticOperator[], parse: Parse): Expression {
  const operands = [parse(cursor)];
  const operators: ArithmeticOperator[] = [];
  while (cursor.sees(...level)) {
    operators.push(cursor.advance().text as ArithmeticOperator);
    operands.push(parse(cursor));
  }
  if (operators.length === 0) return operands[0];
  return { kind: 'arithmetic', operands, operators, ...cursor.spanFrom(operands[0]) };
}

export function parseUnary(cursor: Cursor): Expression {
  if (cursor.token.text !== '-') return parseSlices(cursor);
  const sign = cursor.advance('prefix');
  if (cursor.atLineEnd) throw cursor.expected('a value');
  const inner = cursor.nested(() => parseUnary(cursor));
  return { kind: 'negate', inner, ...cursor.spanFrom(sign) };
}

function parseSlices(cursor: Cursor): Expression {
  let subject = parsePrimary(cursor);
  for (let depth = 0; cursor.sees('['); depth++) {
    if (depth === MAX_NESTING) throw new SyntaxFault(nestedTooDeeply(cursor.token));
    const bounds = cursor.enclosed(']', undefined, () => {
      const from = cursor.sees(':') ? undefined : parseExpression(cursor);
      if (!cursor.accept(':', 'glued')) throw cursor.expected("':'", 'a slice is written text[from:to]');
      return { from, to: cursor.sees(']') ? undefined : parseExpression(cursor) };
    });
    subject = { kind: 'slice', subject, ...bounds, ...cursor.spanFrom(subject) };
  }
  return subject;
}

function parsePrimary(cursor: Cursor): Expression {
  const { token } = cursor;
  const { start, end } = token;
  switch (token.kind) {
    case 'atom':
    case 'string':
      cursor.advance();
      return { kind: 'text', parts: token.parts ?? [token.text.replace(/^:/, '')], start, end };
    case 'pattern':
      cursor.advance();
      return { kind: 'pattern', text: token.text.slice(1, -1), start, end };
    case 'name': {
      const name = cursor.nameOnAnyLine('a name');
      return cursor.sees('(') ? parseCall(cursor, name) : { kind: 'variable', name, start, end };
    }
  }
  if (token.text === '(') {
    const inner = cursor.enclosed(')', undefined, () => parseExpression(cursor));
    return { kind: 'group', inner, ...cursor.spanFrom(token) };
  }
  if (token.text !== 'quote' && token.text !== 'unquote') throw cursor.unexpected('a value');
  cursor.advance();
  if (!cursor.sees('{')) throw cursor.expected("'{'");
  if (token.text === 'quote') {
    const inner = cursor.enclosed('}', undefined, () => parseExpression(cursor));
    return { kind: 'quote', inner, ...cursor.spanFrom(token) };
  }
  const name = cursor.enclosed('}', 'glued', () => cursor.name("a parameter's name"));
  return { kind: 'unquote', name, ...cursor.spanFrom(token) };
}

function parseCall(cursor: Cursor, name: Name): Call {
  const args: Expression[] = [];
  const redirections: Redirection[] = [];
  cursor.list('arguments', () => {
    if (cursor.sees('stdin', 'stdout', 'stderr')) redirections.push(parseRedirection(cursor));
    else if (redirections.length === 0) args.push(parseExpression(cursor));
    else throw cursor.unexpected("a redirection or ')'", 'redirections follow the arguments');
  });
  return { kind: 'call', name, args, redirections, ...cursor.spanFrom(name) };
}

function parseRedirection(cursor: Cursor): Redirection {
  const stream = cursor.advance().text as Stream;
  const other = stream === 'stdin' ? '<=' : '=>';
  if (!cursor.sees('=', other)) throw cursor.expected(`'=' or '${other}' after ${stream}`);
  const operator = cursor.advance('glued').text as Redirection['operator'];
  if (stream !== 'stdin' && operator === '=' && cursor.sees('stdout', 'stderr')) {
    return { stream, operator, target: cursor.advance().text as 'stdout' | 'stderr' };
  }
  return { stream, operator, target: parseExpression(cursor) };
}
