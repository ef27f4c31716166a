import type { Variable } from '../../../runtime/ir.ts';
import type { Span } from '../../../syntax/span.ts';
import type { Scope } from './scope.ts';

export type Sigil = '~' | '^' | '`' | '%';

/** Text as it was written. Only where it is not quoted can it be a glob. */
export interface Plain {
  readonly kind: 'plain';
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface Parameter {
  readonly variable: Variable;
  readonly isRest: boolean;
  readonly fallback?: Word;
}

type AnyWord = Span &
  (
    | { readonly kind: 'literal'; readonly value: null | boolean | number; readonly spelling: string }
    /** Pieces that join as a str. A bareword has no quotes, and no piece but text and interpolations. */
    | { readonly kind: 'text'; readonly pieces: readonly (Plain | Word)[]; readonly isBare: boolean }
    | { readonly kind: 'home' }
    | { readonly kind: 'variable'; readonly sigil: Sigil; readonly name: string; readonly scope: Scope }
    | { readonly kind: 'index'; readonly target: Word; readonly key: Word }
    | { readonly kind: 'slice'; readonly target: Word; readonly first?: Word; readonly last?: Word }
    | { readonly kind: 'splat'; readonly list: Word }
    | { readonly kind: 'list'; readonly items: readonly Word[] }
    /** Keys and values in turn. */
    | { readonly kind: 'map'; readonly items: readonly Word[] }
    /** The first, the last, and perhaps the step. */
    | { readonly kind: 'range'; readonly items: readonly Word[] }
    | {
        readonly kind: 'lambda';
        readonly name: string;
        readonly parameters: readonly Parameter[];
        readonly scope: Scope;
        readonly body: Block;
      }
    | { readonly kind: 'parentheses'; readonly body: Block }
    | { readonly kind: 'substitution'; readonly direction: '<' | '>'; readonly body: Block }
  );

export type Word<Kind = string> = AnyWord & { readonly kind: Kind };

export interface Redirection {
  readonly operator: string;
  readonly target: Word;
}

export interface Pattern {
  readonly isRegex: boolean;
  readonly word: Word;
}

type AnyStatement = Span &
  (
    | { readonly kind: 'assign'; readonly variable: Variable; readonly value: Operand }
    | { readonly kind: 'store'; readonly place: Word<'index'>; readonly value: Operand }
    | { readonly kind: 'job'; readonly body: Statement }
    | {
        readonly kind: 'chain';
        readonly first: Statement;
        readonly rest: readonly (readonly ['&&' | '||', Statement])[];
      }
    | { readonly kind: 'not'; readonly body: Statement }
    | { readonly kind: 'break' | 'continue' }
    | { readonly kind: 'return'; readonly value?: Operand }
    /** Of two stages or more. */
    | { readonly kind: 'pipeline'; readonly stages: readonly Statement[] }
    | { readonly kind: 'redirected'; readonly body: Statement; readonly redirections: readonly Redirection[] }
    /** A stage with a `<(…)` or a `>(…)`, which lasts as long as it does. */
    | { readonly kind: 'substituting'; readonly body: Statement }
    | { readonly kind: 'value'; readonly word: Word }
    | { readonly kind: 'call'; readonly words: readonly Word[]; readonly scope: Scope }
    | {
        readonly kind: 'operator';
        readonly name: string;
        readonly args: readonly Word[];
        readonly scope: Scope;
      }
    | { readonly kind: 'match'; readonly subject: Word; readonly regex: Word; readonly scope: Scope }
    | { readonly kind: 'read'; readonly variables: readonly Variable[] }
    /** `variable` is there if the name was bound before, and so would hide the environment's value. */
    | {
        readonly kind: 'export';
        readonly entries: readonly {
          readonly name: string;
          readonly value: Word;
          readonly variable?: Variable;
        }[];
      }
    | { readonly kind: 'group'; readonly body: Block }
    | {
        readonly kind: 'if';
        readonly branches: readonly { readonly test: Block; readonly body: Block }[];
        readonly otherwise: Block;
      }
    | { readonly kind: 'loop'; readonly test?: Block; readonly body: Block }
    | {
        readonly kind: 'for';
        readonly variable: Variable;
        readonly words: readonly Word[];
        readonly body: Block;
      }
    | {
        readonly kind: 'case';
        readonly subject: Word;
        readonly arms: readonly { readonly patterns: readonly Pattern[]; readonly body: Block }[];
        readonly otherwise: Block;
        readonly scope: Scope;
      }
  );

export type Statement<Kind = string> = AnyStatement & { readonly kind: Kind };

export type Block = readonly Statement[];

/** What follows `=` or `return`. Anything longer than a word stands here in parentheses. */
export type Operand = Word | Statement<'job'>;

/** The text of a bareword with no interpolation. */
export function bareText(word: Word): string | undefined {
  if (word.kind !== 'text' || !word.isBare || !word.pieces.every((piece) => piece.kind === 'plain'))
    return undefined;
  return word.pieces.map(({ text }) => text).join('');
}
