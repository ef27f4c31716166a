// Which variable a name means. The parser binds names as it meets them, because an assignment sets what was bound
// earlier in the text. Reads are resolved after that, so that a body can use what is defined further down.
import type { Variable } from '../../../runtime/ir.ts';
import { Cell } from '../../../runtime/values.ts';

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly parent: Scope | undefined;
  /** False for the scope of one parameter or loop variable, to which assignments add nothing. */
  private readonly takesLocals: boolean;
  /** At the top: names that were read and never bound. A later input at a prompt may yet bind them. */
  private readonly awaited = new Map<string, Variable>();

  constructor(parent?: Scope, only?: Variable) {
    this.parent = parent;
    this.takesLocals = !only;
    if (only) this.variables.set(only.name, only);
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  /** For an assignment. */
  bind(name: string): Variable {
    return this.find(name) ?? this.declare(name);
  }

  /** For a read. The variable may never get a value. */
  resolve(name: string): Variable {
    const known = this.variables.get(name) ?? this.parent?.resolve(name) ?? this.awaited.get(name);
    if (known) return known;
    const variable = { name, cell: new Cell() };
    this.awaited.set(name, variable);
    return variable;
  }

  private declare(name: string): Variable {
    if (this.parent && !this.takesLocals) return this.parent.declare(name);
    const variable = this.parent ? { name } : this.resolve(name);
    this.variables.set(name, variable);
    return variable;
  }
}
