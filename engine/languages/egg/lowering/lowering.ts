// The state of one pass over a tree, which resolves its names, checks its types and gives the IR.
// The same pass serves the editor: a probe notes what could stand at one offset.
import type { Native } from '../../../runtime/functions.ts';
import { block, type Label, NIL, type Node, type Variable } from '../../../runtime/ir.ts';
import { Cell } from '../../../runtime/values.ts';
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Section } from '../library/declare.ts';
import type { Expression, Statement } from '../syntax/ast.ts';
import type { Parsed } from '../syntax/parser.ts';
import { withArticle } from '../values/objects.ts';
import { Annotation, ANY, type ClassShape, mismatch, type Signature, type Type } from '../values/types.ts';
import { type Binding, type Module, Scope } from './scope.ts';

/** An expression's IR, with what is known of its value. */
export interface Typed {
  readonly node: Node;
  /** Certain, from literals and annotations. */
  readonly type: Type;
  /** A better guess, for completion. */
  readonly likely?: Type;
  /** For a function or a class that is named outright. */
  readonly signature?: Signature;
  /** For a literal collection: what stands for each type argument. */
  readonly parts?: readonly (readonly Typed[])[];
}

const LONGEST_QUOTE = 200;

export const untyped = (node: Node): Typed => ({ node, type: ANY });

/** What may stand at a probed place. */
export type Slot =
  | {
      readonly kind: 'name' | 'type';
      readonly bindings: readonly Binding[];
      readonly modules: readonly string[];
      readonly self?: ClassShape;
    }
  | { readonly kind: 'member'; readonly of: Type; readonly variable?: Variable }
  | { readonly kind: 'scoped'; readonly bindings: readonly Binding[]; readonly section?: Section }
  | {
      readonly kind: 'command';
      readonly command: Expression<'command'>;
      readonly isInBackticks: boolean;
      readonly bindings: readonly Binding[];
    };

export interface Probe {
  readonly offset: number;
  found?: { readonly span: Span; readonly slot: Slot };
}

export interface LoweringOptions {
  /** The top level's scope. It may hold what a prompt's earlier inputs declared. */
  readonly scope: Scope;
  /** Later inputs may assign to its names. */
  readonly isPrompt?: boolean;
  /** Its tests count. */
  readonly isEntry?: boolean;
  readonly modules?: ReadonlyMap<Statement<'import'>, Module>;
  /** Runs a module if it has not run, and gives it. */
  readonly importer?: (statement: Statement<'import'>) => Native;
  readonly probe?: Probe;
}

export interface Loop {
  readonly name: string | undefined;
  readonly exit: Label;
  readonly next: Label;
}

export interface FunctionState {
  /** Undefined at the top level. */
  readonly name?: string;
  readonly result: Type;
  readonly loops: Loop[];
}

export class Lowering {
  readonly parsed: Parsed;
  readonly options: LoweringOptions;
  readonly diagnostics: Diagnostic[] = [];
  /** For each declaration, made when its block was entered. */
  readonly bindings = new Map<Statement, Binding>();
  /** For backticks with selectors in a pipeline: the stages before them. */
  readonly upstreams = new Map<Expression, readonly Expression[]>();
  /** For a function stage: the likely type of what is piped into it. */
  readonly piped = new Map<Expression, Type>();
  /** The declarations whose values are being lowered. */
  readonly unfinished = new Set<Binding>();
  scope: Scope;
  function: FunctionState = { result: ANY, loops: [] };
  /** What `_` is here. */
  hole: Typed | undefined;
  /** Inside `try`, a certain mismatch is left to raise. */
  isInTry = false;

  constructor(parsed: Parsed, options: LoweringOptions) {
    this.parsed = parsed;
    this.options = options;
    this.scope = options.scope;
  }

  /** The source on one line, for messages and lists of jobs. */
  textOf({ start, end }: Span): string {
    return this.parsed.text.slice(start, Math.min(end, start + LONGEST_QUOTE)).replace(/\s*\n\s*/g, ' ');
  }

  /** Gives a stand-in, so that the pass goes on and finds the other errors. */
  error(message: string, { start, end }: Span, hint?: string): Typed {
    this.diagnostics.push({ message, span: { start, end }, hint });
    return untyped(NIL);
  }

  warn(message: string, { start, end }: Span, hint?: string): void {
    this.diagnostics.push({ message, span: { start, end }, hint, severity: 'warning' });
  }

  /** Inner places are noted later, and win. */
  note(span: Span, slot: () => Slot): void {
    const { probe } = this.options;
    if (probe && span.start <= probe.offset && probe.offset <= span.end) probe.found = { span, slot: slot() };
  }

  /** Runs `lower` with some of the state changed. */
  with<T>(changes: Partial<Pick<Lowering, 'scope' | 'function' | 'hole' | 'isInTry'>>, lower: () => T): T {
    const { scope, function: outer, hole, isInTry } = this;
    Object.assign(this, changes);
    const result = lower();
    Object.assign(this, { scope, function: outer, hole, isInTry });
    return result;
  }

  inBlock(lower: () => Node[]): Node {
    const scope = new Scope(this.scope);
    return block(this.with({ scope }, lower), [...scope.variables.values()]);
  }

  /** The current block's variable of this name. The top level's have cells, for modules and prompts to reach. */
  variableFor(name: string): Variable {
    const { variables, parent } = this.scope;
    const variable = variables.get(name) ?? { name, cell: parent ? undefined : new Cell() };
    variables.set(name, variable);
    return variable;
  }

  declare(name: string, variable = this.variableFor(name), type = ANY): Binding {
    const binding: Binding = { name, kind: 'variable', variable, type };
    this.scope.declared.set(name, binding);
    return binding;
  }

  /** Every binding that a name here could mean, the nearest first. */
  visibleBindings(): Binding[] {
    const declared = this.scope.chain.flatMap((scope) => [...scope.declared.values()]);
    return [...declared, ...this.scope.beyondFunction.flatMap((scope) => [...scope.upcoming.values()])];
  }

  noteName(span: Span, kind: 'name' | 'type'): void {
    this.note(span, () => ({
      kind,
      bindings: this.visibleBindings(),
      modules: this.scope.chain.flatMap(({ namespaces }) => [...namespaces.keys()]),
      self: this.scope.chain.find(({ self }) => self)?.self?.shape,
    }));
  }

  /** Reports a value that certainly does not have the type. */
  check(value: Typed, wanted: Type, subject: string): void {
    if (wanted.excludes(value.type)) {
      const message = mismatch(subject, wanted, withArticle(value.type.text));
      const span = value.node.at ?? { start: 0, end: 0 };
      if (this.isInTry) this.warn(message, span, 'this raises a TypeError when it is reached');
      else this.error(message, span);
      return;
    }
    wanted.args.forEach((type, index) => {
      const part =
        wanted.name === 'Map' && index === 0 ? 'a key' : wanted.name === 'List' ? 'an item' : 'a value';
      for (const each of value.parts?.[index] ?? []) this.check(each, type, `${part} of ${subject}`);
    });
  }

  /** The value, checked against an annotation now and when it runs. */
  annotated(value: Typed, type: Type, subject: string): Node {
    if (type.isAny) return value.node;
    this.check(value, type, subject);
    return { kind: 'guard', guard: new Annotation(type, subject), value: value.node, at: value.node.at };
  }
}
