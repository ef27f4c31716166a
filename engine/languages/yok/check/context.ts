// What the checker knows: of the whole script (`Checker`), and of one place in it (`Place`).
//
// Hygiene needs no renaming. A macro's arguments and block are kept with the place of the call, and are
// checked there each time the template unquotes them; the template has scopes of its own.
import { type Diagnostic, MAX_NESTING, nestedTooDeeply } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import { nearestName } from '../../../text/nearest.ts';
import type { Block, Call, Definition, Name } from '../syntax/ast.ts';
import { BUILTINS, type Builtin, STANDARD_COMMANDS } from './builtins.ts';
import type { Frame, ImportedCommand, Variable } from './program.ts';

/** Macros that each use the next twice would otherwise expand for ever. */
export const MAX_EXPANDED_NODES = 200_000;

export interface FunctionInfo {
  readonly kind: 'function';
  readonly definition: Definition;
  reads: boolean;
  yields: boolean;
}

export interface MacroInfo {
  readonly kind: 'macro';
  readonly definition: Definition;
  /** The top-level variables above it; unset until the checker has passed its definition. */
  globals?: Map<string, Variable>;
}

export type Callable =
  FunctionInfo | MacroInfo | ImportedCommand | { readonly kind: 'builtin'; readonly builtin: Builtin };

export interface Scope {
  readonly variables: Map<string, Variable>;
  readonly parent?: Scope;
  /** The offset at which its block ends. */
  readonly end: number;
}

export interface Expansion {
  readonly macro: MacroInfo;
  readonly call: Call;
  readonly block?: Block;
  readonly caller: Place;
}

export interface Place {
  /** These two say what names mean, and go back to the caller's inside an `unquote`. */
  readonly scope: Scope;
  readonly expansion?: Expansion;
  readonly frame: Frame;
  readonly routine?: FunctionInfo;
  /** Inside a test: its mocks. */
  readonly mocks?: ReadonlyMap<string, Definition>;
  readonly inLoop: boolean;
}

/** The code that a macro was called from, or `span` itself outside any. */
export function useSite(span: Span, place: Place): Span {
  return place.expansion ? useSite(place.expansion.call, place.expansion.caller) : span;
}

export function visibleVariables(scope: Scope): Map<string, Variable> {
  return new Map([...(scope.parent ? visibleVariables(scope.parent) : []), ...scope.variables]);
}

/** What the inputs at a prompt have declared so far. */
export interface Declarations {
  readonly callables: ReadonlyMap<string, Callable>;
  readonly globals: ReadonlyMap<string, Variable>;
  readonly frame: Frame;
  readonly clock: number;
}

export class Checker {
  readonly source: Source;
  readonly diagnostics: Diagnostic[] = [];
  readonly callables: Map<string, Callable>;
  readonly top: Place;
  readonly variables: Variable[] = [];
  /** What each name in the source means, by its offset. */
  readonly references = new Map<number, Variable>();
  readonly shWords = new Set<string>();
  /** Functions used in pipelines, to be checked once every body is known. */
  readonly stages: { readonly name: Name; readonly info: FunctionInfo }[] = [];
  clock: number;
  private depth = 0;
  private expandedNodes = 0;

  constructor(source: Source, earlier?: Declarations) {
    this.source = source;
    this.clock = earlier?.clock ?? 0;
    this.callables = new Map(earlier?.callables);
    for (const [name, builtin] of BUILTINS) this.callables.set(name, { kind: 'builtin', builtin });
    this.top = {
      scope: { variables: new Map(earlier?.globals), end: source.text.length },
      frame: earlier?.frame ?? { variables: [], mentions: new Set() },
      inLoop: false,
    };
  }

  report(span: Span, message: string, hint?: string): void {
    this.diagnostics.push({ message, hint, span: { start: span.start, end: span.end } });
  }

  /** Suggests a name for the first few mistakes only: each search compares with every name. */
  suggest(name: string, candidates: () => Iterable<string>): string | undefined {
    const nearest = this.diagnostics.length < 20 ? nearestName(name, candidates()) : undefined;
    return nearest && `did you mean '${nearest}'?`;
  }

  /** Checks one node. The parser bounds what was written; this bounds what macros make of it. */
  descend<T>(span: Span, place: Place, check: () => T): T {
    if (this.depth > 3 * MAX_NESTING) throw new SyntaxFault(nestedTooDeeply(useSite(span, place)));
    if (place.expansion && ++this.expandedNodes > MAX_EXPANDED_NODES) {
      const message = `macros expand to more than the limit of ${MAX_EXPANDED_NODES} parts`;
      throw new SyntaxFault({ message, span: useSite(span, place), hint: 'use a function instead' });
    }
    this.depth++;
    const result = check();
    this.depth--;
    return result;
  }

  findCallable(name: string): Callable | undefined {
    const standard = STANDARD_COMMANDS.includes(name);
    return this.callables.get(name) ?? (standard ? { kind: 'command', name, program: name } : undefined);
  }

  /** Runs `check` in a new scope, whose variables end with it. */
  scoped<T>(place: Place, block: Span, check: (inner: Place) => T): T {
    const scope: Scope = { variables: new Map(), parent: place.scope, end: block.end };
    const result = check({ ...place, scope });
    for (const variable of scope.variables.values()) variable.dies = this.clock++;
    return result;
  }

  declare(name: Name, place: Place, exported = false): Variable {
    const { scope, frame } = place;
    const replaced = scope.variables.get(name.text);
    if (replaced) replaced.dies = this.clock++;
    const variable: Variable = {
      name,
      frame,
      exported,
      global: scope === this.top.scope,
      visible: { start: name.end, end: scope.end },
      born: this.clock++,
      dies: Infinity,
      shared: exported,
      stores: [],
    };
    scope.variables.set(name.text, variable);
    frame.variables.push(variable);
    this.variables.push(variable);
    this.references.set(name.start, variable);
    return variable;
  }

  markUsed(variable: Variable, place: Place): void {
    if (variable.frame !== place.frame) variable.shared = true;
    // A template can still reach a variable that a later `let` has replaced.
    variable.dies = Infinity;
  }

  /** Reports a name that is not declared, and gives a stand-in so that checking can go on. */
  lookUp(name: Name, place: Place): Variable {
    for (let scope: Scope | undefined = place.scope; scope; scope = scope.parent) {
      const variable = scope.variables.get(name.text);
      if (!variable) continue;
      this.markUsed(variable, place);
      this.references.set(name.start, variable);
      return variable;
    }
    this.report(name, `variable '${name.text}' is not declared`, this.undeclaredHint(name.text, place));
    return this.declare(name, { ...place, scope: { variables: new Map(), end: 0 } });
  }

  private undeclaredHint(name: string, place: Place): string {
    if (place.expansion?.macro.definition.parameters.some((parameter) => parameter.text === name)) {
      return `write unquote{${name}} for the macro's argument`;
    }
    if (name === 'true' || name === 'false') return `write the atom :${name}`;
    return (
      this.suggest(name, () => visibleVariables(place.scope).keys()) ?? `declare it first: let ${name} = …`
    );
  }
}
