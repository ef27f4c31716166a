import { checkListLength, checkStringLength } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { call, countRequired, type Native } from '../../../runtime/functions.ts';
import {
  block,
  branch,
  constant,
  leave,
  native,
  NIL,
  type Node,
  withTemporary,
} from '../../../runtime/ir.ts';
import { Dict, type List, type Value } from '../../../runtime/values.ts';
import type { Use } from '../running/commands.ts';
import { startPromise } from '../running/promises.ts';
import { appendValue } from '../running/streams.ts';
import { type Clause, type Expression, ungrouped } from '../syntax/ast.ts';
import { raised } from '../values/errors.ts';
import { curry, OperatorFunction } from '../values/functions.ts';
import { getSlice, putEntry } from '../values/indexing.ts';
import { typeName } from '../values/objects.ts';
import { negate } from '../values/operators.ts';
import { textOf } from '../values/text.ts';
import { ANY, BOOL, FLOAT, FN, INT, NIL_TYPE, STR, Type } from '../values/types.ts';
import { signatureOf } from './annotations.ts';
import { closure, lowerFunction, lowerImplicit, resultOf } from './functions.ts';
import { type Lowering, type Typed, untyped } from './lowering.ts';
import { resultOfCall } from './names.ts';
import { lowerChain, lowerPipeline } from './pipelines.ts';
import { checkArguments, indexOf, lowerAssignment, lowerCall, lowerSelection } from './selections.ts';
import { lowerBlock, lowerIteration } from './statements.ts';

const [LIST, MAP, PROMISE] = ['List', 'Map', 'Promise'].map((name) => new Type(name));
const NUMBERS = ['Int', 'Float'];

const interpolate: Native = ({ process: { limits } }, parts) => {
  let text = '';
  for (const part of parts) text += textOf(part, limits);
  checkStringLength(limits, text.length);
  return text;
};

const makeMap: Native = ({ process }, flat) => {
  const map = new Dict();
  for (let index = 0; index < flat.length; index += 2)
    putEntry(map, flat[index], flat[index + 1], process.limits);
  return map;
};

/** Adds an item to a comprehension's List, or a key and a value to its Map. */
function collect({ process: { limits } }: Fiber, [result, first, second]: Value[]): null {
  if (result instanceof Dict) putEntry(result, first, second, limits);
  else checkListLength(limits, (result as List).items.push(first));
  return null;
}

function raise(_fiber: Fiber, [value]: Value[]): never {
  throw raised(value);
}

function operationType(operator: string, left: string, right: string): Type {
  if (operator === 'xor') return BOOL;
  if (operator.startsWith('..')) return LIST;
  if (NUMBERS.includes(left) && NUMBERS.includes(right)) {
    return operator === '/' || left === 'Float' || right === 'Float' ? FLOAT : operator === '**' ? ANY : INT;
  }
  const isSequence = left === 'Str' || left === 'List';
  const keepsType =
    (isSequence && (operator === '+' ? right === left : operator === '*' && right === 'Int')) ||
    ((left === 'Size' || left === 'Time') && right === left && '+-'.includes(operator));
  return keepsType ? new Type(left) : ANY;
}

export function operation(operator: string, left: Typed, right: Typed): Typed {
  const [leftName, rightName] = [left, right].map(({ type }) => (type.shape ? '' : type.name));
  const likely = operator.startsWith('..') ? new Type('List', [INT]) : undefined;
  return {
    node: { kind: 'binary', operator, left: left.node, right: right.node },
    type: operationType(operator, leftName, rightName),
    likely,
  };
}

/** `a < b < c` evaluates `b` once, and `c` only if it is needed. */
function lowerComparison(lowering: Lowering, { operators, operands }: Expression<'comparison'>): Node {
  const nodes = operands.map((operand) => lower(lowering, operand).node);
  const from = (index: number, left: Node): Node => {
    const test = (right: Node): Node => ({ kind: 'binary', operator: operators[index], left, right });
    if (index === operators.length - 1) return test(nodes[index + 1]);
    return withTemporary(nodes[index + 1], (right) => ({
      kind: 'and',
      left: test(right),
      right: from(index + 1, right),
    }));
  };
  return operators.length === 1 ? from(0, nodes[0]) : withTemporary(nodes[0], (first) => from(0, first));
}

