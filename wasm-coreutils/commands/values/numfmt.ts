import { Char, code, isDigit, isSpace } from '../../lib/ascii.ts';
import { addressOf, byteAt } from '../../lib/bytes.ts';
import { die, warn } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { Conversion } from '../../lib/numbers/conversion.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { setExitStatus } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { parseRanges, Range } from '../../lib/ranges.ts';
import { parseSize } from '../../lib/sizes.ts';
import { textWidth } from '../../lib/utf8.ts';
import { Scale, Scaler } from './numfmt/scaling.ts';

const HELP = `Usage: numfmt [OPTION]... [NUMBER]...
Convert each NUMBER, or the numbers on standard input, to or from forms such as 1.5K.

      --from=UNIT        read suffixes: none, si (1K is 1000), iec (1024), iec-i (1Ki) or auto (1K or 1Ki)
      --to=UNIT          write suffixes: none, si, iec or iec-i
      --from-unit=N      the input counts in units of N
      --to-unit=N        the output counts in units of N
      --round=METHOD     up, down, from-zero (the default), towards-zero or nearest
      --suffix=TEXT      add TEXT to each result, and allow it in the input
      --padding=N        align right in N columns, or left if N is negative
      --format=FORMAT    a format with one %f, which may have 0, -, a width and a precision
      --grouping         no effect: this locale does not group digits
      --field=LIST       convert these fields, such as 1,3-5 or 2-, and not just the first
  -d, --delimiter=CHAR   fields end at CHAR, and not at blanks
      --header[=N]       copy the first N lines as they are; one by default
      --invalid=MODE     on a bad number: abort (the default), fail, warn or ignore
      --debug            warn of options that have no effect
  -z, --zero-terminated  lines end in NUL

Differences from GNU: the arithmetic is exact, so a last digit can differ where GNU's is off.
`;

enum OnInvalid {
  Abort,
  Fail,
  Warn,
  Ignore,
}

const INVALID_STATUS = 2;

const scaler = new Scaler();
let fields: Range | null = null;
let onInvalid = OnInvalid.Abort;
/** -1 for blanks. */
let delimiter = -1;
let suffix = '';
let padding = 0;
let before = '';
let after = '';
let sawInvalid = false;

/** The index of the first % from `at` on that is not part of %%, or the length. */
function findDirective(format: string, at: i32): i32 {
  for (; at < format.length; at++) {
    if (byteAt(format, at) == Char.Percent && byteAt(format, ++at) != Char.Percent) return at - 1;
  }
  return format.length;
}

function parseFormat(format: string): void {
  const percent = findDirective(format, 0);
  if (percent == format.length) die('format ' + quote(format) + ' has no % directive');
  const start = addressOf(format);
  const conversion = new Conversion();
  const letter = <i32>(conversion.read(start + percent + 1, start + format.length) - start);
  if (letter == format.length) die('format ' + quote(format) + ' ends in %');
  if (conversion.letter != code('f'))
    die('invalid format ' + quote(format) + ", directive must be %[0]['][-][N][.][N]f");
  if (findDirective(format, letter) < format.length)
    die('format ' + quote(format) + ' has too many % directives');
  if (conversion.grouped && scaler.to != Scale.None) die('grouping cannot be combined with --to');
  if (conversion.width > 0 && conversion.alignLeft) padding = -conversion.width;
  else if (conversion.padWithZeros) scaler.zeroPaddedWidth = conversion.width;
  else if (conversion.width > 0) padding = conversion.width;
  scaler.precision = min(conversion.precision, 1000);
  before = format.substring(0, percent);
  after = format.substring(letter + 1);
}

function parseUnit(text: string): i64 {
  const size = parseSize(
    text.endsWith('i')
      ? text.substring(0, text.length - 1)
      : isDigit(byteAt(text, text.length - 1))
        ? text
        : text + 'B',
    'KMGTPEZY',
  );
  if (size <= 0) die('invalid unit size: ' + quote(text));
  return size;
}

