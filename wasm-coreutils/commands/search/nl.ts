import { Char, code } from '../../lib/ascii.ts';
import { die, dieOfUsage } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { NOT_AN_INTEGER, parseInteger } from '../../lib/integers.ts';
import { Conversion } from '../../lib/numbers/conversion.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quote } from '../../lib/quote.ts';
import { compileRegex, Regex, regexOrDie, Syntax } from '../../lib/regex/regex.ts';
import { sizeOrDie } from '../../lib/sizes.ts';

const HELP = `Usage: nl [OPTION]... [FILE]...
Copy each FILE to standard output with its lines numbered. No FILE, or -, means standard input.
A line of only \\:\\:\\: starts a header, \\:\\: a body and \\: a footer.

  -b, --body-numbering=STYLE      which lines of a body get a number (default t)
  -h, --header-numbering=STYLE    which lines of a header (default n)
  -f, --footer-numbering=STYLE    which lines of a footer (default n)
  -d, --section-delimiter=CC      use CC instead of \\:, or nothing if it is empty
  -i, --line-increment=NUMBER     the step between numbers
  -l, --join-blank-lines=NUMBER   count this many empty lines as one
  -n, --number-format=FORMAT      ln (to the left), rn (to the right) or rz (with zeros)
  -p, --no-renumber               keep counting across sections
  -s, --number-separator=STRING   what follows the number, instead of a tab
  -v, --starting-line-number=NUMBER  the first number of each section
  -w, --number-width=NUMBER       the columns that a number takes (default 6)

STYLE is a for all lines, t for those that are not empty, n for none, or pREGEX for those that match.
`;

class Style {
  readonly letter: string;
  regex: Regex | null = null;

  constructor(text: string, section: string) {
    const letter = text.charAt(0);
    this.letter = letter;
    if (text == '' || !'atnp'.includes(letter))
      dieOfUsage('invalid ' + section + ' numbering style: ' + quote(text));
    if (letter == 'p') this.regex = regexOrDie(compileRegex(text.substring(1), Syntax.Basic));
  }
}

/** Footer, body and header: in the order of how many delimiters start them. */
let styles: Style[] = [];
let section = 1;
let delimiter = '';
let separator = '';
let format: Conversion | null = null;
let first: i64 = 0;
let step: i64 = 0;
let restarts = true;
let emptyLinesPerNumber: i64 = 0;

let lineNumber: i64 = 0;
let hasOverflowed = false;
let emptyLines: i64 = 0;

/** The section that the line starts, or -1. */
function sectionStartedBy(input: Input): i32 {
  if (delimiter == '' || input.length > 3 * delimiter.length) return -1;
  return [delimiter, delimiter + delimiter, delimiter + delimiter + delimiter].indexOf(input.text());
}

function getsNumber(input: Input): bool {
  const style = styles[section];
  const regex = style.regex;
  if (regex !== null) return regex.test(input.start, input.length);
  if (style.letter != 'a') return style.letter == 't' && input.length > 0;
  if (input.length == 0 && ++emptyLines < emptyLinesPerNumber) return false;
  emptyLines = 0;
  return true;
}

function printNumber(): void {
  if (hasOverflowed) die('line number overflow');
  format!.addInteger(stdout, lineNumber);
  stdout.text(separator);
  hasOverflowed = step < 0 ? lineNumber < i64.MIN_VALUE - step : lineNumber > i64.MAX_VALUE - step;
  lineNumber += step;
}

function numberLines(input: Input): void {
  while (input.nextLine()) {
    const started = sectionStartedBy(input);
    if (started < 0) {
      if (getsNumber(input)) printNumber();
      else stdout.repeat(Char.Space, format!.width + separator.length);
      stdout.range(input.start, input.end);
    } else {
      section = started;
      if (restarts) lineNumber = first;
      if (restarts) hasOverflowed = false;
    }
    stdout.byte(Char.Newline);
  }
}

function integerOrDie(text: string, complaint: string): i64 {
  const value = parseInteger(text);
  if (value == NOT_AN_INTEGER) die(complaint + ': ' + quote(text));
  return value;
}

function readFormat(name: string, width: string): Conversion {
  if (name != 'ln' && name != 'rn' && name != 'rz')
    dieOfUsage('invalid line numbering format: ' + quote(name));
  const conversion = new Conversion();
  conversion.letter = code('d');
  conversion.alignLeft = name == 'ln';
  conversion.padWithZeros = name == 'rz';
  conversion.width = <i32>sizeOrDie(width, 'invalid line number field width', '', 1, i32.MAX_VALUE);
  return conversion;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  styles = [
    new Style(options.value('-f', 'n'), 'footer'),
    new Style(options.value('-b', 't'), 'body'),
    new Style(options.value('-h', 'n'), 'header'),
  ];
  delimiter = options.value('-d', '\\:');
  if (delimiter.length == 1) delimiter += ':';
  separator = options.value('-s', '\t');
  format = readFormat(options.value('-n', 'rn'), options.value('-w', '6'));
  lineNumber = first = integerOrDie(options.value('-v', '1'), 'invalid starting line number');
  step = integerOrDie(options.value('-i', '1'), 'invalid line number increment');
  restarts = !options.has('-p');
  emptyLinesPerNumber = sizeOrDie(options.value('-l', '1'), 'invalid line number of blank lines', '', 1);
  forEachInput(options.operands, numberLines);
  return 0;
}