function lowerComprehension(lowering: Lowering, { key, value, clauses }: Expression<'comprehension'>): Typed {
  const from = ([clause, ...rest]: readonly Clause[], result: Node): Node => {
    if (!clause)
      return native(collect, [
        result,
        ...(key ? [key, value] : [value]).map((part) => lower(lowering, part).node),
      ]);
    if ('test' in clause) return branch(lower(lowering, clause.test, 'condition').node, from(rest, result));
    return lowerIteration(lowering, clause.pattern, clause.source, () => from(rest, result));
  };
  const empty: Node = key ? native(makeMap, []) : { kind: 'list', items: [] };
  return {
    node: withTemporary(empty, (result) => block([from(clauses, result), result])),
    type: key ? MAP : LIST,
  };
}

function lowerJump(lowering: Lowering, jump: Expression<'jump'>): Typed {
  const { keyword, label } = jump;
  const loop = lowering.function.loops.findLast(({ name }) => !label || name === label.name);
  if (loop) return untyped(leave(keyword === 'break' ? loop.exit : loop.next));
  if (label)
    return lowering.error(
      `no loop around this is named '${label.name}'`,
      label,
      `name one with: loop as ${label.name} { … }`,
    );
  const hint = lowering.function.name && 'a function, a lambda or a job cannot leave a loop outside it';
  return lowering.error(`'${keyword}' is not inside a loop`, jump, hint);
}

function lowerReturn(lowering: Lowering, expression: Expression<'return'>): Typed {
  const { name, result } = lowering.function;
  const value = expression.value
    ? lower(lowering, expression.value)
    : { node: { ...NIL, at: expression }, type: NIL_TYPE };
  if (!name) return lowering.error("'ret' is not inside a function", expression, 'exit ends the script');
  return untyped({ kind: 'return', value: lowering.annotated(value, result, resultOf(name)) });
}

function lowerCurry(lowering: Lowering, expression: Expression<'curry'>): Typed {
  const callee = lowerSelection(lowering, ungrouped(expression.callee), 'refer');
  const argument = lower(lowering, expression.argument);
  const node = native(curry, [callee.node, argument.node]);
  const { signature } = callee;
  checkArguments(lowering, signature, [argument]);
  return signature && countRequired(signature.parameters) <= 1
    ? resultOfCall(node, signature)
    : untyped(node);
}

function lowerJob(lowering: Lowering, job: Expression<'job'>): Typed {
  const text = lowering.textOf(job);
  const body = closure(lowering, 'a job', [], () => lower(lowering, job.body).node);
  const start: Native = (fiber, [task]) =>
    startPromise(fiber, text, () => call(task, []), { isListed: true });
  return { node: native(start, [body]), type: PROMISE };
}

function lowerBinary(lowering: Lowering, { operator, left, right }: Expression<'binary'>, use: Use): Typed {
  if (operator !== 'and' && operator !== 'or')
    return operation(operator, lower(lowering, left), lower(lowering, right));
  const [first, second] = [left, right].map((operand) =>
    lower(lowering, operand, use === 'condition' ? use : 'value'),
  );
  const type = first.type === second.type ? first.type : ANY;
  return { node: { kind: operator, left: first.node, right: second.node }, type };
}

function lowerUnary(lowering: Lowering, { operator, operand }: Expression<'unary'>, use: Use): Typed {
  const { node, type } = lower(lowering, operand, operator === 'not' && use === 'condition' ? use : 'value');
  if (operator === 'not') return { node: { kind: 'not', operand: node }, type: BOOL };
  const isNumber = [...NUMBERS, 'Size', 'Time'].includes(type.name);
  if (isNumber && node.kind === 'constant') return { node: constant(negate(node.value)), type };
  return { node: native((_fiber, [value]) => negate(value), [node]), type: isNumber ? type : ANY };
}

