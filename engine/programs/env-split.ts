// The small language of `env -S`, which gives a `#!` line more than one argument.
import { Failure } from './lib/errors.ts';

const ESCAPES = new Map([
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
  ['_', ' '],
  ...Array.from('"#$\'\\', (character): [string, string] => [character, character]),
]);

export function splitString(text: string, env: ReadonlyMap<string, string>): string[] {
  const words: string[] = [];
  let quote = '';
  let isInWord = false;
  const append = (piece: string): void => {
    words.push((isInWord ? words.pop() : '') + piece);
    isInWord = true;
  };

  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if ((character === '"' || character === "'") && (quote === '' || quote === character)) {
      quote = quote === '' ? character : '';
      append('');
    } else if (quote === '' && /[ \t\n\v\f\r]/.test(character)) {
      isInWord = false;
    } else if (character === '#' && !isInWord) {
      return words;
    } else if (character === '$' && quote !== "'") {
      const match = /^\$\{([A-Za-z_]\w*)\}/.exec(text.slice(at));
      if (!match) throw new Failure(`only \${VARNAME} expansion is supported, error at: ${text.slice(at)}`);
      const value = env.get(match[1]);
      if (value !== undefined) append(value);
      at += match[0].length - 1;
    } else if (character === '\\' && (quote !== "'" || /['\\]/.test(text[at + 1] ?? ''))) {
      const letter = text[++at];
      if (letter === undefined) throw new Failure('invalid backslash at end of string in -S');
      if (letter === 'c' && quote !== '')
        throw new Failure("'\\c' must not appear in double-quoted -S string");
      if (letter === 'c') return words;
      const escaped = ESCAPES.get(letter);
      if (escaped === undefined) throw new Failure(`invalid sequence '\\${letter}' in -S`);
      if (letter === '_' && quote === '') isInWord = false;
      else append(escaped);
    } else {
      append(character);
    }
  }
  if (quote !== '') throw new Failure('no terminating quote in -S string');
  return words;
}
