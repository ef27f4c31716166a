import { Char, code, isBlank, toUpper } from '../../lib/ascii.ts';
import { byteAt, decimal, toText } from '../../lib/bytes.ts';
import { die, warn } from '../../lib/errors.ts';
import { Input } from '../../lib/input.ts';
import { Option, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { args } from '../../lib/process.ts';
import { quote } from '../../lib/quote.ts';
import { parseSize, TOO_LARGE } from '../../lib/sizes.ts';
import { closeOrDie, openOrDie } from './shared/files.ts';

const HELP = `Usage: join [OPTION]... FILE1 FILE2
Join the lines of two sorted files that have the same first field. A FILE of - is standard input.

  -1 FIELD               join on this field of FILE1
  -2 FIELD               and on this one of FILE2
  -j FIELD               both at once
  -a FILENUM             also print the lines of file 1 or 2 that have no partner
  -v FILENUM             print only those
  -e STRING              print this for an empty or missing field
  -i, --ignore-case      compare fields without regard to case
  -o FORMAT              print these fields: 0 (the join field) or FILENUM.FIELD, with commas between;
                         or auto, for as many as the first lines have
  -t CHAR                fields end at CHAR, not at blanks
      --check-order      stop at a line that is out of order
      --nocheck-order    never complain about the order
      --header           join the first lines, whatever they hold
  -z, --zero-terminated  lines end in NUL
`;

const BLANKS = -1;

let separator = BLANKS;
let terminator: i32 = Char.Newline;
let filler = '';
let ignoresCase = false;
let checking = '';
/** By default, disorder matters only once a line has gone without a partner. */
let hasUnpaired = false;
/** Pairs of a file (0 for the join field) and a field. */
const format: i32[] = [];

function separates(byte: i32): bool {
  if (separator == BLANKS) return isBlank(byte) || byte == Char.Newline;
  return byte == separator && byte != Char.Newline;
}

function splitFields(at: usize, end: usize): string[] {
  const fields: string[] = [];
  while (separator == BLANKS && at < end && separates(load<u8>(at))) at++;
  for (let isLast = at == end; !isLast;) {
    const start = at;
    while (at < end && !separates(load<u8>(at))) at++;
    fields.push(toText(start, <i32>(at - start)));
    isLast = at++ == end;
    while (separator == BLANKS && at < end && separates(load<u8>(at))) at++;
  }
  return fields;
}

function fieldOf(line: string[] | null, index: i32): string {
  return line !== null && index < line.length ? line[index] : '';
}

function compareKeys(a: string, b: string): i32 {
  for (let at = 0; at < a.length; at++) {
    const byte = byteAt(a, at);
    const difference = ignoresCase ? toUpper(byte) - toUpper(byteAt(b, at)) : byte - byteAt(b, at);
    if (difference != 0) return difference;
  }
  return a.length - b.length;
}

class Side {
  /** The field to join on, from 0. */
  field: i32 = -1;
  showsUnpaired: bool = false;
  /** How many fields each line is taken to have, for -o auto. */
  fieldCount: i32 = -1;
  /** Null at the end. */
  line: string[] | null = null;
  isDisordered: bool = false;
  input: Input | null = null;
  private lineNumber: i64 = 0;

  get key(): string {
    return fieldOf(this.line, this.field);
  }

  setField(field: i32): void {
    if (this.field >= 0 && this.field != field)
      die('incompatible join fields ' + decimal(this.field) + ', ' + decimal(field));
    this.field = field;
  }

  advance(): void {
    const input = this.input!;
    const previous = this.key;
    this.line = input.nextLine() ? splitFields(input.start, input.end) : null;
    this.lineNumber++;
    if (this.line === null) return closeOrDie(input);
    if (this.isDisordered || (checking != '--check-order' && (checking != '' || !hasUnpaired))) return;
    if (compareKeys(previous, this.key) <= 0) return;
    const complaint = input.name + ':' + decimal(this.lineNumber) + ': is not sorted: ' + input.text();
    if (checking != '') die(complaint);
    warn(complaint);
    this.isDisordered = true;
  }

  /** The current line and those after it with the same key. */
  takeGroup(): string[][] {
    const key = this.key;
    const group: string[][] = [];
    for (; this.line !== null && compareKeys(this.key, key) == 0; this.advance()) group.push(this.line!);
    return group;
  }

  printOtherFields(line: string[] | null): void {
    const count = this.fieldCount >= 0 ? this.fieldCount : line !== null ? line.length : 0;
    for (let index = 0; index < count; index++) {
      if (index != this.field) printField(fieldOf(line, index), false);
    }
  }
}

const left: Side = new Side();
const right: Side = new Side();

function printField(field: string, isFirst: bool): void {
  if (!isFirst) stdout.byte(separator == BLANKS ? Char.Space : separator);
  stdout.text(field == '' ? filler : field);
}

function printPair(first: string[] | null, second: string[] | null): void {
  const key = first !== null ? fieldOf(first, left.field) : fieldOf(second, right.field);
  for (let at = 0; at < format.length; at += 2) {
    printField(format[at] == 0 ? key : fieldOf(format[at] == 1 ? first : second, format[at + 1]), at == 0);
  }
  if (format.length == 0) {
    printField(key, true);
    left.printOtherFields(first);
    right.printOtherFields(second);
  }
  stdout.byte(terminator);
}

function parseField(text: string): i32 {
  const number = parseSize(text);
  if (number == TOO_LARGE || number > i32.MAX_VALUE) return i32.MAX_VALUE;
  if (number <= 0) die('invalid field number: ' + quote(text));
  return <i32>number - 1;
}

function addToFormat(list: string): void {
  for (let start = 0, end = 0; start == 0 || start < list.length; start = ++end) {
    while (end < list.length && byteAt(list, end) != Char.Comma && !isBlank(byteAt(list, end))) end++;
    const item = list.substring(start, end);
    const file = byteAt(item, 0) - Char.Zero;
    if (file < 0 || file > 2) die('invalid file number in field spec: ' + quote(item));
    if (file == 0 ? item.length > 1 : byteAt(item, 1) != Char.Dot)
      die('invalid field specifier: ' + quote(item));
    format.push(file);
    format.push(file == 0 ? 0 : parseField(item.substring(2)));
  }
}

function setSeparator(text: string): void {
  if (text.length > 1 && text != '\\0') die('multi-character tab ' + quote(text));
  const byte = text == '' ? Char.Newline : text.length > 1 ? Char.Nul : byteAt(text, 0);
  if (separator != BLANKS && separator != byte) die('incompatible tabs');
  separator = byte;
}

function isOldField(option: Option): bool {
  return (
    option.name == '-j' && (option.value == '1' || option.value == '2') && args.includes('-j' + option.value)
  );
}

/** Operands beyond two belong to the option before them, in the old forms `-o 1.1 2.1` and `-j1 3`. */
function applyOptions(options: Options): void {
  const operands = options.operands;
  let taken = 0;
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    const value = option.value;
    const letter = byteAt(option.name, 1);
    const next = option.position - taken;
    if (letter == code('a') || letter == code('v')) {
      const file = parseSize(value);
      if (file != 1 && file != 2) die('invalid field number: ' + quote(value));
      (file == 1 ? left : right).showsUnpaired = true;
    } else if (letter == code('o') && value != 'auto') {
      addToFormat(value);
      for (; operands.length > 2 && next < operands.length; taken++) addToFormat(operands.splice(next, 1)[0]);
    } else if (isOldField(option) && operands.length > max(2, next)) {
      (value == '1' ? left : right).setField(parseField(operands.splice(next, 1)[0]));
      taken++;
    } else if (letter == code('t')) {
      setSeparator(value);
    } else if (letter == code('e')) {
      if (filler != '' && filler != value) die('conflicting empty-field replacement strings');
      filler = value;
    } else {
      if (letter == code('1') || letter == code('j')) left.setField(parseField(value));
      if (letter == code('2') || letter == code('j')) right.setField(parseField(value));
    }
  }
}

