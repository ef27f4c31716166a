import { type Lexicon, TextScanner } from '../../../syntax/scanner.ts';
import type { Word } from './ast.ts';
import type { Scope } from './scope.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  'if elsif else while loop for case break continue return'.split(' '),
);

export const NAME = /[A-Za-z_]\w*/y;
/** A sigil and the name after it. */
export const REFERENCE = /[~^`%][A-Za-z_]\w*|[~%]\d+|~\?/y;
export const INTERPOLATION = new RegExp(`#(?=\\{|${REFERENCE.source})`, 'y');

/** Where a word stands, which decides what ends it. A `bound` is in a subscript or a range. */
export type Place = 'statement' | 'item' | 'key' | 'bound' | 'default';

const NEVER_PLAIN = ` \\t\\r\\n;&|<>(){}"'\\\\`;

function plainPiece(enders: string): string {
  const character = `(?!${enders}${INTERPOLATION.source})[^${NEVER_PLAIN}[]`;
  // A glob's own brackets come whole, so that the second does not close a list.
  return `\\[[^${NEVER_PLAIN}#,[\\]]*\\]|\\[|${character}`;
}

function forEachPlace(pattern: (piece: string) => string): Readonly<Record<Place, RegExp>> {
  const until = (enders: string): RegExp => new RegExp(pattern(plainPiece(enders)), 'y');
  return {
    statement: until(''),
    item: until('[,\\]]|'),
    key: until('[,\\]:]|'),
    bound: until('[,\\]]|\\.\\.|'),
    default: until('->|'),
  };
}

/** The least piece of a bareword's own text, and a long stretch of it. */
export const PLAIN_PIECE = forEachPlace((piece) => piece);
export const PLAIN_TEXT = forEachPlace((piece) => `(?:${piece}){1,4096}`);

interface Context {
  readonly multiline: boolean;
  readonly place: Place;
  readonly scope: Scope;
  readonly inLoop: boolean;
}

const LEXICON: Lexicon<Context> = {
  name: NAME,
  // A keyword counts only at the start of a stage, so any may name a variable.
  keywords: new Set(),
  blanks: /(?:[ \t\r]|\\\r?\n)+/y,
  commentMark: ';;',
  skippable: /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|;;[^\n]*|\\?[^]/y,
  inBrackets: { multiline: true, place: 'statement' },
};

export class Scanner extends TextScanner<Context> {
  /** How many process substitutions have been met that no stage has yet claimed. */
  substitutions = 0;
  /** For the editor: the names that are bound anywhere. */
  readonly bound = new Map<string, 'variable' | 'function'>();
  /** For the editor: where the latest word starts and, in a call, the words before it. */
  lastWord: { readonly start: number; readonly earlier?: readonly Word[] } | undefined;

  constructor(text: string, scope: Scope) {
    super(text, LEXICON, { multiline: false, place: 'statement', scope, inLoop: false });
  }

  /** Whether a word's first piece, or a further one that is not in braces, starts at `at`. */
  hasPieceAt(at: number): boolean {
    return (
      /["'\\(#]/.test(this.text.charAt(at)) || this.peek(PLAIN_PIECE[this.context.place], at) !== undefined
    );
  }

  /** The name that comes next, if it is a whole word. */
  keyword(): string | undefined {
    const name = this.word();
    if (name === undefined) return undefined;
    const end = this.at + name.length;
    return this.text[end] === '(' || !this.hasPieceAt(end) ? name : undefined;
  }
}