function lowerForm(lowering: Lowering, expression: Expression, use: Use): Typed {
  const all = (expressions: readonly Expression[]): Typed[] =>
    expressions.map((each) => lower(lowering, each));
  const nodesOf = (values: readonly Typed[]): Node[] => values.map(({ node }) => node);
  switch (expression.kind) {
    case 'literal':
      return { node: constant(expression.value), type: new Type(typeName(expression.value)) };
    case 'template':
      return { node: native(interpolate, nodesOf(all(expression.parts))), type: STR };
    case 'name':
    case 'scoped':
    case 'member':
      return lowerSelection(lowering, expression, 'read');
    case 'reference':
      return lowerSelection(lowering, ungrouped(expression.target), 'refer');
    case 'hole':
      return lowering.hole ?? untyped(NIL);
    case 'group':
      return lower(lowering, expression.inner, use);
    case 'list': {
      const items = all(expression.items);
      return { node: { kind: 'list', items: nodesOf(items) }, type: LIST, parts: [items] };
    }
    case 'map': {
      const entries = expression.entries.map(all);
      const parts = [entries.map(([key]) => key), entries.map(([, value]) => value)];
      return { node: native(makeMap, nodesOf(entries.flat())), type: MAP, parts };
    }
    case 'comprehension':
      return lowerComprehension(lowering, expression);
    case 'unary':
      return lowerUnary(lowering, expression, use);
    case 'binary':
      return lowerBinary(lowering, expression, use);
    case 'comparison':
      return { node: lowerComparison(lowering, expression), type: BOOL };
    case 'chain':
      return untyped(lowerChain(lowering, expression, use));
    case 'call':
      return lowerCall(lowering, expression);
    case 'index':
      return indexOf(lower(lowering, expression.target), lower(lowering, expression.key).node);
    case 'slice': {
      const target = lower(lowering, expression.target);
      const bounds = expression.bounds.map((bound) => (bound ? lower(lowering, bound).node : NIL));
      return {
        node: native(getSlice, [target.node, ...bounds]),
        type: ANY,
        likely: target.likely ?? target.type,
      };
    }
    case 'operator':
      return { node: constant(new OperatorFunction(expression.operator)), type: FN };
    case 'lambda':
      return {
        node: lowerFunction(lowering, expression, signatureOf(lowering, 'lambda', expression)),
        type: FN,
      };
    case 'implicit':
      return { node: lowerImplicit(lowering, expression), type: FN };
    case 'curry':
      return lowerCurry(lowering, expression);
    case 'pipeline':
      return lowerPipeline(lowering, expression.stages, use);
    case 'command':
      return lowerPipeline(lowering, [expression], use);
    case 'backticks':
      return lowerPipeline(
        lowering,
        [...(lowering.upstreams.get(expression) ?? []), ...expression.commands],
        use,
      );
    case 'append':
      return { node: native(appendValue, nodesOf(all([expression.value, expression.path]))), type: NIL_TYPE };
    case 'assign':
      return lowerAssignment(lowering, expression);
    case 'do':
      return untyped(
        lowerBlock(
          lowering,
          expression.body,
          (last) => lower(lowering, last, use === 'stream' ? use : 'value').node,
        ),
      );
    case 'job':
      return lowerJob(lowering, expression);
    case 'return':
      return lowerReturn(lowering, expression);
    case 'throw':
      return untyped(native(raise, [lower(lowering, expression.value).node]));
    case 'jump':
      return lowerJump(lowering, expression);
  }
}

export function lower(lowering: Lowering, expression: Expression, use: Use = 'value'): Typed {
  const typed = lowerForm(lowering, expression, use);
  return typed.node.at
    ? typed
    : { ...typed, node: { ...typed.node, at: { start: expression.start, end: expression.end } } };
}
