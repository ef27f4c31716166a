import { Char } from '../../lib/ascii.ts';
import { decimal } from '../../lib/bytes.ts';
import { fail, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { charLength, decodeChar } from '../../lib/utf8.ts';

const HELP = `Usage: rev [FILE]...
Reverse the characters of each line. No FILE, or -, means standard input.

Differences from GNU:
  A byte that is no character is reversed like one; util-linux stops there.
`;

function printReversed(start: usize, end: usize): void {
  const length = <i32>(end - start);
  let target = stdout.reserve(length) + length;
  stdout.length += length;
  for (let at = start; at < end;) {
    if (load<u8>(at) < 0x80) {
      store<u8>(--target, load<u8>(at++));
      continue;
    }
    decodeChar(at, end);
    target -= charLength;
    for (let index = 0; index < charLength; index++) store<u8>(target + index, load<u8>(at++));
  }
}

function reverseLines(input: Input): void {
  let count = 0;
  for (; input.nextLine(); count++) {
    printReversed(input.start, input.end);
    if (input.terminated) stdout.byte(Char.Newline);
  }
  if (!input.close()) fail(withReason(input.name + ': ' + decimal(count)));
}

export function main(): i32 {
  const names = parseOptions(HELP).operands;
  if (names.length == 0) names.push('-');
  for (let index = 0; index < names.length; index++) {
    const input = openInput(names[index]);
    if (input !== null) reverseLines(input);
    else fail(withReason('cannot open ' + names[index]));
  }
  return 0;
}
