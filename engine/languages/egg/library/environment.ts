// `env`, and the contexts that `with` enters.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import type { Dict, Value } from '../../../runtime/values.ts';
import { stateOf } from '../running/state.ts';
import { setVariable } from '../values/indexing.ts';
import { aTypeOf, EggObject } from '../values/objects.ts';
import { section } from './declare.ts';

type Environment = Map<string, string>;

interface Pushed {
  /** The variable that was pushed, or undefined for all of them. */
  readonly name: string | undefined;
  readonly before: ReadonlyMap<string, string>;
}

/** A job has an environment of its own, and so a stack of its own. */
const stacks = new WeakMap<Environment, Pushed[]>();

function stackOf(env: Environment): Pushed[] {
  const stack = stacks.get(env) ?? [];
  stacks.set(env, stack);
  return stack;
}

function restore(env: Environment, before: ReadonlyMap<string, string>, names?: readonly string[]): null {
  // These two follow `cd`, which is not undone.
  const all = (): string[] =>
    [...env.keys(), ...before.keys()].filter((name) => name !== 'PWD' && name !== 'OLDPWD');
  for (const name of names ?? all()) {
    const value = before.get(name);
    if (value === undefined) env.delete(name);
    else env.set(name, value);
  }
  return null;
}

function push(
  _self: Value,
  name: string | undefined,
  text: string | undefined,
  { process: { env } }: Fiber,
): null {
  const before = new Map(env);
  if (text !== undefined) setVariable(env, name ?? null, text);
  stackOf(env).push({ name, before });
  return null;
}

function pop(_self: Value, name: string | undefined, fiber: Fiber): null {
  const { env } = fiber.process;
  const stack = stackOf(env);
  const index = name === undefined ? stack.length - 1 : stack.findLastIndex((pushed) => pushed.name === name);
  const before = index < 0 ? stateOf(fiber).firstEnv : stack.splice(index, 1)[0].before;
  return restore(env, before, name === undefined ? undefined : [name]);
}

function reset(_self: Value, fiber: Fiber): null {
  stacks.delete(fiber.process.env);
  return restore(fiber.process.env, stateOf(fiber).firstEnv);
}

class Context extends EggObject {
  readonly typeName = 'Context';
  readonly variables: Environment = new Map();
  readonly entered: Environment[] = [];
}

function makeContext(_self: Value, variables: Dict): Context {
  const context = new Context();
  variables.entries.forEach((value, name) => setVariable(context.variables, name, value));
  return context;
}

export function enterContext({ process: { env } }: Fiber, [context]: Value[]): Value {
  if (!(context instanceof Context)) {
    fail(
      'type',
      `'with' needs a context, but this is ${aTypeOf(context)}`,
      'env.ctx(NAME="value") makes one',
    );
  }
  context.entered.push(new Map(env));
  context.variables.forEach((value, name) => env.set(name, value));
  return context;
}

export function leaveContext({ process: { env } }: Fiber, [entered]: Value[]): null {
  const context = entered as Context;
  return restore(env, context.entered.pop() ?? env, [...context.variables.keys()]);
}

export const ENV_MEMBERS = section(
  'env',
  'The environment, which commands inherit. `env["NAME"]` reads or sets a variable, and a missing one is a KeyError.',
  [
    [
      'get(name: Str, default?)',
      'The variable, or else `default`, or else nil.',
      (_self: Value, name: string, fallback: Value | undefined, { process }: Fiber) =>
        process.env.get(name) ?? fallback ?? null,
    ],
    [
      'has(name: Str): Bool',
      'Whether the variable is set.',
      (_self: Value, name: string, { process }: Fiber) => process.env.has(name),
    ],
    [
      'set!(name: Str, text: Str): Nil',
      'Sets the variable.',
      (_self: Value, name: string, text: string, { process }: Fiber) => {
        setVariable(process.env, name, text);
        return null;
      },
    ],
    [
      'push!(name?: Str, text?: Str): Nil',
      'Remembers all the variables, or remembers one and sets it.',
      push,
    ],
    [
      'pop!(name?: Str): Nil',
      'Goes back to the last push, for all the variables or for one. With no push left, to the start.',
      pop,
    ],
    ['reset!: Nil', 'Goes back to the environment that the script started with.', reset],
    [
      'ctx(**variables)',
      'A context: `with env.ctx(A="1") { … }` sets the variables for the block.',
      makeContext,
    ],
  ],
);
