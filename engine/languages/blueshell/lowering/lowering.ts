// What lowering knows as it walks the tree: the names in reach, and the statement that it is in.
//
// Every name is resolved here, in the order of the text. One that cannot be is still no error until it is reached.
import { fail, suggest } from '../../../runtime/errors.ts';
import { get, native, type Node, set, type Variable } from '../../../runtime/ir.ts';
import { Cell } from '../../../runtime/values.ts';
import type { Name } from '../../../syntax/scanner.ts';
import type { Source, Span } from '../../../syntax/span.ts';

export const DISCARDED = '_';

const FOREIGN_NAMES = new Map([
  ['break', "there is no 'break': end the loop by its condition, or return from a function"],
  ['continue', "there is no 'continue': put the rest of the loop's body under an if"],
  ['exit', 'a script ends at its last line or at an error, and a prompt with Ctrl-D'],
]);

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly parent: Scope | undefined;
  /** Its variables outlive the code that declares them, as at a prompt. */
  private readonly isLasting: boolean;

  constructor(parent?: Scope, isLasting = false) {
    this.parent = parent;
    this.isLasting = isLasting;
  }

  declare(name: string): Variable {
    const variable = { name, cell: this.isLasting ? new Cell() : undefined };
    if (name !== DISCARDED) this.variables.set(name, variable);
    return variable;
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  names(): string[] {
    return [...this.variables.keys(), ...(this.parent?.names() ?? [])];
  }
}

export class Lowering {
  scope: Scope;
  isInFunction = false;
  private readonly source: Source;
  /** The first line of the innermost statement. */
  private head: Span = { start: 0, end: 0 };

  constructor(source: Source, scope: Scope) {
    this.source = source;
    this.scope = scope;
  }

  /** Where to report an error of `span`. The language wants its statement's line, so on a later one it gives way. */
  at({ start, end }: Span): Span {
    return start < this.head.end ? { start, end } : this.head;
  }

  inStatement({ start, end }: Span, lower: (head: Span) => Node): Node {
    const outer = this.head;
    const line = this.source.lineSpan(this.source.lineAt(start));
    this.head = { start, end: Math.min(end, line.end) };
    const node = lower(this.head);
    this.head = outer;
    return node;
  }

  inScope<T>(lower: (scope: Scope) => T): T {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const result = lower(this.scope);
    this.scope = outer;
    return result;
  }

  /** An error for when execution gets here, after `before` has been evaluated. */
  failure(span: Span, message: string, hint?: string, before: readonly Node[] = []): Node {
    return native(() => fail('error', message, hint), before, this.at(span));
  }

  read(name: Name): Node {
    const variable = this.scope.find(name.name);
    if (variable) return get(variable, this.at(name));
    const { scope } = this;
    const hint = (): string | undefined => {
      if (name.name === DISCARDED) return "'_' discards a value, and holds none";
      if (scope.find(name.name)) return `it is declared later; to share it, write 'var ${name.name}' earlier`;
      return (
        FOREIGN_NAMES.get(name.name) ?? suggest(name.name, scope.names()) ?? 'a shell command starts with $>'
      );
    };
    return native(() => fail('error', `'${name.name}' is not declared`, hint()), [], this.at(name));
  }

  assign(name: Name, value: Node): Node {
    if (name.name === DISCARDED) return value;
    const variable = this.scope.find(name.name);
    return variable
      ? set(variable, value)
      : this.failure(name, `'${name.name}' is not declared`, 'declare it with :=', [value]);
  }
}
