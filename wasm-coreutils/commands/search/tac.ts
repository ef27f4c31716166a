import { ByteBuffer, compareBytes } from '../../lib/bytes.ts';
import { die, fail, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { Regex, regexOrDie, Syntax } from '../../lib/regex/regex.ts';

const HELP = `Usage: tac [OPTION]... [FILE]...
Copy each FILE to standard output, last line first. No FILE, or -, means standard input.

  -b, --before             a separator belongs to the record after it
  -r, --regex              the separator is a regular expression
  -s, --separator=STRING   records end in STRING instead of a newline
`;

/** Finds separators from the end backwards. */
class Separator {
  start: usize = 0;
  end: usize = 0;
  private readonly literal: ByteBuffer = new ByteBuffer();
  private regex: Regex | null = null;

  constructor(text: string, isRegex: bool) {
    this.literal.text(text);
    if (text == '') die('separator cannot be empty');
    const flags = Syntax.Emacs | Syntax.Multiline | Syntax.Anchored;
    if (isRegex) this.regex = regexOrDie(new Regex(this.literal.start, text.length, flags));
  }

  /** Moves to the last one that starts before `limit`, and ends by it. */
  findLast(data: usize, limit: usize): bool {
    const regex = this.regex;
    const bytes = this.literal.start;
    const length = this.literal.length;
    for (let at = limit; at-- > data;) {
      if (regex !== null) {
        if (!regex.find(data, <i32>(limit - data), <i32>(at - data))) continue;
        this.end = data + regex.end;
      } else {
        if (load<u8>(at) != load<u8>(bytes) || at + length > limit) continue;
        if (compareBytes(at, length, bytes, length) != 0) continue;
        this.end = at + length;
      }
      this.start = at;
      return true;
    }
    return false;
  }
}

function printReversed(data: usize, end: usize, separator: Separator, isBefore: bool): void {
  for (let limit = end; separator.findLast(data, limit); limit = separator.start) {
    const recordStart = isBefore ? separator.start : separator.end;
    stdout.range(recordStart, end);
    end = recordStart;
    pace();
  }
  stdout.range(data, end);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const given = options.value('-s', '\n');
  const text = given == '' && !options.has('-r') ? '\0' : given;
  const separator = new Separator(text, options.has('-r'));
  if (options.operands.length == 0) options.operands.push('-');
  for (let index = 0; index < options.operands.length; index++) {
    const name = options.operands[index];
    const input = openInput(name);
    if (input === null) {
      fail(withReason('failed to open ' + quoteName(name) + ' for reading'));
      continue;
    }
    if (input.nextAll()) printReversed(input.start, input.end, separator, options.has('-b'));
    if (!input.close()) fail(withReason(quoteIfNeeded(name) + ': read error'));
  }
  return 0;
}
