// The parser's front door. Each function throws ParseError.
import { Source } from '../../../syntax/span.ts';
import type { ArrayElement, Command, Word } from './ast.ts';
import { readLine, readList } from './commands.ts';
import { Scanner, type ParseOptions } from './scanner.ts';
import { readElements } from './simple.ts';
import { readWord, type Mode } from './words.ts';

const LENIENT: ParseOptions = { extglob: true };

/** Pass it to `readLine` until that gives nothing. */
export function openScript(source: Source, options: ParseOptions = LENIENT): Scanner {
  return new Scanner(source, options, readList);
}

/** Every line of a text at once. */
export function parseScript(source: Source, options?: ParseOptions): Command[] {
  const scanner = openScript(source, options);
  const commands: Command[] = [];
  for (let line = readLine(scanner); line; line = readLine(scanner)) commands.push(line);
  return commands;
}

/** Text that is expanded at run time, such as a subscript, a prompt or a here-document. */
export function parseWord(text: string, mode: Mode, line = 1): Word {
  return readWord(openScript(new Source('', text, line)), mode);
}

/** The `(…)` of an array assignment that was given as a string. */
export function parseElements(text: string): ArrayElement[] {
  const scanner = openScript(new Source('', text));
  const elements = readElements(scanner);
  if (!scanner.atEnd) scanner.unexpected();
  return elements;
}