function start(side: Side, input: Input, countsFields: bool): void {
  side.field = max(side.field, 0);
  side.input = input;
  input.delimiter = terminator;
  side.advance();
  if (countsFields) side.fieldCount = side.line !== null ? side.line!.length : 0;
}

function passUnpaired(side: Side): void {
  if (side.showsUnpaired) printPair(side === left ? side.line : null, side === right ? side.line : null);
  side.advance();
}

function joinGroups(showsPairs: bool): void {
  const firsts = left.takeGroup();
  const seconds = right.takeGroup();
  for (let first = 0; showsPairs && first < firsts.length; first++) {
    for (let second = 0; second < seconds.length; second++) printPair(firsts[first], seconds[second]);
    pace(seconds.length);
  }
}

export function main(): i32 {
  const options = parseOptions(HELP);
  applyOptions(options);
  options.expectOperands(2, 2);
  ignoresCase = options.has('-i');
  checking = options.last('--check-order --nocheck-order');
  if (options.has('-z')) terminator = Char.Nul;
  const first = openOrDie(options.operands[0]);
  const second = openOrDie(options.operands[1]);
  if (first.fd == second.fd) die('both files cannot be standard input');
  start(left, first, options.value('-o') == 'auto');
  start(right, second, options.value('-o') == 'auto');
  if (options.has('--header') && (left.line !== null || right.line !== null)) {
    printPair(left.line, right.line);
    left.line = right.line = null;
    left.advance();
    right.advance();
  }
  const showsPairs = !options.has('-v');
  while (left.line !== null && right.line !== null) {
    const order = compareKeys(left.key, right.key);
    if (order == 0) joinGroups(showsPairs);
    else passUnpaired(order < 0 ? left : right);
    if (order != 0) hasUnpaired = true;
  }
  const longer = left.line !== null ? left : right;
  while (longer.line !== null && (longer.showsUnpaired || checking != '--nocheck-order'))
    passUnpaired(longer);
  if (left.isDisordered || right.isDisordered) die('input is not in sorted order');
  return 0;
}
