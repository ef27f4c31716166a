import { Char, isBlank, toUpper } from '../../lib/ascii.ts';
import { ByteBuffer, compareBytes, findByte } from '../../lib/bytes.ts';
import { open, Open } from '../../lib/descriptors.ts';
import { die, dieOfUsage, withReason } from '../../lib/errors.ts';
import { openInput } from '../../lib/input.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded, quoteName } from '../../lib/quote.ts';
import { parseSize, TOO_LARGE } from '../../lib/sizes.ts';

const HELP = `Usage: uniq [OPTION]... [INPUT [OUTPUT]]
Print one line for each group of equal lines that follow each other.

  -c, --count            put the size of the group before each line
  -d, --repeated         print only groups of more than one line
  -u, --unique           print only groups of one line
  -D, --all-repeated[=HOW]  print every line of the groups of more than one; HOW adds
                         empty lines: none (the default), prepend or separate
      --group[=HOW]      print all lines, with empty lines around the groups; HOW is
                         separate (the default), prepend, append or both
  -f, --skip-fields=N    do not compare the first N fields, which blanks separate
  -NUM                   the same as -f NUM
  -s, --skip-chars=N     then do not compare the next N bytes
  -w, --check-chars=N    then compare at most N bytes
  -i, --ignore-case      take upper and lower case as equal
  -z, --zero-terminated  lines end in NUL, not newline
`;

const COUNT_WIDTH = 7;

function parseAmount(text: string, what: string): i32 {
  const value = parseSize(text);
  if (value < 0 && value != TOO_LARGE) die(text + ': invalid number of ' + what);
  return value == TOO_LARGE ? i32.MAX_VALUE : <i32>min<i64>(value, i32.MAX_VALUE);
}

/** Which part of a line is compared, and how. */
class Comparison {
  fields: i32 = 0;
  skipped: i32 = 0;
  most: i32 = i32.MAX_VALUE;
  ignoresCase: bool = false;

  keyStart(at: usize, end: usize): usize {
    for (let field = 0; field < this.fields && at < end; field++) {
      while (at < end && separatesFields(load<u8>(at))) at++;
      while (at < end && !separatesFields(load<u8>(at))) at++;
    }
    return at + min(<usize>this.skipped, end - at);
  }

  equal(a: usize, aEnd: usize, b: usize, bEnd: usize): bool {
    const length = min(<i32>(aEnd - a), this.most);
    if (length != min(<i32>(bEnd - b), this.most)) return false;
    if (!this.ignoresCase) return compareBytes(a, length, b, length) == 0;
    for (let index = 0; index < length; index++) {
      if (toUpper(load<u8>(a + index)) != toUpper(load<u8>(b + index))) return false;
    }
    return true;
  }
}

function separatesFields(byte: i32): bool {
  return isBlank(byte) || byte == Char.Newline;
}

class Grouper {
  ending: i32 = Char.Newline;
  counts: bool = false;
  printsUnique: bool = true;
  printsRepeated: bool = true;
  printsEveryLine: bool = false;
  /** Whether a group's first line goes out at once, because nothing that follows can change it. */
  isEager: bool = false;
  gapBeforeFirst: bool = false;
  gapBetween: bool = false;
  gapAfterLast: bool = false;
  private size: i64 = 0;
  private hasPrinted: bool = false;
  /** The group's first line; its latest, if every line is printed. */
  private line: ByteBuffer = new ByteBuffer();
  private keyOffset: usize = 0;

  constructor(private readonly comparison: Comparison) {}

  addLines(start: usize, end: usize): void {
    while (start < end) {
      const lineEnd = findByte(start, end, this.ending);
      this.add(start, lineEnd);
      start = lineEnd + 1;
    }
  }