function configure(options: Options): void {
  const from = chooseValue(options.value('--from', 'none'), '--from', 'none auto si iec iec-i');
  scaler.from = from == 1 ? Scale.Auto : max(from - 1, 0);
  scaler.to = chooseValue(options.value('--to', 'none'), '--to', 'none si iec iec-i');
  scaler.rounding = chooseValue(
    options.value('--round', 'from-zero'),
    '--round',
    'up down from-zero towards-zero nearest',
  );
  scaler.fromUnit = parseUnit(options.value('--from-unit', '1'));
  scaler.toUnit = parseUnit(options.value('--to-unit', '1'));
  onInvalid = chooseValue(options.value('--invalid', 'abort'), '--invalid', 'abort fail warn ignore');
  suffix = options.value('--suffix');
  if (options.values('--field').length > 1) die('multiple field specifications');
  const list = options.value('--field', '1');
  fields = parseRanges(list == '-' ? '1-' : list, true);
  if (options.value('-d').length > 1) die('the delimiter must be a single character');
  if (options.has('-d')) delimiter = max(byteAt(options.value('-d'), 0), 0);
  if (options.has('--padding')) {
    const text = options.value('--padding');
    const width = parseSize(text.substring(i32(text.startsWith('-'))));
    if (width <= 0 || width > i32.MAX_VALUE) die('invalid padding value ' + quote(text));
    padding = <i32>(text.startsWith('-') ? -width : width);
  }
  if (options.has('--format') && options.has('--grouping'))
    die('--grouping cannot be combined with --format');
  if (options.has('--format')) parseFormat(options.value('--format'));
  if (options.has('--grouping') && scaler.to != Scale.None) die('grouping cannot be combined with --to');
}

function isSelected(field: i32): bool {
  let range = fields;
  while (range && range.last < field) range = range.next;
  return range !== null && range.first <= field;
}

function printField(text: string, field: i32): void {
  if (text.length > suffix.length && text.endsWith(suffix))
    text = text.substring(0, text.length - suffix.length);
  let start = 0;
  while (isSpace(byteAt(text, start))) start++;
  const result = scaler.convert(text.substring(start));
  if (result == '') {
    if (onInvalid == OnInvalid.Abort) die(scaler.problem, INVALID_STATUS);
    if (onInvalid != OnInvalid.Ignore) warn(scaler.problem);
    if (onInvalid == OnInvalid.Fail) setExitStatus(INVALID_STATUS);
    sawInvalid = true;
    return stdout.text(text);
  }
  // A column that was aligned with blanks stays so.
  const width = padding == 0 && delimiter < 0 && (start > 0 || field > 1) ? text.length : padding;
  const size = textWidth(result + suffix);
  stdout.text(before);
  stdout.repeat(Char.Space, width - size);
  stdout.text(result + suffix);
  stdout.repeat(Char.Space, -width - size);
  stdout.text(after);
}

function printLine(line: string): void {
  for (let start = 0, end = 0, field = 1; start <= line.length; start = ++end, field++) {
    while (delimiter < 0 && isSpace(byteAt(line, end))) end++;
    while (
      end < line.length &&
      (delimiter < 0 ? !isSpace(byteAt(line, end)) : byteAt(line, end) != delimiter)
    )
      end++;
    if (isSelected(field)) printField(line.substring(start, end), field);
    else stdout.text(line.substring(start, end));
    if (end < line.length) stdout.byte(delimiter < 0 ? Char.Space : delimiter);
  }
  pace(50);
}

function warnOfIdleOptions(options: Options): void {
  if (!options.has('--from --to --grouping --padding --format')) warn('no conversion option specified');
  if (options.has('--grouping')) warn('grouping has no effect in this locale');
  if (options.has('--header') && options.operands.length > 0)
    warn('--header ignored with command-line input');
}

export function main(): i32 {
  const options = parseOptions(HELP);
  configure(options);
  let headers = options.has('--header') ? parseSize(options.value('--header', '1')) : 0;
  if (options.has('--header') && headers <= 0)
    die('invalid header value ' + quote(options.value('--header')));
  if (options.has('--debug')) warnOfIdleOptions(options);
  const input = new Input(0);
  if (options.has('-z')) input.delimiter = Char.Nul;
  for (let i = 0; i < options.operands.length; i++) {
    printLine(options.operands[i]);
    stdout.byte(input.delimiter);
  }
  while (options.operands.length == 0 && input.nextLine()) {
    if (headers-- > 0) stdout.range(input.start, input.end);
    else printLine(input.text());
    if (input.terminated) stdout.byte(input.delimiter);
  }
  if (sawInvalid && options.has('--debug')) warn('failed to convert some of the input numbers');
  return 0;
}
