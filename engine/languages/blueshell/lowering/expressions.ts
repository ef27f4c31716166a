import { branch, constant, get, native, NIL, type Node, type Variable } from '../../../runtime/ir.ts';
import { Dict, Float, Tuple, type Value } from '../../../runtime/values.ts';
import { BoundMethod, findMethod } from '../library/methods.ts';
import { commandRunner } from '../library/system.ts';
import type { Command, Expression } from '../syntax/ast.ts';
import { slice } from '../values/elements.ts';
import { CASTS, DIVIDE, negate } from '../values/operators.ts';
import { checkedInt } from '../values/values.ts';
import type { Lowering } from './lowering.ts';
import { lowerBlock } from './statements.ts';

const tuple = (items: readonly Node[]): Node => native((_, values) => new Tuple(values), items);

/** `&&` and `||` give their last operand unchecked. As a test, that is checked too. */
export function lowerOperation(operator: string, left: Node, right: Node): Node {
  if (operator !== '&&' && operator !== '||')
    return { kind: 'binary', operator: operator === '/' ? DIVIDE : operator, left, right };
  return branch({ kind: operator === '&&' ? 'and' : 'or', left, right }, constant(true), constant(false));
}

/** For where the VM itself insists on a bool. */
export function lowerTest(lowering: Lowering, test: Expression): Node {
  if (test.kind !== 'binary' || (test.operator !== '&&' && test.operator !== '||'))
    return lowerExpression(lowering, test);
  const kind = test.operator === '&&' ? 'and' : 'or';
  return { kind, left: lowerTest(lowering, test.left), right: lowerTest(lowering, test.right) };
}

export function lowerCommand(lowering: Lowering, command: Command, isCaptured: boolean): Node {
  const pieces = command.parts.map((part) =>
    typeof part === 'string' ? constant(part) : lowerExpression(lowering, part),
  );
  return native(commandRunner(isCaptured, command.isTried), pieces, lowering.at(command));
}

export function lowerFunction(
  lowering: Lowering,
  { parameters, body }: Expression<'func'>,
  name: string,
): Node {
  const { isInFunction } = lowering;
  lowering.isInFunction = true;
  const node = lowering.inScope((scope): Node => ({
    kind: 'function',
    name,
    parameters: parameters.map((each) => ({
      name: each.name,
      kind: 'required',
      variable: scope.declare(each.name),
    })),
    body: lowerBlock(lowering, body),
  }));
  lowering.isInFunction = isInFunction;
  return node;
}

/** A method that is called at once is never made into a value. */
function lowerCall(lowering: Lowering, { callee, args }: Expression<'call'>): Node {
  const lowerArguments = (): Node[] => args.map((each) => lowerExpression(lowering, each));
  if (callee.kind !== 'member')
    return { kind: 'call', callee: lowerExpression(lowering, callee), args: lowerArguments() };
  const { name } = callee.member;
  const admit = (receiver: Value): Value => {
    findMethod(receiver, name);
    return receiver;
  };
  const target = lowerExpression(lowering, callee.target);
  // An unknown method is an error before any argument has had its effects.
  const receiver: Node = args.length > 0 ? { kind: 'guard', guard: { admit }, value: target } : target;
  return native(
    (fiber, values) => findMethod(values[0], name).invokeAsMethod(fiber, values),
    [receiver, ...lowerArguments()],
  );
}

function lowerUnplaced(lowering: Lowering, expression: Expression): Node {
  const lower = (part: Expression): Node => lowerExpression(lowering, part);
  switch (expression.kind) {
    case 'literal':
      return constant(expression.value);
    case 'int': {
      const { value } = expression;
      return Number.isSafeInteger(value) ? constant(value) : native(() => checkedInt(value), []);
    }
    case 'float':
      return constant(new Float(expression.value));
    case 'name':
      return lowering.read(expression);
    case 'list':
      return { kind: 'list', items: expression.items.map(lower) };
    case 'tuple':
      return tuple(expression.items.map(lower));
    case 'dict': {
      const keys = expression.entries.map(([key]) => key);
      const values = expression.entries.map(([, value]) => lower(value));
      return native((_, items) => new Dict(new Map(keys.map((key, index) => [key, items[index]]))), values);
    }
    case 'func':
      return lowerFunction(lowering, expression, 'func');
    case 'cast': {
      const convert = CASTS[expression.type];
      return native(({ process }, [value]) => convert(value, process.limits), [lower(expression.operand)]);
    }
    case 'not':
      return { kind: 'not', operand: lowerTest(lowering, expression.operand) };
    case 'negate':
      return native(negate, [lower(expression.operand)]);
    case 'try': {
      const variable: Variable = { name: '' };
      return {
        kind: 'try',
        body: tuple([lower(expression.operand), NIL]),
        variable,
        handler: tuple([NIL, get(variable)]),
      };
    }
    case 'binary':
      return lowerOperation(expression.operator, lower(expression.left), lower(expression.right));
    case 'choice':
      return branch(
        lowerTest(lowering, expression.test),
        lower(expression.then),
        lower(expression.otherwise),
      );
    case 'call':
      return lowerCall(lowering, expression);
    case 'index':
      return { kind: 'index', target: lower(expression.target), key: lower(expression.key) };
    case 'slice': {
      const { target, from, to } = expression;
      return native(slice, [lower(target), from ? lower(from) : constant(0), ...(to ? [lower(to)] : [])]);
    }
    case 'member': {
      const { name } = expression.member;
      return native((_, [receiver]) => new BoundMethod(receiver, name), [lower(expression.target)]);
    }
    case 'command':
      return lowerCommand(lowering, expression, true);
  }
}

export function lowerExpression(lowering: Lowering, expression: Expression): Node {
  return { ...lowerUnplaced(lowering, expression), at: lowering.at(expression) };
}
