import { Char, isSpace } from '../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer, decimal } from '../../lib/bytes.ts';
import { terminalColumns } from '../../lib/descriptors.ts';
import { die, exit } from '../../lib/errors.ts';
import { forEachInput, Input } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { getenv } from '../../lib/process.ts';
import { parseSize } from '../../lib/sizes.ts';
import { charLength, decodeChar, textWidth } from '../../lib/utf8.ts';
import { Column, Row, Table, Trait } from './column/table.ts';
import { addDigits } from './shared/digits.ts';

const HELP = `Usage: column [OPTION]... [FILE]...
Set the lines of the FILEs, or of standard input, in columns, or their fields in a table.

  -c, --output-width=WIDTH, --columns=WIDTH  the width to fill
  -x, --fillrows                    go across, not down
  -L, --keep-empty-lines, --table-empty-lines  keep blank lines
  -t, --table                       make a table
  -s, --separator=CHARS             a field ends at each of CHARS, not at a run of blanks
  -o, --output-separator=STRING     put STRING between columns, instead of two spaces
  -l, --table-columns-limit=NUMBER  the last of NUMBER columns takes the rest of the line
  -N, --table-columns=NAMES         name the columns, with commas between
  -d, --table-noheadings            do not print those names
  -O, --table-order=COLUMNS         put these first; COLUMNS are names or numbers, and 0 is all
  -H, --table-hide=COLUMNS          leave these out; - is those with no name
  -R, --table-right=COLUMNS         align these to the right
  -T, --table-truncate=COLUMNS      cut these short if the table is too wide
  -W, --table-wrap=COLUMNS          or break them into lines
  -J, --json                        print JSON
  -n, --table-name=NAME             the table's name there
  -r, --tree=COLUMN                 draw a tree in this column
  -i, --tree-id=COLUMN              where a row has its own ID
  -p, --tree-parent=COLUMN          and where its parent's

Differences from GNU:
  There is no -E or -e. A table that is too wide is narrowed only in the columns of -T and -W.
`;

const TAB = 8;
const lines: string[] = [];
let keepsEmptyLines = false;

/** Bytes that are no characters are written out in hex. */
function collectLines(input: Input): void {
  const line = new ByteBuffer();
  while (input.nextLine()) {
    let isEmpty = true;
    line.length = 0;
    for (let at = input.start; at < input.end; at += charLength) {
      const point = decodeChar(at, input.end);
      if (!isSpace(point)) isEmpty = false;
      if (point >= 0) {
        line.bytes(at, charLength);
      } else {
        line.text('\\x');
        addDigits(line, load<u8>(at), 16, 2);
      }
    }
    if (!isEmpty || keepsEmptyLines) lines.push(isEmpty ? '' : line.toString());
  }
}

function printList(width: i32, goesAcross: bool): void {
  let widest = 0;
  for (let index = 0; index < lines.length; index++) widest = max(widest, textWidth(lines[index]));
  const stops = widest / TAB + 1;
  const columns = max(width / (stops * TAB), 1);
  const rows = (lines.length + columns - 1) / columns;
  const step = goesAcross ? 1 : rows;
  for (let row = 0; row < rows; row++) {
    let index = goesAcross ? row * columns : row;
    for (let column = 1; column < columns && index + step < lines.length; column++, index += step) {
      stdout.text(lines[index]);
      stdout.repeat(Char.Tab, stops - textWidth(lines[index]) / TAB);
    }
    stdout.line(lines[index]);
    pace(columns);
  }
}

/** Whether the character of `length` bytes at `at` in `line` is one of `separators`. */
function isSeparator(line: string, at: i32, length: i32, separators: string): bool {
  for (let start = 0; start < separators.length; start++) {
    let same = 0;
    while (same < length && byteAt(separators, start + same) == byteAt(line, at + same)) same++;
    if (same == length) return true;
  }
  return false;
}

function splitCells(line: string, separators: string, mergesRuns: bool, limit: i64): string[] {
  const cells: string[] = [];
  const bytes = addressOf(line);
  let start = 0;
  for (let at = 0; at < line.length && cells.length + 1 < limit; at += charLength) {
    decodeChar(bytes + at, bytes + line.length);
    if (!isSeparator(line, at, charLength, separators)) continue;
    if (at > start || !mergesRuns) cells.push(line.substring(start, at));
    start = at + charLength;
  }
  if (mergesRuns ? start < line.length : line != '') cells.push(line.substring(start));
  return cells;
}

