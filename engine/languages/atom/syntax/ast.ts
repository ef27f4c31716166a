import type { Span } from '../../../syntax/span.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type OrderOperator = '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | OrderOperator | '=' | '!=';
export type LogicalOperator = 'and' | 'nand' | 'or' | 'nor';

/** Each holds the span from the start of its subject. `t@name` is an index. */
export type Suffix = Span &
  (
    { readonly kind: 'call'; readonly args: readonly Node[] } | { readonly kind: 'index'; readonly key: Node }
  );

/** Chains are lists, so that a long one does not make a deep tree. */
export type Form =
  | { readonly kind: 'constant'; readonly value: null | boolean | number | string }
  | { readonly kind: 'float' | 'size'; readonly value: number }
  | { readonly kind: 'root' }
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'group' | 'not' | 'negate'; readonly inner: Node }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'table'; readonly keys: readonly string[]; readonly values: readonly Node[] }
  | { readonly kind: 'block'; readonly statements: readonly Node[] }
  | { readonly kind: 'define'; readonly name: string; readonly value: Node }
  | {
      readonly kind: 'lambda';
      readonly isMacro: boolean;
      readonly parameters: readonly string[];
      readonly body: Node;
      /** Every name that is read anywhere in the body. */
      readonly reads: ReadonlySet<string>;
    }
  /** `c ? a : b` too. A block among the results makes no scope unless `scoped`. */
  | {
      readonly kind: 'if';
      readonly branches: readonly { readonly condition: Node; readonly result: Node }[];
      readonly otherwise?: Node;
      readonly scoped: boolean;
    }
  | { readonly kind: 'while'; readonly condition: Node; readonly body: Node }
  | { readonly kind: 'for'; readonly name: string; readonly source: Node; readonly body: Node }
  | {
      readonly kind: 'binary';
      readonly operands: readonly Node[];
      readonly operators: readonly BinaryOperator[];
    }
  | {
      readonly kind: 'logical';
      readonly operands: readonly Node[];
      readonly operators: readonly LogicalOperator[];
    }
  | { readonly kind: 'range'; readonly from: Node; readonly to: Node }
  | { readonly kind: 'postfix'; readonly subject: Node; readonly suffixes: readonly Suffix[] }
  | { readonly kind: 'command'; readonly head: Node; readonly args: readonly Node[] };

export type Node = Form & Span;
export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };
