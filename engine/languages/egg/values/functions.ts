// Functions that are made from others: by `$`, by selecting a method, and from an operator.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import {
  bindArguments,
  Call,
  Callable,
  HostFunction,
  type NamedArguments,
  type Outcome,
} from '../../../runtime/functions.ts';
import type { Value } from '../../../runtime/values.ts';
import { aTypeOf } from './objects.ts';
import { binary } from './operators.ts';

/** A function whose first argument has been given. */
export class Applied extends HostFunction {
  private readonly callee: Callable;
  private readonly first: Value;

  constructor(callee: Callable, first: Value) {
    super(callee.name, callee.parameters.slice(1), Math.max(0, callee.required - 1));
    this.callee = callee;
    this.first = first;
  }

  invoke(_fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome {
    return new Call(this.callee, [this.first, ...args], named);
  }
}

export function curry(_fiber: Fiber, [callee, argument]: Value[]): Outcome {
  if (!(callee instanceof Callable))
    fail('type', `'$' needs a function on its left, but this is ${aTypeOf(callee)}`);
  return callee.required > 1 ? new Applied(callee, argument) : new Call(callee, [argument]);
}

export class OperatorFunction extends HostFunction {
  constructor(operator: string) {
    super(`@${operator}`, [
      { name: 'left', kind: 'required' },
      { name: 'right', kind: 'required' },
    ]);
  }

  invoke(fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome {
    const [left = null, right = null] = bindArguments(this, args, named);
    return binary(this.name.slice(1), left, right, fiber);
  }
}
