// Where variables are kept. One table holds each name's innermost binding, which points to the one that it
// hides, so a lookup costs the same at any depth of calls. What assignment means is in access.ts.
import type { AssociativeArray, IndexedArray } from './arrays.ts';
import type { Options } from './options.ts';
import { SharedMap, type Lineage } from './sharing.ts';

export type Value = string | IndexedArray | AssociativeArray | undefined;

export const INDEXED = 1;
export const ASSOCIATIVE = 2;
export const INTEGER = 4;
export const NAMEREF = 8;
export const READONLY = 16;
export const TRACED = 32;
export const EXPORTED = 64;
export const CAPITALIZED = 128;
export const LOWERCASE = 256;
export const UPPERCASE = 512;
/** The shell computes its value, or acts when it is assigned. */
export const SPECIAL = 1024;
export const ARRAY = INDEXED | ASSOCIATIVE;

/** In the order that `declare -p` shows them. */
export const ATTRIBUTE_LETTERS: ReadonlyMap<string, number> = new Map(
  Array.from('aAinrtxclu', (letter, bit) => [letter, 1 << bit]),
);

export interface Variable {
  /** Undefined if it is only declared. */
  value: Value;
  flags: number;
  /** That of its scope. */
  readonly level: number;
  hidden: Variable | undefined;
  readonly madeAt: number;
}

export interface Scope {
  /** 0 for the global scope. */
  readonly level: number;
  /** A temporary scope holds the assignments before one command. */
  readonly kind: 'global' | 'function' | 'temporary';
  readonly parent: Scope | undefined;
  /** What may be bound here. Subshells add to the same list, which does no harm. */
  readonly names: string[];
  /** What `local -` and `local OPTIND` have put aside until the function returns. */
  savedOptions?: Options;
  savedCursor?: number;
}

export class Variables {
  readonly global: Scope;
  scope: Scope;
  private readonly table: SharedMap<string, Variable>;
  private readonly lineage: Lineage;

  constructor(lineage: Lineage, original?: Variables) {
    this.lineage = lineage;
    this.table = new SharedMap(lineage, original?.table);
    this.global = original?.global ?? { level: 0, kind: 'global', parent: undefined, names: [] };
    this.scope = original?.scope ?? this.global;
  }

  get all(): ReadonlyMap<string, Variable> {
    return this.table.all;
  }

  get functionScope(): Scope | undefined {
    let scope: Scope | undefined = this.scope;
    while (scope && scope.kind !== 'function') scope = scope.parent;
    return scope;
  }

  scopeOf(variable: Readonly<Variable>): Scope {
    let { scope } = this;
    while (scope.parent && scope.level > variable.level) scope = scope.parent;
    return scope;
  }

  /** The innermost binding, to be read only. */
  get(name: string): Readonly<Variable> | undefined {
    return this.table.get(name);
  }

  /** The binding in exactly this scope, to be read only. */
  getIn(name: string, scope: Scope): Readonly<Variable> | undefined {
    let variable = this.table.get(name);
    while (variable && variable.level > scope.level) variable = variable.hidden;
    return variable?.level === scope.level ? variable : undefined;
  }

  /** The innermost binding, to be changed. A global one is made if there is none. */
  own(name: string): Variable {
    const variable = this.table.get(name);
    if (variable && variable.madeAt >= this.lineage.ownedSince) return variable;
    const owned = variable ? this.copy(variable) : this.create(0, undefined);
    this.table.set(name, owned);
    return owned;
  }

  /** The binding in exactly this scope, to be changed. It is made if there is none. */
  ownIn(name: string, scope: Scope): Variable {
    let inner: Variable | undefined;
    let variable = this.table.get(name);
    for (;;) {
      const isMissing = !variable || variable.level < scope.level;
      if (isMissing && scope.level > 0) scope.names.push(name);
      if (!variable || isMissing) variable = this.create(scope.level, variable);
      else if (variable.madeAt < this.lineage.ownedSince) variable = this.copy(variable);
      if (inner) inner.hidden = variable;
      else this.table.set(name, variable);
      if (variable.level === scope.level) return variable;
      inner = variable;
      variable = variable.hidden;
    }
  }

  /** Drops the innermost binding, which uncovers the next. */
  remove(name: string): void {
    const hidden = this.table.get(name)?.hidden;
    if (hidden) this.table.set(name, hidden);
    else this.table.delete(name);
  }

  enter(kind: Scope['kind']): Scope {
    this.scope = { level: this.scope.level + 1, kind, parent: this.scope, names: [] };
    return this.scope;
  }

  leave(): void {
    const { names, level, parent } = this.scope;
    for (const name of names) if (this.table.get(name)?.level === level) this.remove(name);
    this.scope = parent ?? this.global;
  }

  private create(level: number, hidden: Variable | undefined): Variable {
    return { value: undefined, flags: 0, level, hidden, madeAt: this.lineage.now };
  }

  private copy({ value, flags, level, hidden }: Variable): Variable {
    return {
      value: typeof value === 'object' ? value.copy() : value,
      flags,
      level,
      hidden,
      madeAt: this.lineage.now,
    };
  }
}
