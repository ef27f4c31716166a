// How the library is declared. Each member is written once, as its signature, a line of help and its code; the
// run-time checks, the type checker, completion, hover and the reference page all come from that.
//
// A signature reads `name(a: Type, b?: Type, *rest): Result`, with `!` after the name of a member that changes its
// receiver. T, K and V stand for a collection's own type arguments, and `Type?` for a result that may be nil.
import type { Fiber } from '../../../runtime/fiber.ts';
import {
  bindArguments,
  HostFunction,
  type NamedArguments,
  type Outcome,
} from '../../../runtime/functions.ts';
import type { Guard, Value } from '../../../runtime/values.ts';
import { Annotation, ANY, type Signature, Type, type TypedParameter } from '../values/types.ts';

/** Gets the receiver if there is one, one argument for each parameter (undefined if left out), and the fiber. */
type Implementation = (...args: never[]) => Outcome;

export type Declaration = readonly [signature: string, help: string, run: Implementation];

const SIGNATURE = /^(\w+)!?(?:\((.*)\))?(?:: (.+))?$/;
const PARAMETER = /(\*{0,2})(\w+)(\??)(?:: (\w*\[.*?\]+|\w+))?/g;
export const TYPE_VARIABLES: ReadonlyMap<string, number> = new Map([
  ['T', 0],
  ['K', 0],
  ['V', 1],
]);

function readType(text: string | undefined): Type {
  if (!text || text.endsWith('?')) return ANY;
  const [, name, inner] = /^(\w*)(?:\[(.*)\])?$/.exec(text) ?? [];
  return new Type(name || 'List', inner ? (name === 'Map' ? inner.split(', ') : [inner]).map(readType) : []);
}

export class Builtin extends HostFunction implements Signature {
  declare readonly parameters: readonly TypedParameter[];
  readonly result: Type;
  /** The signature as it was declared. */
  readonly written: string;
  readonly help: string;
  private readonly run: (...args: unknown[]) => Outcome;
  private readonly guards: readonly (Guard | undefined)[];
  /** Whether arguments without names simply line up with the parameters. */
  private readonly isPlain: boolean;

  constructor([written, help, run]: Declaration) {
    const [, name, list = '', result] = SIGNATURE.exec(written) ?? [];
    const parameters = Array.from(
      list.matchAll(PARAMETER),
      ([, stars, id, optional, type]): TypedParameter => {
        const kind = stars === '*' ? 'rest' : stars ? 'keywords' : optional ? 'optional' : 'required';
        return { name: id, kind, type: readType(type) };
      },
    );
    super(name, parameters);
    this.result = readType(result);
    this.written = written;
    this.help = help;
    this.run = run as (...args: unknown[]) => Outcome;
    this.isPlain = parameters.every(({ kind }) => kind === 'required' || kind === 'optional');
    this.guards = parameters.map(({ name: id, type }) =>
      type.isAny || TYPE_VARIABLES.has(type.name)
        ? undefined
        : new Annotation(type, `the argument '${id}' of ${name}`),
    );
  }

  invoke(fiber: Fiber, args: readonly Value[], named?: NamedArguments): Outcome {
    return this.run(...this.admit(args, named), fiber);
  }

  /** `args` starts with the receiver as it was written, and `self` is that as the implementation wants it. */
  invokeOn(fiber: Fiber, self: Value, args: readonly Value[], named?: NamedArguments): Outcome {
    const { length } = this.parameters;
    if (named || !this.isPlain || length > 2 || args.length > length + 1 || args.length <= this.required) {
      return this.run(self, ...this.admit(args.slice(1), named), fiber);
    }
    if (length === 0) return this.run(self, fiber);
    if (length === 1) return this.run(self, this.admitOne(args[1], 0), fiber);
    return this.run(self, this.admitOne(args[1], 0), this.admitOne(args[2], 1), fiber);
  }

  private admit(args: readonly Value[], named?: NamedArguments): (Value | undefined)[] {
    return bindArguments(this, args, named).map((value, index) => this.admitOne(value, index));
  }

  private admitOne(value: Value | undefined, index: number): Value | undefined {
    const guard = this.guards[index];
    if (!guard || value === undefined) return value;
    return value === null && this.parameters[index].kind === 'optional' ? undefined : guard.admit(value);
  }
}

/** The members of one type or namespace. */
export interface Section {
  readonly title: string;
  /** What the reference page says of them all. */
  readonly about: string;
  readonly members: ReadonlyMap<string, Builtin>;
}

export function section(title: string, about: string, declarations: readonly Declaration[]): Section {
  const builtins = declarations.map((declaration) => new Builtin(declaration));
  return { title, about, members: new Map(builtins.map((builtin) => [builtin.name, builtin])) };
}
