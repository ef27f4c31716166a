import { Char, code, toLower } from './ascii.ts';
import { read } from './descriptors.ts';
import { printError } from './output.ts';
import { programName } from './process.ts';

/** Asks on standard error, and reads one line of standard input: yes if it starts with y. */
export function ask(question: string): bool {
  printError(programName + ': ' + question + '? ');
  const byte = memory.data(1);
  let first = -1;
  while (read(0, byte, 1) == 1 && load<u8>(byte) != Char.Newline) {
    if (first < 0) first = load<u8>(byte);
  }
  return toLower(first) == code('y');
}
