// Names, and what is known of each before the script runs.
import type { Closure } from '../../../runtime/functions.ts';
import type { Variable } from '../../../runtime/ir.ts';
import type { FunctionSyntax } from '../syntax/ast.ts';
import { EggObject } from '../values/objects.ts';
import type { ClassShape, Signature, Type } from '../values/types.ts';

export interface Binding {
  readonly name: string;
  readonly kind: 'variable' | 'constant' | 'function' | 'class';
  /** Declarations of one name in one block share this. */
  readonly variable: Variable;
  /** Its annotation, or Any. */
  readonly type: Type;
  /** The name is declared once and never assigned to, so what is known of its first value stays true. */
  readonly isFixed?: boolean;
  readonly signature?: Signature;
  readonly definition?: FunctionSyntax;
  readonly shape?: ClassShape;
  /** The type of its first value: a guess that only completion uses. */
  likely?: Type;
  /** It never holds a function, so reading it never calls one. */
  isInert?: boolean;
  isMentioned?: boolean;
}

/** A compiled file. */
export class Module extends EggObject {
  readonly typeName = 'Module';
  readonly scope: Scope;
  readonly run: Closure;
  state: 'new' | 'running' | 'done' = 'new';

  constructor(scope: Scope, run: Closure) {
    super();
    this.scope = scope;
    this.run = run;
  }
}

export interface Namespace {
  /** Holds the Module once the import has run. */
  readonly variable: Variable;
  /** Unknown in the editor, and for a file that the script itself has yet to write. */
  readonly module: Module | undefined;
}

export class Scope {
  readonly parent: Scope | undefined;
  /** From this scope outwards. */
  readonly chain: readonly Scope[];
  /** It holds a function's parameters. */
  readonly isFunction: boolean;
  /** It holds a method's parameters, and beyond them the class's members are seen. */
  self: { readonly shape: ClassShape; readonly variable: Variable } | undefined;
  readonly declared = new Map<string, Binding>();
  /** The first declaration of each name in the block, wherever it stands. Inner functions see these too. */
  readonly upcoming = new Map<string, Binding>();
  readonly namespaces = new Map<string, Namespace>();
  readonly variables = new Map<string, Variable>();

  constructor(parent?: Scope, isFunction = false) {
    this.parent = parent;
    this.chain = [this, ...(parent?.chain ?? [])];
    this.isFunction = isFunction;
  }

  /** The scopes whose later declarations can be seen from here. */
  get beyondFunction(): Scope[] {
    const { chain } = this;
    const boundary = chain.findIndex(({ isFunction }) => isFunction);
    return boundary < 0 ? [] : chain.slice(boundary + 1);
  }

  /** A top level for a prompt's next input, with the names that got their values. */
  successor(): Scope {
    const next = new Scope();
    this.variables.forEach((variable, name) => next.variables.set(name, variable));
    for (const [name, binding] of this.declared)
      if (binding.variable.cell?.value !== undefined) next.declared.set(name, binding);
    for (const [name, each] of this.namespaces)
      if (each.variable.cell?.value !== undefined) next.namespaces.set(name, each);
    return next;
  }
}
