// Classes and their instances, the error classes among them.
import { type ErrorKind, ScriptError } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import {
  bindArguments,
  call,
  HostFunction,
  type NamedArguments,
  type Outcome,
  type Parameter,
  type Task,
} from '../../../runtime/functions.ts';
import type { Guard, Value } from '../../../runtime/values.ts';
import { EggObject } from './objects.ts';
import type { ClassShape } from './types.ts';

export interface Field {
  readonly name: string;
  readonly guard?: Guard;
  /** A function of the instance so far, or for a built-in class the value itself. */
  readonly initial?: Value;
}

interface Layout {
  readonly parent: EggClass | undefined;
  /** A parent's come first. */
  readonly fields: readonly Field[];
  readonly parameters: readonly Parameter[];
  /** A field's index, or a method, which takes the instance first. */
  readonly members: ReadonlyMap<string, number | Exclude<Value, number>>;
}

export interface ClassParts {
  readonly shape: ClassShape;
  /** Asked on first use: a class is hoisted, but the import that brings its parent is not. */
  readonly parent?: () => EggClass;
  readonly fields?: readonly Field[];
  readonly methods?: ReadonlyMap<string, Exclude<Value, number>>;
}

export class EggClass extends HostFunction {
  readonly shape: ClassShape;
  private readonly parts: ClassParts;
  private linked: Layout | undefined;

  constructor(parts: ClassParts) {
    // At least one, since naming a class never constructs.
    const required = [...parts.shape.fields.values()].filter(({ kind }) => kind === 'required').length;
    super(parts.shape.name, [], Math.max(1, required));
    this.shape = parts.shape;
    this.parts = parts;
  }

  get layout(): Layout {
    return (this.linked ??= this.link());
  }

  /** This class or the ancestor for which `test` holds. */
  ancestor(test: (shape: ClassShape) => boolean): EggClass | undefined {
    return test(this.shape) ? this : this.layout.parent?.ancestor(test);
  }

  invoke(_fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome {
    const { fields, parameters } = this.layout;
    const given = bindArguments({ name: this.name, parameters }, args, named);
    const admit = (value: Value | undefined, index: number): Value =>
      value === undefined ? null : (fields[index].guard?.admit(value) ?? value);
    const instance = new Instance(this, given.map(admit));
    if (!given.includes(undefined)) return instance;

    return (function* fillDefaults(): Task {
      for (const [index, { initial = null }] of fields.entries()) {
        if (given[index] !== undefined) continue;
        instance.fields[index] = admit(
          typeof initial === 'object' ? yield* call(initial, [instance]) : initial,
          index,
        );
      }
      return instance;
    })();
  }

  private link(): Layout {
    const parent = this.parts.parent?.();
    const byName = new Map(
      [...(parent?.layout.fields ?? []), ...(this.parts.fields ?? [])].map((each) => [each.name, each]),
    );
    const fields = [...byName.values()];
    const members = new Map(parent?.layout.members);
    for (const { name } of this.parts.fields ?? []) members.set(name, [...byName.keys()].indexOf(name));
    this.parts.methods?.forEach((method, name) => members.set(name, method));
    const parameters = fields.map(({ name, initial }): Parameter => ({
      name,
      kind: initial === undefined ? 'required' : 'optional',
    }));
    return { parent, fields, parameters, members };
  }
}

export class Instance extends EggObject {
  readonly typeName: string;
  readonly class: EggClass;
  readonly fields: Value[];
  /** For an error that has been raised: where, so that throwing it again keeps the place. */
  origin: ScriptError | undefined;

  constructor(eggClass: EggClass, fields: Value[]) {
    super();
    this.typeName = eggClass.name;
    this.class = eggClass;
    this.fields = fields;
  }

  /** Each field's name and value. */
  get entries(): [string, Value][] {
    return this.class.layout.fields.map(({ name }, index) => [name, this.fields[index]]);
  }
}

export const ERROR_NAMES: Readonly<Record<ErrorKind, string>> = {
  error: 'Error',
  command: 'CommandError',
  type: 'TypeError',
  value: 'ValueError',
  index: 'IndexError',
  key: 'KeyError',
  io: 'IOError',
  assertion: 'AssertionError',
};

export function isErrorInstance(value: Value | undefined): value is Instance & { readonly fields: [string] } {
  return value instanceof Instance && value.class.ancestor((shape) => shape.isBuiltIn) !== undefined;
}

/** The same error with more said about it. */
export function rephrased(thrown: unknown, more: string): unknown {
  if (!(thrown instanceof ScriptError) || thrown.payload !== undefined) return thrown;
  const error = new ScriptError(thrown.kind, `${thrown.message} ${more}`, thrown.hint).withStatus(
    thrown.status,
  );
  error.trace = thrown.trace;
  return error;
}