  private add(start: usize, end: usize): void {
    const line = this.line;
    const key = this.comparison.keyStart(start, end);
    if (this.size > 0 && this.comparison.equal(key, end, line.start + this.keyOffset, line.end)) {
      this.size++;
      if (!this.printsEveryLine) return;
      if (!this.isEager) this.print(this.size == 2);
    } else {
      this.endGroup();
      this.size = 1;
    }
    line.length = 0;
    line.range(start, end);
    this.keyOffset = key - start;
    if (this.isEager) this.print(this.size == 1);
  }

  private endGroup(): void {
    if (this.size == 0 || this.isEager) return;
    if (this.size == 1 ? this.printsUnique : this.printsRepeated) this.print(false);
  }

  private print(startsGroup: bool): void {
    if (startsGroup && (this.hasPrinted ? this.gapBetween : this.gapBeforeFirst)) stdout.byte(this.ending);
    this.hasPrinted = true;
    if (this.counts) {
      stdout.integer(this.size, COUNT_WIDTH);
      stdout.byte(Char.Space);
    }
    stdout.bytes(this.line.start, this.line.length);
    stdout.byte(this.ending);
  }

  finish(): void {
    this.endGroup();
    if (this.hasPrinted && this.gapAfterLast) stdout.byte(this.ending);
  }
}

function readComparison(options: Options): Comparison {
  const comparison = new Comparison();
  const fields =
    options.last('-f -NUM') == '-NUM' ? options.values('-NUM').join('') : options.value('-f', '0');
  comparison.fields = parseAmount(fields, 'fields to skip');
  comparison.skipped = parseAmount(options.value('-s', '0'), 'bytes to skip');
  if (options.has('-w')) comparison.most = parseAmount(options.value('-w'), 'bytes to compare');
  comparison.ignoresCase = options.has('-i');
  // +N is the old spelling of -s N.
  for (let index = 0; index < options.operands.length; index++) {
    const word = options.operands[index];
    if (!word.startsWith('+') || parseSize(word) < 0) continue;
    comparison.skipped = parseAmount(word, 'bytes to skip');
    options.operands.splice(index--, 1);
  }
  return comparison;
}

function configure(options: Options): Grouper {
  const grouper = new Grouper(readComparison(options));
  if (options.has('-z')) grouper.ending = Char.Nul;
  grouper.counts = options.has('-c');
  grouper.printsUnique = !options.has('-d -D');
  grouper.printsRepeated = !options.has('-u');
  grouper.printsEveryLine = options.has('-D --group');
  grouper.isEager = !options.has('-c -d -D -u');
  if (options.has('--group')) {
    const how = chooseValue(options.value('--group', 'separate'), '--group', 'prepend append separate both');
    if (!grouper.isEager) dieOfUsage('--group is mutually exclusive with -c/-d/-D/-u');
    grouper.gapBeforeFirst = how == 0 || how == 3;
    grouper.gapBetween = true;
    grouper.gapAfterLast = how == 1 || how == 3;
  } else if (options.has('-D')) {
    const how = chooseValue(options.value('-D', 'none'), '--all-repeated', 'none prepend separate');
    if (grouper.counts) dieOfUsage('printing all duplicated lines and repeat counts is meaningless');
    grouper.gapBeforeFirst = how == 1;
    grouper.gapBetween = how != 0;
  }
  return grouper;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const grouper = configure(options);
  options.expectOperands(0, 2);
  const names = options.operands;
  const opened = openInput(names.length > 0 ? names[0] : '-');
  if (opened === null) die(withReason(quoteIfNeeded(names[0])));
  if (names.length > 1 && names[1] != '-') {
    stdout.fd = open(names[1], Open.Overwrite);
    if (stdout.fd < 0) die(withReason(quoteIfNeeded(names[1])));
  }
  const input = opened!;
  input.delimiter = grouper.ending;
  while (input.nextLines()) grouper.addLines(input.start, input.end);
  grouper.finish();
  if (!input.close()) die('error reading ' + quoteName(input.name));
  return 0;
}
