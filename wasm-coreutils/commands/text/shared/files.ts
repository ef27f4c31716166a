// For commands that cannot go on without their file.

import { die, withReason } from '../../../lib/errors.ts';
import { Input, openInput } from '../../../lib/input.ts';
import { Options } from '../../../lib/options.ts';
import { quoteIfNeeded } from '../../../lib/quote.ts';

export function openOrDie(name: string): Input {
  const input = openInput(name);
  if (input === null) die(withReason(quoteIfNeeded(name)));
  return input!;
}

/** The one file that the command line may name, or standard input. */
export function openOnlyOperand(options: Options): Input {
  options.expectOperands(0, 1);
  return openOrDie(options.operands.length > 0 ? options.operands[0] : '-');
}

export function closeOrDie(input: Input): void {
  if (!input.close()) die(withReason('read error'));
}
