// Yok as it was written. Whether a form is allowed where it stands is for the checker to say.
import type { Span } from '../../../syntax/span.ts';

export interface Name extends Span {
  readonly text: string;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type Stream = 'stdin' | 'stdout' | 'stderr';

export interface Redirection {
  readonly stream: Stream;
  readonly operator: '=' | '=>' | '<=';
  readonly target: Expression | 'stdout' | 'stderr';
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly redirections: readonly Redirection[];
}

export interface Unquote extends Span {
  readonly kind: 'unquote';
  readonly name: Name;
}

/** Chains of operators are lists, so that a long one does not make a deep tree. */
export type Expression =
  | Call
  | Unquote
  | (Span &
      (
        | { readonly kind: 'text'; readonly parts: readonly (string | Name)[] }
        | { readonly kind: 'pattern'; readonly text: string }
        | { readonly kind: 'variable'; readonly name: Name }
        | { readonly kind: 'group' | 'quote' | 'negate'; readonly inner: Expression }
        | {
            readonly kind: 'slice';
            readonly subject: Expression;
            readonly from?: Expression;
            readonly to?: Expression;
          }
        | {
            readonly kind: 'arithmetic';
            readonly operands: readonly Expression[];
            readonly operators: readonly ArithmeticOperator[];
          }
        | {
            readonly kind: 'comparison';
            readonly operator: ComparisonOperator;
            readonly left: Expression;
            readonly right: Expression;
          }
        | { readonly kind: 'and' | 'or' | 'pipeline'; readonly operands: readonly Expression[] }
      ));

export interface Block extends Span {
  readonly statements: readonly Statement[];
}

export interface Catch extends Span {
  readonly variable?: Name;
  readonly body: Block;
}

export interface Arm {
  readonly comments: readonly string[];
  readonly patterns: readonly (Expression | 'anything')[];
  readonly body: Block;
}

export interface Import {
  readonly name: Name;
  readonly program: string;
}

export interface Definition {
  readonly kind: 'fn' | 'mx';
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly body: Block;
}

export type StatementForm =
  | Definition
  | { readonly kind: 'comment'; readonly text: string; readonly trailing: boolean }
  | { readonly kind: 'use'; readonly imports: readonly Import[] }
  | { readonly kind: 'let'; readonly name: Name; readonly value: Expression; readonly handler?: Catch }
  | { readonly kind: 'super'; readonly name: Name; readonly value?: Expression; readonly handler?: Catch }
  | {
      readonly kind: 'assign';
      readonly target: Expression;
      readonly value: Expression;
      readonly handler?: Catch;
    }
  | { readonly kind: 'step'; readonly target: Expression; readonly operator: '+' | '-' }
  | {
      readonly kind: 'run';
      readonly expression: Expression;
      readonly block?: Block;
      readonly handler?: Catch;
    }
  | {
      readonly kind: 'if';
      readonly branches: readonly { readonly condition: Expression; readonly body: Block }[];
      readonly otherwise?: Block;
    }
  | { readonly kind: 'while'; readonly condition: Expression; readonly body: Block }
  | { readonly kind: 'for'; readonly variable: Name; readonly source: Expression; readonly body: Block }
  | {
      readonly kind: 'switch';
      readonly subject: Expression;
      readonly arms: readonly Arm[];
      readonly closingComments: readonly string[];
    }
  | { readonly kind: 'return'; readonly value?: Expression; readonly code?: Expression }
  | { readonly kind: 'yield'; readonly value: Expression }
  | { readonly kind: 'break' | 'continue' }
  | { readonly kind: 'assert'; readonly condition: Expression; readonly message?: Expression }
  | { readonly kind: 'sh'; readonly code: string }
  | { readonly kind: 'test'; readonly name: string; readonly body: Block }
  | { readonly kind: 'quote'; readonly body: Block };

export type Statement = StatementForm & Span & { readonly blankBefore: boolean };
export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };
