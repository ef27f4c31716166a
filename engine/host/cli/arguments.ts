import type { LanguageName } from '../api.ts';
import { checkedLanguage } from '../client/options.ts';
import { CliError } from './usage.ts';

export interface Invocation {
  readonly lang?: LanguageName;
  readonly copies: readonly string[];
  /** From `-c`. With neither this nor a file, it is a prompt. */
  readonly source?: string;
  readonly file?: string;
  readonly args: readonly string[];
}

/** Options end at the script: what follows is the script's own. */
export function parseArguments(words: readonly string[]): Invocation | 'help' | 'version' {
  const rest = [...words];
  const copies: string[] = [];
  let lang: LanguageName | undefined;

  while (/^-./.test(rest[0] ?? '')) {
    const [word] = rest.splice(0, 1);
    if (word === '--') break;
    if (word === '--help' || word === '-h') return 'help';
    if (word === '--version') return 'version';
    const option = /^(-c$|--lang|--copy)(?:=(.*))?$/s.exec(word);
    if (!option) throw new CliError(`unknown option '${word}'; try 'tidepool --help'`);
    const value = option[2] ?? rest.shift();
    if (value === undefined) throw new CliError(`option '${word}' needs a value`);
    if (option[1] === '-c') return { lang, copies, source: value, args: rest };
    if (option[1] === '--copy') copies.push(value);
    else lang = checkedLanguage(value === 'bash' ? 'sh' : value);
  }
  return { lang, copies, file: rest[0], args: rest.slice(1) };
}
