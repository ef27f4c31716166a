import type { Syscall } from '../../../kernel/wait.ts';
import { ScriptError } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/values.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import { Callable } from '../values/values.ts';
import type { Machine } from './machine.ts';
import type { Slot } from './scopes.ts';

export type Instruction = (machine: Machine) => void;

export interface Code {
  readonly source: Source;
  /** Empty at the top level. */
  readonly name: string;
  readonly instructions: readonly Instruction[];
  /** What each instruction is blamed on. */
  readonly spans: readonly Span[];
}

/** What all the closures of one `fn` or `macro` expression have in common. */
export interface Template {
  readonly code: Code;
  readonly isMacro: boolean;
  readonly parameters: readonly Slot[];
  /** The names that it captures if they are bound. */
  readonly reads: readonly Slot[];
  readonly body: Span;
}

export class Closure extends Callable {
  readonly template: Template;
  /** One for each of the template's `reads`. */
  readonly captured: readonly (Value | undefined)[];

  constructor(template: Template) {
    super();
    this.template = template;
    this.captured = template.reads.map((slot) => slot.value);
  }

  get typeName(): string {
    return this.template.isMacro ? 'macro' : 'function';
  }

  get signature(): string {
    const { isMacro, parameters } = this.template;
    return `${isMacro ? 'macro' : 'fn'}(${parameters.map(({ name }) => name).join(', ')})`;
  }

  get text(): string {
    const { code, body } = this.template;
    return `${this.signature} -> ${code.source.text.slice(body.start, body.end)}`;
  }
}

/** A builtin that calls functions yields each call, the function first, and is given its result. */
export type Caller = Generator<readonly [Value, ...Value[]], Value, Value>;

export type Behaviour =
  | { readonly gives: (args: readonly Value[], machine: Machine) => Value }
  | { readonly waits: (args: readonly Value[], machine: Machine) => Syscall<Value> }
  | { readonly calls: (args: readonly Value[]) => Caller };

export class Builtin extends Callable {
  readonly name: string;
  /** As `name(a, b?)` or `name(values…)`, which also says how many arguments it takes. */
  readonly signature: string;
  readonly help: string;
  readonly behaviour: Behaviour;
  readonly fewest: number;
  readonly most: number;
  /** Where it does not simply evaluate its one argument. */
  form: 'catches errors' | 'takes a symbol as written' | undefined;

  constructor(signature: string, help: string, behaviour: Behaviour) {
    super();
    const [name, ...parameters] = signature.split(/[(),]\s*/).filter((word) => word !== '');
    this.name = name;
    this.signature = signature;
    this.help = help;
    this.behaviour = behaviour;
    this.fewest = parameters.filter((parameter) => !/[?…]$/.test(parameter)).length;
    this.most = signature.includes('…') ? Infinity : parameters.length;
  }

  get typeName(): string {
    return 'builtin';
  }

  get text(): string {
    return this.name;
  }

  withForm(form: Builtin['form']): this {
    this.form = form;
    return this;
  }
}

export function wrongCount(name: string, signature: string, given: number): ScriptError {
  const count = `${given} argument${given === 1 ? '' : 's'}`;
  return new ScriptError('type', `'${name}' cannot be called with ${count}`, `it is ${signature}`);
}

/** A builtin that is given the wrong type throws this, and the machine adds the builtin's name. */
export class ArgumentError extends ScriptError {
  constructor(problem: string) {
    super('type', problem);
  }
}
