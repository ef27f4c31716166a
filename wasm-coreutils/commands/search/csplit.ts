import { die, warn, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { NOT_AN_INTEGER, parseInteger } from '../../lib/integers.ts';
import { parseOptions } from '../../lib/options.ts';
import { decimal } from '../../lib/bytes.ts';
import { quote, quoteName } from '../../lib/quote.ts';
import { compileRegex, Syntax } from '../../lib/regex/regex.ts';
import { parseSize, sizeOrDie } from '../../lib/sizes.ts';
import { Pieces } from './csplit/pieces.ts';
import { Cut, FOR_EVER, Splitter } from './csplit/splitter.ts';

const HELP = `Usage: csplit [OPTION]... FILE PATTERN...
Cut FILE at each PATTERN into the files xx00, xx01 and so on, and print their sizes. FILE may be -.

  -b, --suffix-format=FORMAT  number the files with this printf format
  -f, --prefix=PREFIX         start their names with PREFIX instead of xx
  -k, --keep-files            keep them after an error
      --suppress-matched      leave out the lines at which the cuts are made
  -n, --digits=DIGITS         use this many digits instead of 2
  -s, -q, --quiet, --silent   do not print the sizes
  -z, --elide-empty-files     do not keep empty files

A PATTERN is one of:
  NUMBER           cut before this line
  /REGEX/[OFFSET]  cut before the next line that matches, or OFFSET lines from it
  %REGEX%[OFFSET]  the same, but throw the piece away
  {COUNT} or {*}   use the previous pattern COUNT more times, or for as long as it can be
`;

function readRegexCut(word: string): Cut {
  const delimiter = word.charAt(0);
  const close = word.lastIndexOf(delimiter);
  if (close == 0) die(word + ": closing delimiter '" + delimiter + "' missing");
  const cut = new Cut(word);
  const regex = compileRegex(word.substring(1, close), Syntax.Basic);
  if (regex.error != '') die(quote(word) + ': invalid regular expression: ' + regex.error);
  cut.regex = regex;
  cut.discards = delimiter == '%';
  if (close + 1 < word.length) cut.number = parseInteger(word.substring(close + 1));
  if (cut.number == NOT_AN_INTEGER) die(quote(word) + ': integer expected after delimiter');
  return cut;
}

function readLineCut(word: string, previous: i64): Cut {
  const line = parseSize(word);
  if (line < 0) die(quote(word) + ': invalid pattern');
  if (line == 0) die(word + ': line number must be greater than zero');
  const subject = 'line number ' + quote(word);
  if (line < previous) die(subject + ' is smaller than preceding line number, ' + decimal(previous));
  if (line == previous) warn('warning: ' + subject + ' is the same as preceding line number');
  const cut = new Cut(decimal(line));
  cut.number = line;
  return cut;
}

function readRepeats(word: string): i64 {
  if (!word.endsWith('}')) die(quote(word) + ": '}' is required in repeat count");
  if (word == '{*}') return FOR_EVER;
  const unclosed = word.substring(0, word.length - 1);
  const count = parseSize(unclosed.substring(1));
  if (count < 0) die(quote(unclosed) + "}: integer required between '{' and '}'");
  return count;
}

function readCuts(words: string[]): Cut[] {
  const cuts: Cut[] = [];
  let line: i64 = 0;
  while (words.length > 0) {
    const word = words.shift();
    const cut = word.startsWith('/') || word.startsWith('%') ? readRegexCut(word) : readLineCut(word, line);
    if (cut.regex === null) line = cut.number;
    if (words.length > 0 && words[0].startsWith('{')) cut.repeats = readRepeats(words.shift());
    cuts.push(cut);
  }
  return cuts;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const digits = sizeOrDie(options.value('-n', '2'), 'invalid number', '', 0, i32.MAX_VALUE);
  options.expectOperands(2);
  const pieces = new Pieces(options.value('-f', 'xx'), options.value('-b', '%0' + decimal(digits) + 'd'));
  pieces.isQuiet = options.has('-s');
  pieces.keepsEmpty = !options.has('-z');
  pieces.keepsAfterError = options.has('-k');
  const name = options.operands.shift();
  const input = openInput(name);
  if (input === null) die(withReason('cannot open ' + quoteName(name) + ' for reading'));
  new Splitter(input!, pieces, options.has('--suppress-matched')).split(readCuts(options.operands));
  return 0;
}
