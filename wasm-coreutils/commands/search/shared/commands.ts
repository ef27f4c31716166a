// What find and xargs both do with the commands that they start.

import { code, toLower } from '../../../lib/ascii.ts';
import { Input } from '../../../lib/input.ts';
import { printError } from '../../../lib/output.ts';

/** The usual size of a command line, counting a NUL after each word. */
export const COMMAND_BYTES = 128 << 10;

export function sizeOfWords(words: string[]): i32 {
  let size = 0;
  for (let index = 0; index < words.length; index++) size += words[index].length + 1;
  return size;
}

/** `word` with each `marker` replaced. */
export function fillIn(word: string, marker: string, value: string): string {
  if (marker == '') return word;
  let filled = '';
  let from = 0;
  for (let at = word.indexOf(marker); at >= 0; at = word.indexOf(marker, from)) {
    filled += word.substring(from, at) + value;
    from = at + marker.length;
  }
  return filled + word.substring(from);
}

export function confirm(question: string, answers: Input): bool {
  printError(question);
  return answers.nextLine() && answers.length > 0 && toLower(load<u8>(answers.start)) == code('y');
}
