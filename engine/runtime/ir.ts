// The IR: a tree of expressions with every name already resolved. A language lowers its syntax to this, and
// compiler.ts makes bytecode of it. Whatever has no node of its own (members, commands, printing, throwing) is a
// `native` node that calls the language's host code.
import type { Span } from '../syntax/span.ts';
import type { Native, Parameter } from './functions.ts';
import type { Cell, Guard, Value } from './values.ts';

/** Known by identity. It is listed by exactly one block, function, `each` or `try`, unless it has a cell. */
export interface Variable {
  /** The debugger leaves out a variable whose name is empty. */
  readonly name: string;
  /** Storage that exists before the code runs, as for the top level of a module or a prompt. */
  readonly cell?: Cell;
}

/** Known by identity. */
export type Label = symbol;

export type Node = {
  /** Where an error here is reported. Without it, that is where the enclosing node's would be. */
  readonly at?: Span;
} & (
  | { readonly kind: 'constant'; readonly value: Value }
  /** Reading a captured variable that has not been set is an error. */
  | { readonly kind: 'get'; readonly variable: Variable }
  /** Gives nil. */
  | { readonly kind: 'set'; readonly variable: Variable; readonly value: Node }
  /** True for an optional parameter that got no argument, and for a variable that has never been set. */
  | { readonly kind: 'isUnset'; readonly variable: Variable }
  /** Gives its last node's value, or nil. Closures see fresh variables each time it is entered. */
  | { readonly kind: 'block'; readonly variables: readonly Variable[]; readonly body: readonly Node[] }
  /** Where the debugger may pause. It costs nothing in code that is not compiled for debugging. */
  | { readonly kind: 'statement'; readonly at: Span; readonly body: Node }
  | { readonly kind: 'if'; readonly test: Node; readonly then: Node; readonly otherwise: Node }
  | { readonly kind: 'not'; readonly operand: Node }
  /** They short-circuit, and give the deciding operand. */
  | { readonly kind: 'and' | 'or'; readonly left: Node; readonly right: Node }
  /**
   * `Semantics.binary` defines these. The VM skips it for `+ - * // %` on two numbers where the result is safe and
   * all conventions agree, and for `< <= > >= == !=` on two numbers as a test.
   */
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Node; readonly right: Node }
  /** `Semantics.index` defines it, except for a List's item that exists and a Dict's string key that exists. */
  | { readonly kind: 'index'; readonly target: Node; readonly key: Node }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'guard'; readonly guard: Guard; readonly value: Node }
  /** Repeats until something leaves it. */
  | { readonly kind: 'loop'; readonly body: Node }
  /** `cursor` gives a Cursor. The variable is fresh on each pass. Gives nil. */
  | { readonly kind: 'each'; readonly variable: Variable; readonly cursor: Node; readonly body: Node }
  /** Around a loop it serves `break`, and around a loop's body `continue`. Gives nil. */
  | { readonly kind: 'labelled'; readonly label: Label; readonly body: Node }
  /** Jumps to the end of an enclosing `labelled` of the same function. */
  | { readonly kind: 'leave'; readonly label: Label }
  | { readonly kind: 'return'; readonly value: Node }
  /** `variable` gets the ScriptError. Gives the value of the body, or else of the handler. */
  | { readonly kind: 'try'; readonly body: Node; readonly variable: Variable; readonly handler: Node }
  | { readonly kind: 'finally'; readonly body: Node; readonly cleanup: Node }
  | FunctionNode
  /** `names` are those of the last arguments. */
  | {
      readonly kind: 'call';
      readonly callee: Node;
      readonly args: readonly Node[];
      readonly names?: readonly string[];
    }
  /** The value, or the result of calling it if it is a function that requires no arguments. */
  | { readonly kind: 'force'; readonly value: Node }
  | { readonly kind: 'native'; readonly run: Native; readonly args: readonly Node[] }
);

/** A call gives the value of its body, unless that returns. */
export interface FunctionNode {
  readonly kind: 'function';
  readonly name: string;
  readonly parameters: readonly (Parameter & { readonly variable: Variable })[];
  readonly body: Node;
}

export const NIL: Node = { kind: 'constant', value: null };

export const constant = (value: Value): Node => ({ kind: 'constant', value });
export const get = (variable: Variable, at?: Span): Node => ({ kind: 'get', variable, at });
export const set = (variable: Variable, value: Node): Node => ({ kind: 'set', variable, value });
export const leave = (label: Label): Node => ({ kind: 'leave', label });

export function block(body: readonly Node[], variables: readonly Variable[] = []): Node {
  return { kind: 'block', variables, body };
}

export function branch(test: Node, then: Node, otherwise = NIL): Node {
  return { kind: 'if', test, then, otherwise };
}

export function native(run: Native, args: readonly Node[], at?: Span): Node {
  return { kind: 'native', run, args, at };
}

/** Evaluates `value` once, for `use` to read as often as it likes. */
export function withTemporary(value: Node, use: (temporary: Node) => Node): Node {
  const variable: Variable = { name: '' };
  return block([set(variable, value), use(get(variable))], [variable]);
}

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'constant':
    case 'get':
    case 'isUnset':
    case 'leave':
      return [];
    case 'set':
    case 'guard':
    case 'return':
    case 'force':
      return [node.value];
    case 'statement':
    case 'loop':
    case 'labelled':
    case 'function':
      return [node.body];
    case 'and':
    case 'or':
    case 'binary':
      return [node.left, node.right];
    case 'block':
      return node.body;
    case 'if':
      return [node.test, node.then, node.otherwise];
    case 'not':
      return [node.operand];
    case 'index':
      return [node.target, node.key];
    case 'list':
      return node.items;
    case 'each':
      return [node.cursor, node.body];
    case 'try':
      return [node.body, node.handler];
    case 'finally':
      return [node.body, node.cleanup];
    case 'call':
      return [node.callee, ...node.args];
    case 'native':
      return node.args;
  }
}
