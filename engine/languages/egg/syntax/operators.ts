// The operators from `$` down to the prefixes, by precedence climbing.
import type { Expression } from './ast.ts';
import { parseOwner } from './holes.ts';
import { parseOperand } from './operands.ts';
import type { Scanner } from './scanner.ts';

const OPERATOR =
  /\|\||&&|\*\*=?|\/\/=?|\.\.[.=]?|[-+*/%:<>=!]=|>>|<<|->|[-+*/%<>=|$&]|(?:and|x?or|in|not[ \t]+in)(?![\p{L}\p{N}_])/uy;

/** Loosest first. */
const LEVELS = [
  ['or', 'xor'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>=', 'in', 'not in'],
  ['..', '..='],
  ['+', '-'],
  ['*', '/', '//', '%'],
  ['**'],
];
const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.map((each) => [each, level] as const)),
);
const COMPARISON = LEVEL_OF.get('==');

export function peekOperator(scanner: Scanner): string | undefined {
  scanner.skip();
  const operator = scanner.peek(OPERATOR);
  const isField = operator === '..' && !scanner.touches && scanner.peek(/\.\.[\p{L}_]/uy);
  return isField ? undefined : operator?.replace(/\s+/, ' ');
}

/** Consumes the operator that is here. Its operand may be on a later line. */
export function takeOperator(scanner: Scanner, operator: string): void {
  scanner.take(scanner.peek(OPERATOR) ?? operator, /^[a-z]/.test(operator) ? 'keyword' : 'operator');
  scanner.skip(true);
  if (scanner.atEnd) scanner.expected(`something after '${operator}'`, undefined, true);
}

function parseUnary(scanner: Scanner): Expression {
  scanner.skip();
  const start = scanner.at;
  const isNot = scanner.acceptKeyword('not') || scanner.accept('!');
  if (!isNot && !scanner.accept('-')) return parseOperand(scanner);
  const operand = scanner.within({}, () => parseUnary(scanner));
  return { kind: 'unary', operator: isNot ? 'not' : '-', operand, ...scanner.from(start) };
}

function parseBinary(scanner: Scanner, loosest: number): Expression {
  let left = parseUnary(scanner);
  // Levels only loosen along this loop, so it meets at most one chain of comparisons.
  const operators: string[] = [];
  const operands: Expression[] = [];
  for (;;) {
    const operator = peekOperator(scanner) ?? '';
    const level = LEVEL_OF.get(operator) ?? -1;
    if (level < loosest) return left;
    takeOperator(scanner, operator);
    const right =
      operator === '**'
        ? scanner.within({}, () => parseBinary(scanner, level))
        : parseBinary(scanner, level + 1);
    const span = scanner.from(left.start);
    if (level !== COMPARISON) {
      left = { kind: 'binary', operator, left, right, ...span };
      continue;
    }
    if (operators.length === 0) operands.push(left);
    operators.push(operator);
    operands.push(right);
    left = { kind: 'comparison', operators, operands, ...span };
  }
}

export function parseCurry(scanner: Scanner): Expression {
  let callee = parseBinary(scanner, 0);
  while (peekOperator(scanner) === '$') {
    takeOperator(scanner, '$');
    const argument = parseOwner(scanner, 'function', () => parseBinary(scanner, 0));
    callee = { kind: 'curry', callee, argument, ...scanner.from(callee.start) };
  }
  return callee;
}