function readNumber(options: Options, name: string, what: string, fallback: i64): i32 {
  const number = options.has(name) ? parseSize(options.value(name)) : fallback;
  if (number < 0) die('invalid ' + what + " argument: '" + options.value(name) + "'");
  return <i32>min<i64>(number, i32.MAX_VALUE);
}

function mark(table: Table, list: string, trait: Trait): void {
  const columns = table.select(list);
  for (let index = 0; index < columns.length; index++) columns[index].traits |= trait;
}

function oneColumn(table: Table, name: string): Column {
  const columns = table.select(name);
  if (columns.length == 0) die("undefined column name '" + name + "'");
  return columns[0];
}

function readTable(options: Options, names: string[]): Table {
  const table = new Table();
  const separators = options.value('-s', ' \t');
  const limit = readNumber(options, '-l', 'columns limit', i32.MAX_VALUE);
  if (limit == 0) die('columns limit must be greater than zero');
  let count = names.length;
  for (let index = 0; index < lines.length; index++) {
    const cells = splitCells(lines[index], separators, !options.has('-s'), limit);
    if (cells.length > count && options.has('-J') && !options.value('-H').includes('-'))
      die(
        'line ' +
          decimal(index + 1) +
          ': for JSON the name of the column ' +
          decimal(count + 1) +
          ' is required',
      );
    count = max(count, cells.length);
    table.rows.push(new Row(cells));
    pace(count);
  }
  for (let index = 0; index < count; index++) {
    table.columns.push(new Column(index, index < names.length ? names[index] : ''));
  }
  mark(table, options.value('-R'), Trait.Right);
  mark(table, options.value('-T'), Trait.Truncate);
  mark(table, options.value('-W'), Trait.Wrap);
  mark(table, options.value('-H'), Trait.Hidden);
  const order = table.select(options.value('-O')).concat(table.columns);
  for (let index = 0; index < order.length; index++) {
    if (!(order[index].traits & Trait.Hidden)) table.shown.push(order[index]);
    order[index].traits |= Trait.Hidden;
  }
  return table;
}

function printTable(options: Options, width: i32): void {
  const names = options.has('-N') ? options.value('-N').split(',') : new Array<string>();
  const table = readTable(options, names);
  if (table.columns.length == 0) exit(1);
  if (options.has('-r'))
    table.nest(oneColumn(table, options.value('-i')), oneColumn(table, options.value('-p')));
  if (options.has('-J')) {
    stdout.line('{');
    table.printJson(options.value('-n', 'table'), table.rows, null, '   ');
    return stdout.line('\n}');
  }
  if (options.has('-r')) table.drawTree(oneColumn(table, options.value('-r')));
  const separator = options.value('-o', '  ');
  table.rows.push(new Row(names));
  table.measure(width, separator);
  const heading = table.rows.pop();
  if (names.length > 0 && !options.has('-d')) table.printRow(heading, separator);
  for (let index = 0; index < table.rows.length; index++) table.printRow(table.rows[index], separator);
}

function usualWidth(): i64 {
  const variable = getenv('COLUMNS');
  const width = terminalColumns(1) > 0 ? terminalColumns(1) : variable !== null ? parseSize(variable) : 0;
  return width > 0 ? width : 80;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const isTable = options.has('-t -J -r');
  if (options.has('-x') && options.has('-t -J')) die('mutually exclusive arguments: --table --fillrows');
  if (options.has('-r') && !(options.has('-i') && options.has('-p')))
    die('options --tree-id and --tree-parent are required for tree formatting');
  if (!isTable && options.has('-O -n -W -H -T -R -N')) die('option --table required for all --table-*');
  if (options.has('-J') && !options.has('-N')) die('option --table-columns required for --json');
  const width = readNumber(options, '-c', 'columns', usualWidth());
  keepsEmptyLines = options.has('-L');
  forEachInput(options.operands, collectLines);
  if (!isTable) printList(width, options.has('-x'));
  else if (lines.length > 0) printTable(options, width);
  return 0;
}
