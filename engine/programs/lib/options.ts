// GNU's getopt_long, over the options that a help text declares.
import { quoted, UsageError } from './errors.ts';
import type { OptionHelp } from './help.ts';

export interface GivenOption {
  /** The option's last declared name, without its dashes: the long one, if it has one. */
  readonly name: string;
  /** The declared name that was typed, with its dashes. */
  readonly spelling: string;
  readonly value?: string;
  /** The index of the first word after it. */
  readonly next: number;
}

export class Arguments {
  /** In the order given. */
  readonly options: GivenOption[] = [];
  readonly operands: string[] = [];

  has(name: string): boolean {
    return this.options.some((option) => option.name === name);
  }

  /** The last value given. */
  value(name: string): string | undefined {
    return this.values(name).at(-1);
  }

  values(name: string): string[] {
    return this.options.flatMap((option) => (option.name === name ? (option.value ?? []) : []));
  }

  /** Of options that override each other, the one given last. */
  lastOf(...names: string[]): string | undefined {
    return this.options.findLast((option) => names.includes(option.name))?.name;
  }

  /** Refuses operands past the first `most`. */
  allowOperands(most: number): void {
    if (this.operands.length > most) throw new UsageError(`extra operand ${quoted(this.operands[most])}`);
  }
}

const nameOf = (option: OptionHelp): string => (option.names.at(-1) ?? '').replace(/^--?/, '');

/** A long option by its whole name, or by a start that only it has. Gives it with that whole name. */
function findLong(declared: readonly OptionHelp[], typed: string, word: string): [OptionHelp, string] {
  const matches = declared.flatMap((option) =>
    option.names.filter((name) => name.startsWith(typed)).map((name): [OptionHelp, string] => [option, name]),
  );
  const exact = matches.find(([, name]) => name === typed);
  if (exact) return exact;
  if (matches.length === 0) throw new UsageError(`unrecognized option '${word}'`);
  if (matches.every(([option]) => option === matches[0][0])) return matches[0];
  const possibilities = matches.map(([, name]) => `'${name}'`).join(' ');
  throw new UsageError(`option '${word}' is ambiguous; possibilities: ${possibilities}`);
}

/** With `inOrder`, the first operand ends the options, as for a command that runs another. */
export function parseArguments(
  words: readonly string[],
  declared: readonly OptionHelp[],
  inOrder = false,
): Arguments {
  const parsed = new Arguments();
  let next = 0;
  const takeValue = (complaint: string): string => {
    if (next >= words.length) throw new UsageError(complaint);
    return words[next++];
  };

  const readLong = (word: string): void => {
    const [typed] = word.split('=', 1);
    const [option, name] = findLong(declared, typed, word);
    let value = typed === word ? undefined : word.slice(typed.length + 1);
    if (option.value === 'required') value ??= takeValue(`option '${name}' requires an argument`);
    if (option.value === 'none' && value !== undefined) {
      throw new UsageError(`option '${name}' doesn't allow an argument`);
    }
    parsed.options.push({ name: nameOf(option), spelling: name, value, next });
  };

  const readShorts = (letters: string[]): void => {
    for (let letter = letters.shift(); letter !== undefined; letter = letters.shift()) {
      const option = declared.find(({ names }) => names.includes(`-${letter}`));
      if (!option) throw new UsageError(`invalid option -- '${letter}'`);
      let value = option.value !== 'none' && letters.length > 0 ? letters.splice(0).join('') : undefined;
      if (option.value === 'required') value ??= takeValue(`option requires an argument -- '${letter}'`);
      parsed.options.push({ name: nameOf(option), spelling: `-${letter}`, value, next });
    }
  };

  while (next < words.length) {
    const word = words[next++];
    if (word === '--') break;
    if (word.startsWith('--')) readLong(word);
    else if (/^-./s.test(word)) readShorts(Array.from(word.slice(1)));
    else if (parsed.operands.push(word) && inOrder) break;
    if (parsed.options.at(-1)?.name === 'help') return parsed;
  }
  for (const word of words.slice(next)) parsed.operands.push(word);
  return parsed;
}
