import { block, branch, constant, native, type Node, set, withTemporary } from '../../../runtime/ir.ts';
import type { Name } from '../../../syntax/scanner.ts';
import type { Expression, Statement } from '../syntax/ast.ts';
import { setElement, unpack } from '../values/elements.ts';
import { lowerExpression, lowerFunction, lowerOperation } from './expressions.ts';
import { DISCARDED, type Lowering } from './lowering.ts';

type Binding = Statement<'declare' | 'assign'>;

function declareOne(lowering: Lowering, name: Name, value: Expression): Node {
  const { scope } = lowering;
  if (name.name === DISCARDED) return lowerExpression(lowering, value);
  if (scope.variables.has(name.name)) {
    const message = `'${name.name}' is already declared in this scope`;
    return lowering.failure(name, message, 'to change it, write =', [lowerExpression(lowering, value)]);
  }
  // Only a function sees the name that it is being given.
  if (value.kind === 'func') return set(scope.declare(name.name), lowerFunction(lowering, value, name.name));
  const node = lowerExpression(lowering, value);
  return set(scope.declare(name.name), node);
}

function lowerUnpacking(lowering: Lowering, { kind, names, value }: Binding): Node {
  const unpacked = native(unpack, [lowerExpression(lowering, value), constant(names.length)]);
  const { scope } = lowering;
  for (const { name } of names) if (kind === 'declare' && !scope.variables.has(name)) scope.declare(name);
  return withTemporary(unpacked, (target) =>
    block(names.map((name, index) => lowering.assign(name, { kind: 'index', target, key: constant(index) }))),
  );
}

export function lowerBinding(lowering: Lowering, binding: Binding): Node {
  const { kind, names, value } = binding;
  if (names.length > 1) return lowerUnpacking(lowering, binding);
  return kind === 'declare'
    ? declareOne(lowering, names[0], value)
    : lowering.assign(names[0], lowerExpression(lowering, value));
}

interface Place {
  readonly read: Node;
  readonly write: (value: Node) => Node;
}

/** Evaluates the containers and keys in `target` once, for `use` to read and write it. */
function withPlace(lowering: Lowering, target: Expression, use: (place: Place) => Node): Node {
  if (target.kind !== 'index') {
    const write = (value: Node): Node =>
      target.kind === 'name'
        ? lowering.assign(target, value)
        : lowering.failure(target, 'this str is in no variable or element, so it cannot be changed');
    return use({ read: lowerExpression(lowering, target), write });
  }
  const at = lowering.at(target);
  const elementOf = (outer: Place, container: Node, key: Node): Place => ({
    read: { kind: 'index', target: container, key, at },
    // A changed string goes back to where the old one came from.
    write: (value) =>
      withTemporary(native(setElement, [container, key, value], at), (changed) =>
        branch(
          native((_, [text]) => text !== null, [changed]),
          outer.write(changed),
        ),
      ),
  });
  return withPlace(lowering, target.target, (outer) =>
    withTemporary(outer.read, (container) =>
      withTemporary(lowerExpression(lowering, target.key), (key) => use(elementOf(outer, container, key))),
    ),
  );
}

export function lowerUpdate(lowering: Lowering, { target, operator, value }: Statement<'update'>): Node {
  const operand = lowerExpression(lowering, value);
  return withPlace(lowering, target, ({ read, write }) =>
    write(operator ? lowerOperation(operator, read, operand) : operand),
  );
}
