// Regular expressions, compiled once, and the effects of IGNORECASE.

import { Regex, Syntax } from '../../../lib/regex/regex.ts';
import { fatal, report } from '../base/messages.ts';
import { Cell, Kind } from './cell.ts';
import { changeCase, isUtf8 } from './characters.ts';
import { Table } from './table.ts';
import { Text } from './text.ts';

/** Each holds automata, so there is an end to how many computed patterns are kept. */
const MOST_COMPUTED = 500;

let ignoresCase = false;

export function setIgnoreCase(value: bool): void {
  ignoresCase = value;
}

function compile(source: Text, anyCase: bool): Regex {
  return new Regex(
    source.start,
    source.length,
    Syntax.Awk | (isUtf8 ? Syntax.Utf8 : 0) | (anyCase ? Syntax.IgnoreCase : 0),
  );
}

export class Pattern {
  readonly exact: Regex;
  private anyCase: Regex | null = null;

  constructor(private readonly source: Text) {
    this.exact = compile(source, false);
  }

  get regex(): Regex {
    if (!ignoresCase) return this.exact;
    if (!this.anyCase) this.anyCase = compile(this.source, true);
    return this.anyCase!;
  }

  /** Null if there is none. */
  get problem(): string | null {
    return this.exact.error == '' ? null : this.exact.error + ': /' + this.source.toString() + '/';
  }
}

const literals: Pattern[] = [];
const computed: Pattern[] = [];
/** From the text of a pattern to its index in `computed`. */
const computedIndexes = new Table();

export function literalPattern(source: Text): Cell {
  const pattern = new Pattern(source);
  const problem = pattern.problem;
  if (problem !== null) report(problem);
  return new Cell().setNumber(literals.push(pattern) - 1).hold(Kind.Regex, source);
}

export function patternOf(value: Cell): Pattern {
  if (value.kind == Kind.Regex) return literals[<i32>value.number];
  const known = computedIndexes.find(value);
  if (known) return computed[<i32>known.number];
  if (computed.length == MOST_COMPUTED) {
    computed.length = 0;
    computedIndexes.clear();
  }
  const pattern = new Pattern(value.toText());
  const problem = pattern.problem;
  if (problem !== null) fatal('invalid regexp: ' + problem);
  computedIndexes.element(value).setNumber(computed.push(pattern) - 1);
  return pattern;
}

export function matches(subject: Cell, pattern: Cell): bool {
  const text = subject.toText();
  return patternOf(pattern).regex.test(text.start, text.length);
}

/** The form in which a text is compared and searched. */
export function folded(text: Text): Text {
  return ignoresCase ? changeCase(text, false) : text;
}
