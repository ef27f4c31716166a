// The options and numeric operands of builtins.
import { BuiltinError, UsageError } from '../state/errors.ts';
import { parseDecimal } from '../state/integer.ts';

export class Flags {
  /** Each letter with its value, in the order in which they were last given. */
  readonly given = new Map<string, string>();
  /** Every option as it came, for those that may be repeated. */
  readonly all: [letter: string, value: string, sign: string][] = [];
  /** The letters that followed a `+`. */
  removed = '';
  operands: string[] = [];

  has(letter: string): boolean {
    return this.given.has(letter);
  }

  value(letter: string): string | undefined {
    return this.given.get(letter);
  }

  /** Which of these rivals was given last. */
  last(letters: string): string | undefined {
    return [...this.given.keys()].findLast((letter) => letters.includes(letter));
  }
}

/** In `spec` a colon follows each letter that takes a value, and a leading `+` allows `+x` beside `-x`. */
export function readFlags(argv: readonly string[], spec: string): Flags {
  const flags = new Flags();
  let index = 1;
  for (; index < argv.length; index++) {
    const word = argv[index];
    const sign = word[0];
    if (word.length < 2 || (sign !== '-' && !(sign === '+' && spec[0] === '+'))) break;
    if (word === '--help') throw new UsageError(word);
    if (word === '--') {
      index++;
      break;
    }
    for (let at = 1; at < word.length; at++) {
      const letter = word[at];
      const place = letter === ':' || letter === '+' ? -1 : spec.indexOf(letter);
      if (place < 0) throw new UsageError(`${sign}${letter}: invalid option`);
      let value = '';
      if (spec[place + 1] === ':') {
        value = at + 1 < word.length ? word.slice(at + 1) : argv[++index];
        if (value === undefined) throw new UsageError(`${sign}${letter}: option requires an argument`);
        at = word.length;
      }
      flags.all.push([letter, value, sign]);
      flags.given.delete(letter);
      if (sign === '+') flags.removed += letter;
      else flags.given.set(letter, value);
    }
  }
  flags.operands = argv.slice(index);
  return flags;
}

/** A count that is not negative. `problem` says what a bad one is. */
export function countOf(text: string, problem: string): number {
  const count = parseDecimal(text);
  if (count === undefined || count < 0) throw new BuiltinError(`${text}: ${problem}`);
  return Number(count);
}

export function notAnIdentifier(text: string): string {
  return `\`${text}': not a valid identifier`;
}
