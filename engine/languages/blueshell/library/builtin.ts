// Functions and methods that the host implements. Each is described by its signature, which calls are held to.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { HostFunction, type Outcome, plural } from '../../../runtime/functions.ts';
import type { Value } from '../../../runtime/values.ts';
import { describe, kindOf, withArticle } from '../values/values.ts';

type Implementation = (fiber: Fiber, ...args: never[]) => Outcome;

/** As `split(pattern: str)`, a line of help, and code that gets any receiver and then the arguments. */
export type Definition = readonly [signature: string, help: string, run: Implementation];

export class Builtin extends HostFunction {
  readonly signature: string;
  readonly help: string;
  private readonly run: (fiber: Fiber, ...args: Value[]) => Outcome;
  /** The kind of each argument, where it matters. Undefined for a function that takes any number. */
  private readonly kinds: readonly (string | undefined)[] | undefined;

  constructor([signature, help, run]: Definition) {
    const [name, ...parameters] = signature.split(/[()]|, /).filter((part) => part !== '');
    super(name, []);
    this.signature = signature;
    this.help = help;
    this.run = run as Builtin['run'];
    this.kinds = signature.includes('…')
      ? undefined
      : parameters.map((parameter) => parameter.split(': ').at(1));
  }

  invoke(fiber: Fiber, args: readonly Value[]): Outcome {
    this.check(args, 0);
    return this.run(fiber, ...args);
  }

  /** The first value is the receiver. */
  invokeAsMethod(fiber: Fiber, values: readonly Value[]): Outcome {
    this.check(values, 1);
    return this.run(fiber, ...values);
  }

  private check(values: readonly Value[], first: number): void {
    const { kinds, name } = this;
    if (!kinds) return;
    const count = values.length - first;
    if (count !== kinds.length)
      fail(
        'type',
        `${name} takes ${plural(kinds.length, 'argument')}, but got ${count}`,
        `it is ${this.signature}`,
      );
    for (let index = 0; index < count; index++) {
      const [kind, value] = [kinds[index], values[first + index]];
      if (kind && kind !== kindOf(value))
        fail(
          'type',
          `${name} needs ${withArticle(kind)}, but got ${describe(value)}`,
          `it is ${this.signature}`,
        );
    }
  }
}

export function define(definitions: readonly Definition[]): ReadonlyMap<string, Builtin> {
  const builtins = definitions.map((definition) => new Builtin(definition));
  return new Map(builtins.map((builtin) => [builtin.name, builtin]));
}
