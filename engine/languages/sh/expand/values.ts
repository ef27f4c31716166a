// What expansions give, and how parameter expansion reaches back to the words that are its operands.
import type { Key } from '../state/arrays.ts';
import type { Integer } from '../state/integer.ts';
import type { Shell } from '../state/shell.ts';
import type { Step } from '../state/step.ts';
import type { Word } from '../syntax/ast.ts';

export type Expander<T> = (shell: Shell) => Step<T>;
export type SubscriptExpander = (shell: Shell, associative: boolean) => Step<Key>;

/** The items of `$@` or `${name[@]}`, or with `star` those of `$*` or `${name[*]}`. */
export class List {
  readonly items: readonly string[];
  readonly star: boolean;

  constructor(items: readonly string[], star: boolean) {
    this.items = items;
    this.star = star;
  }
}

/** Undefined for what is unset. */
export type Found = string | List | undefined;

/** The word of `${name-word}` or `${name+word}` takes the parameter's place, with its own quoting. */
export const USE_OPERAND = Symbol('use operand');
export type Outcome = Found | typeof USE_OPERAND;

export interface Operands {
  /** Whether the parameter stands between double quotes. */
  readonly quoted: boolean;
  text(word: Word): Expander<string>;
  escaped(word: Word, escape: (text: string) => string): Expander<string>;
  integer(word: Word): Expander<Integer>;
  subscript(text: string): SubscriptExpander;
  prompt(shell: Shell, text: string): Step<string>;
}

export function mapValue(value: Found, change: (item: string) => string): Found {
  if (value instanceof List) return new List(value.items.map(change), value.star);
  return value === undefined ? value : change(value);
}
