// From text to IR and diagnostics. This never throws, whatever the text.
import { NIL, type Node } from '../../runtime/ir.ts';
import { type Diagnostic, nestedTooDeeply } from '../../syntax/diagnostic.ts';
import { isStackOverflow } from '../../text/stack-overflow.ts';
import { Lowering, type LoweringOptions } from './lowering/lowering.ts';
import type { Scope } from './lowering/scope.ts';
import { lowerTopLevel } from './lowering/statements.ts';
import { parse, type Parsed } from './syntax/parser.ts';
import type { NameKind } from './syntax/scanner.ts';

export interface Checked {
  readonly node: Node;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The parser bounds nesting, but a chain of thousands of operators makes a tree as deep without any. */
export function tooDeep(thrown: unknown): Diagnostic {
  if (!isStackOverflow(thrown)) throw thrown;
  return nestedTooDeeply({ start: 0, end: 0 });
}

/** `scope` holds what a prompt's earlier inputs declared. */
export function parseIn(scope: Scope, text: string): Parsed {
  const modules = Array.from(scope.namespaces.keys(), (name) => [name, 'module'] as const);
  const names = Array.from(scope.declared, ([name, { kind }]): [string, NameKind] => [
    name,
    kind === 'constant' ? 'variable' : kind,
  ]);
  return parse(text, [...modules, ...names]);
}

export function check(parsed: Parsed, options: LoweringOptions): Checked {
  const lowering = new Lowering(parsed, options);
  let node = NIL;
  try {
    node = lowerTopLevel(lowering);
  } catch (thrown) {
    lowering.diagnostics.push(tooDeep(thrown));
  }
  // With statements missing from the tree, what is said of names would mislead.
  const found = parsed.diagnostics.length > 0 ? parsed.diagnostics : lowering.diagnostics;
  return { node, diagnostics: found.toSorted((left, right) => left.span.start - right.span.start) };
}
