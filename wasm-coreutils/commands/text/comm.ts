import { Char } from '../../lib/ascii.ts';
import { ByteBuffer, compareBytes, decimal } from '../../lib/bytes.ts';
import { die, warn, withReason } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quoteIfNeeded } from '../../lib/quote.ts';
import { openOrDie } from './shared/files.ts';

const HELP = `Usage: comm [OPTION]... FILE1 FILE2
Compare two sorted files in three columns: lines only in FILE1, only in FILE2, and in both.
A FILE of - is standard input.

  -1                          leave out the lines that only FILE1 has
  -2                          leave out the lines that only FILE2 has
  -3                          leave out the lines that both have
      --check-order           stop at a line that is out of order
      --nocheck-order         never complain about the order
      --output-delimiter=STR  put STR between columns, instead of a tab
      --total                 end with the number of lines in each column
  -z, --zero-terminated       lines end in NUL
`;

/** The last of --check-order and --nocheck-order, if any. */
let checking = '';
/** By default, disorder matters only once a line has gone without a partner. */
let hasUnpaired = false;

class Side {
  hasLine: bool = false;
  isDisordered: bool = false;
  private readonly previous: ByteBuffer = new ByteBuffer();
  private lastStepFell: bool = false;

  constructor(
    readonly input: Input,
    private readonly number: i32,
  ) {}

  advance(): void {
    const input = this.input;
    const previous = this.previous;
    previous.length = 0;
    previous.range(input.start, input.end);
    this.hasLine = input.nextLine();
    if (!this.hasLine && !input.close()) die(withReason(quoteIfNeeded(input.name)));
    // At the end the last pair is judged again, as an unpaired line may have turned up since.
    if (this.hasLine)
      this.lastStepFell = compareBytes(previous.start, previous.length, input.start, input.length) > 0;
    if (!this.lastStepFell || this.isDisordered) return;
    const complaint = 'file ' + decimal(this.number) + ' is not in sorted order';
    if (checking == '--check-order') die(complaint);
    this.isDisordered = checking == '' && hasUnpaired;
    if (this.isDisordered) warn(complaint);
  }
}

function readSeparator(options: Options): string {
  const given = options.values('--output-delimiter');
  for (let index = 1; index < given.length; index++) {
    if (given[index] != given[0]) die('multiple output delimiters specified');
  }
  return given.length == 0 ? '\t' : given[0] == '' ? '\0' : given[0];
}

function openSide(name: string, number: i32, terminator: i32): Side {
  const side = new Side(openOrDie(name), number);
  side.input.delimiter = terminator;
  side.advance();
  return side;
}

/** The column, from 0, of the line that comes next. */
function nextColumn(left: Side, right: Side): i32 {
  if (!left.hasLine || !right.hasLine) return i32(right.hasLine);
  const order = compareBytes(left.input.start, left.input.length, right.input.start, right.input.length);
  return order == 0 ? 2 : i32(order > 0);
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const separator = readSeparator(options);
  options.expectOperands(2, 2);
  checking = options.last('--check-order --nocheck-order');
  const terminator = options.has('-z') ? Char.Nul : Char.Newline;
  const shown = [!options.has('-1'), !options.has('-2'), !options.has('-3')];
  const totals: i64[] = [0, 0, 0];
  const left = openSide(options.operands[0], 1, terminator);
  const right = openSide(options.operands[1], 2, terminator);
  while (left.hasLine || right.hasLine) {
    const column = nextColumn(left, right);
    totals[column]++;
    if (column != 2) hasUnpaired = true;
    if (shown[column]) {
      for (let before = 0; before < column; before++) if (shown[before]) stdout.text(separator);
      const input = column == 0 ? left.input : right.input;
      stdout.range(input.start, input.end);
      stdout.byte(terminator);
    }
    if (column != 1) left.advance();
    if (column != 0) right.advance();
  }
  if (options.has('--total')) {
    for (let column = 0; column < 3; column++) stdout.text(decimal(totals[column]) + separator);
    stdout.text('total');
    stdout.byte(terminator);
  }
  if (left.isDisordered || right.isDisordered) die('input is not in sorted order');
  return 0;
}
