import { type Lexicon, TextScanner } from '../../../syntax/scanner.ts';
import type { Span } from '../../../syntax/span.ts';

export const KEYWORDS: ReadonlySet<string> = new Set(
  'func return var if else while for in cd try print println nil true false int float str bool'.split(' '),
);

interface Context {
  readonly multiline: boolean;
}

const LEXICON: Lexicon<Context> = {
  name: /[A-Za-z_]\w*/y,
  keywords: KEYWORDS,
  blanks: /[ \t\r]+/y,
  commentMark: '#',
  skippable: /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(?:#|\$>)[^\n]*|[^]/y,
  inBrackets: { multiline: true },
};

/** The text after a `$>`, and each `${…}` in it. */
export interface CommandLine extends Span {
  readonly insertions: Span[];
}

export class Scanner extends TextScanner<Context> {
  /** For the editor: what sh is to read, and the names that are declared anywhere. */
  readonly commandLines: CommandLine[] = [];
  readonly declared = new Map<string, 'variable' | 'function'>();

  constructor(text: string) {
    super(text, LEXICON, { multiline: false });
  }
}
