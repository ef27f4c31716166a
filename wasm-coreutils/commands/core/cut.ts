import { Char } from '../../lib/ascii.ts';
import { byteAt, findByte } from '../../lib/bytes.ts';
import { dieOfUsage } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { complementRanges, parseRanges, Range } from '../../lib/ranges.ts';

const HELP = `Usage: cut OPTION... [FILE]...
Print chosen parts of each line. No FILE, or -, means standard input.

  -b, --bytes=LIST       choose these bytes
  -c, --characters=LIST  the same as -b
  -f, --fields=LIST      choose these fields; a line with no delimiter is printed whole
  -d, --delimiter=CHAR   fields are separated by CHAR, not by a tab
  -s, --only-delimited   leave out lines with no delimiter
  -n                     no effect
      --complement       choose what LIST does not
      --output-delimiter=TEXT  put TEXT between the parts
  -z, --zero-terminated  lines end in NUL, not newline

A LIST is N, N-M, N- or -M, or several of them separated by commas. Counting starts at 1.
`;

let ranges: Range | null = null;
let byFields = false;
let onlyDelimited = false;
let delimiter: i32 = Char.Tab;
let lineEnding: i32 = Char.Newline;
let separator = '';

function cutBytes(start: usize, end: usize): void {
  const length = <i32>(end - start);
  let range: Range | null = ranges;
  while (range !== null) {
    if (range.first > length) break;
    if (range !== ranges) stdout.text(separator);
    stdout.range(start + range.first - 1, start + min(range.last, length));
    range = range.next;
  }
  stdout.byte(lineEnding);
}

function cutFields(start: usize, end: usize): void {
  let fieldEnd = findByte(start, end, delimiter);
  if (fieldEnd == end) {
    if (onlyDelimited) return;
    stdout.range(start, end);
    return stdout.byte(lineEnding);
  }
  let printed = false;
  let range: Range | null = ranges;
  for (let field = 1; range !== null; field++) {
    if (field >= range.first) {
      if (printed) stdout.text(separator);
      stdout.range(start, fieldEnd);
      printed = true;
      if (field == range.last) range = range.next;
    }
    if (fieldEnd == end) break;
    start = fieldEnd + 1;
    fieldEnd = findByte(start, end, delimiter);
  }
  stdout.byte(lineEnding);
}

function cutLines(start: usize, end: usize): void {
  while (start < end) {
    const lineEnd = findByte(start, end, lineEnding);
    if (byFields) cutFields(start, lineEnd);
    else cutBytes(start, lineEnd);
    start = lineEnd + 1;
  }
}

function cut(input: Input): void {
  input.delimiter = lineEnding;
  if (!byFields || delimiter != lineEnding) {
    while (input.nextLines()) cutLines(input.start, input.end);
  } else if (input.nextAll()) {
    // The lines are the fields of one record.
    cutFields(input.start, input.end - usize(<i32>load<u8>(input.end - 1) == lineEnding));
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const lists = options.values('-b').concat(options.values('-c')).concat(options.values('-f'));
  if (lists.length > 1) dieOfUsage('only one list may be specified');
  const delimiterText = options.value('-d', '\t');
  if (delimiterText.length > 1) dieOfUsage('the delimiter must be a single character');
  if (lists.length == 0) dieOfUsage('you must specify a list of bytes, characters, or fields');
  byFields = options.has('-f');
  onlyDelimited = options.has('-s');
  if (!byFields && options.has('-d'))
    dieOfUsage('an input delimiter may be specified only when operating on fields');
  if (!byFields && onlyDelimited) {
    dieOfUsage('suppressing non-delimited lines makes sense\n\tonly when operating on fields');
  }
  const listed = parseRanges(lists[0], byFields);
  ranges = options.has('--complement') ? complementRanges(listed) : listed;
  delimiter = max(byteAt(delimiterText, 0), Char.Nul);
  if (options.has('-z')) lineEnding = Char.Nul;
  separator = options.value('--output-delimiter', byFields ? delimiterText : '');
  if (separator == '' && (byFields || options.has('--output-delimiter'))) separator = '\0';
  forEachInput(options.operands, cut);
  return 0;
}
