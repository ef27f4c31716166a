// Functions as values, and how the host's code calls and is called.
//
// Host code never calls a guest function on the host's stack. It is a generator (a `Task`) that yields a `Call`,
// just as it yields a wait, and the fiber runs that call on its own frames. So `map` inside `map` nests as deep
// as any recursion, and a callback may block.
import type { Wait } from '../kernel/wait.ts';
import type { Code, Registers } from './bytecode.ts';
import { ScriptError, suggest } from './errors.ts';
import type { Fiber } from './fiber.ts';
import { Dict, GuestObject, List, type Value } from './values.ts';

export type NamedArguments = ReadonlyMap<string, Value>;

/** Yield one from a task, then read its `result`. Returned from a native, it is a tail call. */
export class Call {
  readonly callee: Value;
  readonly args: readonly Value[];
  readonly named: NamedArguments | undefined;
  result: Value = null;

  constructor(callee: Value, args: readonly Value[], named?: NamedArguments) {
    this.callee = callee;
    this.args = args;
    this.named = named;
  }
}

/** Host code that may block or call guest functions. Any `Syscall` is one. */
export type Task<T = Value> = Generator<Wait | Call, T, void>;

/** What host code gives the VM: its value, or the way to it. */
export type Outcome = Value | Call | Task;

/** Host code that the IR calls directly. `args` is its own to keep. */
export type Native = (fiber: Fiber, args: Value[]) => Outcome;

export function isValue(outcome: Value | Call | Task<unknown>): outcome is Value {
  return typeof outcome !== 'object' || outcome === null || outcome instanceof GuestObject;
}

export function* call(callee: Value, args: readonly Value[], named?: NamedArguments): Task {
  const request = new Call(callee, args, named);
  yield request;
  return request.result;
}

/** Follows an outcome to its value, from inside a task. */
export function* valueOf(outcome: Outcome): Task {
  if (isValue(outcome)) return outcome;
  if (!(outcome instanceof Call)) return yield* outcome;
  yield outcome;
  return outcome.result;
}

export interface Parameter {
  readonly name: string;
  /** `rest` collects surplus arguments in a List, and `keywords` surplus named ones in a Dict. */
  readonly kind: 'required' | 'optional' | 'rest' | 'keywords';
  /** For a first parameter that callers do not write, such as a method's receiver. Messages do not count it. */
  readonly isImplied?: boolean;
}

export abstract class Callable extends GuestObject {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** How many arguments it cannot do without. */
  readonly required: number;

  constructor(name: string, parameters: readonly Parameter[], required = countRequired(parameters)) {
    super();
    this.name = name;
    this.parameters = parameters;
    this.required = required;
  }
}

export function countRequired(parameters: readonly Parameter[]): number {
  return parameters.reduce((count, { kind }) => count + Number(kind === 'required'), 0);
}

/** A compiled function with the variables that it captured. */
export class Closure extends Callable {
  readonly code: Code;
  /** The registers that each call starts with. */
  readonly template: Registers;

  constructor(code: Code, template = code.template) {
    super(code.name, code.parameters, code.required);
    this.code = code;
    this.template = template;
  }
}

/** A function value that the host implements. */
export abstract class HostFunction extends Callable {
  abstract invoke(fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome;
}

/** Steps through something for the IR's `each`. */
export abstract class Cursor extends GuestObject {
  /** Gives undefined at the end. */
  abstract next(fiber: Fiber): Value | undefined | Task<Value | undefined>;
}

/** Sees items that are added on the way; give it a copy to prevent that. */
export class ArrayCursor extends Cursor {
  private readonly items: readonly Value[];
  private index = 0;

  constructor(items: readonly Value[]) {
    super();
    this.items = items;
  }

  next(): Value | undefined {
    return this.index < this.items.length ? this.items[this.index++] : undefined;
  }
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Matches arguments to parameters as Python does. An optional parameter that got none is undefined. */
export function bindArguments(
  { name, parameters }: Pick<Callable, 'name' | 'parameters'>,
  args: readonly Value[],
  named?: NamedArguments,
): (Value | undefined)[] {
  const bound: (Value | undefined)[] = [];
  let taken = 0;
  let keywords: Dict | undefined;
  for (const { kind } of parameters) {
    if (kind === 'rest') {
      bound.push(new List(args.slice(taken)));
      taken = args.length;
    } else if (kind === 'keywords') {
      bound.push((keywords = new Dict()));
    } else {
      bound.push(taken < args.length ? args[taken++] : undefined);
    }
  }
  if (taken < args.length) {
    const implied = Number(parameters[0]?.isImplied ?? false);
    const most = parameters.some(({ kind }) => kind === 'optional') ? 'at most ' : '';
    throw new ScriptError(
      'type',
      `${name} takes ${most}${plural(taken - implied, 'argument')}, but got ${args.length - implied}`,
    );
  }

  named?.forEach((value, key) => {
    const names = parameters.map((each) =>
      each.kind === 'rest' || each.kind === 'keywords' ? '' : each.name,
    );
    const index = names.indexOf(key);
    if (index >= 0 && bound[index] !== undefined) {
      throw new ScriptError('type', `${name} got the argument '${key}' twice`);
    }
    if (index >= 0) bound[index] = value;
    else if (keywords) keywords.entries.set(key, value);
    else throw new ScriptError('type', `${name} has no argument named '${key}'`, suggest(key, names));
  });

  for (let index = 0; index < parameters.length; index++) {
    if (bound[index] === undefined && parameters[index].kind === 'required') {
      throw new ScriptError('type', `${name} is missing the argument '${parameters[index].name}'`);
    }
  }
  return bound;
}
