// The parser's state. Egg has no separate lexer, because what a character means depends on whether it stands in
// a command or in an expression. The grammar's functions match text here, and so record the editor's tokens.
import { type Lexicon, TextScanner } from '../../../syntax/scanner.ts';
import type { Statement } from './ast.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  `and as assert break catch class const continue do elif else false finally fn for if import in loop nil not or
   ret return say throw true try var warn while with xor`.split(/\s+/),
);

export const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;

/** What a name at a command position is, where it is declared at the top level. */
export type NameKind = 'variable' | 'function' | 'class' | 'module';

/** An expression that may turn out to be the body of an implicit lambda. */
export interface HoleOwner {
  /** An owner gives way to an enclosing one of a higher rank. */
  readonly rank: number;
  readonly start: number;
  hasHoles: boolean;
  readonly reads: Set<string>;
}

export interface Context {
  /** Inside brackets a newline is a blank. */
  readonly multiline: boolean;
  /** Before a statement's block, or directly inside an index. */
  readonly place?: 'head' | 'index';
  /** In a `->` lambda, which ends at `|`. */
  readonly inLambda?: boolean;
  /** In a pipeline's later stage, or right of `&&` or `||`: a lambda, or `say`, ends at the next of those. */
  readonly inStage?: boolean;
  readonly inChain?: boolean;
  readonly owner?: HoleOwner;
}

const LEXICON: Lexicon<Context> = {
  name: NAME,
  keywords: KEYWORDS,
  blanks: /(?:[ \t\r]|\\\r?\n)+/y,
  commentMark: '#',
  skippable: /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*|[^]/y,
  inBrackets: { multiline: true, place: undefined, inLambda: false, inStage: false, inChain: false },
};

export class Scanner extends TextScanner<Context> {
  /** The top level's names so far, after those that are hoisted. */
  readonly names: Map<string, NameKind>;
  readonly imports: Statement<'import'>[] = [];
  /** The names that an assignment may give a value of another kind: arithmetic never makes a function. */
  readonly assigned = new Set<string>();

  constructor(text: string, names: Map<string, NameKind>) {
    super(text, LEXICON, { multiline: false });
    this.names = names;
  }
}
