import type { Name } from '../../../syntax/scanner.ts';
import type { Span } from '../../../syntax/span.ts';

export type Cast = 'int' | 'float' | 'str' | 'bool';

type AnyExpression = Span &
  (
    | { readonly kind: 'literal'; readonly value: null | boolean | string }
    | { readonly kind: 'int' | 'float'; readonly value: number }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'list' | 'tuple'; readonly items: readonly Expression[] }
    | { readonly kind: 'dict'; readonly entries: readonly (readonly [string, Expression])[] }
    | { readonly kind: 'func'; readonly parameters: readonly Name[]; readonly body: Block }
    | { readonly kind: 'cast'; readonly type: Cast; readonly operand: Expression }
    | { readonly kind: 'not' | 'negate' | 'try'; readonly operand: Expression }
    | {
        readonly kind: 'binary';
        readonly operator: string;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: 'choice';
        readonly test: Expression;
        readonly then: Expression;
        readonly otherwise: Expression;
      }
    | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Expression[] }
    | { readonly kind: 'index'; readonly target: Expression; readonly key: Expression }
    | {
        readonly kind: 'slice';
        readonly target: Expression;
        readonly from?: Expression;
        readonly to?: Expression;
      }
    | { readonly kind: 'member'; readonly target: Expression; readonly member: Name }
    | Command
  );

export type Expression<Kind = string> = AnyExpression & { readonly kind: Kind };

/** It stands only as a statement, or as the right side of a declaration or an assignment to names. */
export interface Command extends Span {
  readonly kind: 'command';
  readonly isTried: boolean;
  /** Text for sh, and the expressions that go between. */
  readonly parts: readonly (string | Expression)[];
}

/** One `if` or `else if`. Its span is its header's. */
export interface Branch extends Span {
  readonly test: Expression;
  readonly body: Block;
}

type AnyStatement = Span &
  (
    | { readonly kind: 'declare' | 'assign'; readonly names: readonly Name[]; readonly value: Expression }
    /** An assignment to an element, or with an operator. */
    | {
        readonly kind: 'update';
        readonly target: Expression;
        readonly operator?: string;
        readonly value: Expression;
      }
    | { readonly kind: 'print' | 'return'; readonly value?: Expression }
    | { readonly kind: 'if'; readonly branches: readonly Branch[]; readonly otherwise?: Block }
    | { readonly kind: 'while' | 'cd'; readonly head: Expression; readonly body: Block }
    | { readonly kind: 'for'; readonly variable: Name; readonly head: Expression; readonly body: Block }
    | { readonly kind: 'expression'; readonly value: Expression }
  );

export type Statement<Kind = string> = AnyStatement & { readonly kind: Kind };

export type Block = readonly Statement[];
