// The loosest operators, whose operands may be commands.
//
//   assignment = chain [("=" | "+=" | …) chain]
//   chain      = append {("&&" | "||") append}
//   append     = pipeline {">>" curry}
//   pipeline   = stage {"|" stage}
//   stage      = command | curry
//
// `commands` is true at the top level, outside every bracket and lambda.
import type { Expression } from './ast.ts';
import { classify, parseCommand, PIPE } from './commands.ts';
import { parseOwner } from './holes.ts';
import { parseCurry, peekOperator, takeOperator } from './operators.ts';
import type { Scanner } from './scanner.ts';

const ASSIGNMENT = /^(?:[-+*/%]|\*\*|\/\/)?=$/;

function parseStage(scanner: Scanner, commands: boolean): Expression {
  scanner.skip();
  const kind = commands ? classify(scanner) : 'expression';
  return kind === 'expression' ? parseCurry(scanner) : parseCommand(scanner, kind === 'function');
}

function parsePipeline(scanner: Scanner, commands: boolean): Expression {
  const stages = [parseStage(scanner, commands)];
  while (!scanner.context.inLambda && scanner.continuesWith(PIPE)) {
    if (scanner.sees('|&')) scanner.fail('|& is Bash syntax', 'write 2>&1 |');
    takeOperator(scanner, '|');
    const parse = (): Expression => parseOwner(scanner, 'function', () => parseStage(scanner, commands));
    stages.push(scanner.within({ inStage: true }, parse));
  }
  return stages.length === 1 ? stages[0] : { kind: 'pipeline', stages, ...scanner.from(stages[0].start) };
}

function isSay(expression: Expression): boolean {
  if (expression.kind !== 'call' && expression.kind !== 'curry') return false;
  return expression.callee.kind === 'name' && ['say', 'warn'].includes(expression.callee.name);
}

export function reportSayIntoFile(scanner: Scanner, at: Expression): void {
  scanner.report('say cannot be redirected', at, "append the value itself: x >> 'path'");
}

export function parseAppend(scanner: Scanner, commands = false): Expression {
  let value = parsePipeline(scanner, commands);
  while (peekOperator(scanner) === '>>') {
    if (isSay(value)) reportSayIntoFile(scanner, value);
    takeOperator(scanner, '>>');
    value = { kind: 'append', value, path: parseCurry(scanner), ...scanner.from(value.start) };
  }
  return value;
}

export function parseChain(scanner: Scanner, commands = false): Expression {
  let left = parseAppend(scanner, commands);
  for (;;) {
    if (!scanner.context.inLambda) scanner.continuesWith(/\|\|/y);
    const operator = peekOperator(scanner);
    if (operator !== '&&' && operator !== '||') return left;
    takeOperator(scanner, operator);
    const parseOperand = (): Expression => parseAppend(scanner, commands);
    const right = scanner.within({ inChain: true }, () =>
      finishAssignment(scanner, parseOperand(), parseOperand),
    );
    left = { kind: 'chain', operator, left, right, ...scanner.from(left.start) };
  }
}

/** Makes `target` an assignment, if one of its operators follows. */
export function finishAssignment(
  scanner: Scanner,
  target: Expression,
  parseValue: () => Expression,
): Expression {
  const operator = peekOperator(scanner) ?? '';
  if (!ASSIGNMENT.test(operator)) return target;
  if (!['name', 'member', 'index', 'scoped'].includes(target.kind)) {
    scanner.fail('only a variable, a field or an item can be assigned to', 'to compare, write ==', target);
  }
  takeOperator(scanner, operator);
  const value = parseOwner(scanner, 'assignment', parseValue);
  const isArithmetic = operator !== '=' || (value.kind === 'binary' && !/^(and|or)$/.test(value.operator));
  if (target.kind === 'name' && !isArithmetic) scanner.assigned.add(target.name);
  return {
    kind: 'assign',
    target,
    operator: operator.slice(0, -1) || undefined,
    value,
    ...scanner.from(target.start),
  };
}

export function parseAssignment(scanner: Scanner, commands = false): Expression {
  const parse = (): Expression => parseChain(scanner, commands);
  return finishAssignment(scanner, parse(), parse);
}
