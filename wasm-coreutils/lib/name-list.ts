import { Char } from './ascii.ts';
import { die, dieOfUsage, withReason } from './errors.ts';
import { openInput } from './input.ts';
import { Options } from './options.ts';
import { quoteIfNeeded, quoteName } from './quote.ts';

/** The file names that --files0-from gives in place of operands. Some may be empty. */
export function readNameList(options: Options): string[] {
  if (options.operands.length > 0) {
    const extra = 'extra operand ' + quoteName(options.operands[0]);
    dieOfUsage(extra + '\nfile operands cannot be combined with --files0-from');
  }
  const path = options.value('--files0-from');
  const opened = openInput(path);
  if (opened === null) die(withReason('cannot open ' + quoteName(path) + ' for reading'));
  const input = opened!;
  const names: string[] = [];
  input.delimiter = Char.Nul;
  while (input.nextLine()) names.push(input.text());
  if (!input.close()) die(withReason(quoteIfNeeded(path) + ': read error'));
  if (path == '-' && names.includes('-'))
    die("when reading file names from stdin, no file name of '-' allowed");
  return names;
}
