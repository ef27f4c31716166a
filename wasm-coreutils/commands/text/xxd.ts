import { Char, code, isAlnum, isDigit, toUpper } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer } from '../../lib/bytes.ts';
import { open, Open, seek, Whence } from '../../lib/descriptors.ts';
import { errorText } from '../../lib/errno.ts';
import { die, withReason } from '../../lib/errors.ts';
import { Input, openInput } from '../../lib/input.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { args } from '../../lib/process.ts';
import { isOneOf } from '../../lib/quote.ts';
import { leadingNumber } from './shared/counts.ts';
import { addDigits, addPrintable } from './shared/digits.ts';
import { reverse } from './xxd/reverse.ts';

const HELP = `Usage: xxd [OPTION]... [INFILE [OUTFILE]]
Make a hex dump, or turn one back into bytes. Each option is a word of its own; - is a standard stream.

  -a          show a run of lines of zeros as *
  -b          show bits
  -c COLS     the bytes on a line (default 16; 12 with -i, 30 with -p, 6 with -b)
  -d          show offsets in decimal
  -e          show groups as little-endian numbers
  -g BYTES    the bytes in a group (default 2; 4 with -e, 1 with -b)
  -i          write an array for C
  -n NAME     with -i, the array's name
  -C          with -i, put the name in capitals
  -l LENGTH   stop after LENGTH bytes
  -o OFFSET   add OFFSET to the offsets shown
  -p          write plain hex; also -ps
  -r          read a dump, and write its bytes, over those of OUTFILE
  -s OFFSET   start at OFFSET, or that far from the end if it is negative; with -r, add it to each offset
  -u          use capital hex digits

Differences from GNU:
  There is no -E.
`;

const MAX_COLUMNS = 256;
const LONG_SPELLINGS = ' -cols -groupsize -len -name -offset -seek -skip ';

let isUpperCase = false;

/** xxd knows an option by its first letter, and ignores the rest of the word unless that is a value. */
function plainSpellings(): string[] {
  const words = args.slice(0);
  for (let index = 0; index < words.length; index++) {
    let word = words[index];
    if (word == '--' || word == '--help' || word == '--version' || word.length < 2) break;
    if (byteAt(word, 0) != Char.Minus) break;
    if (byteAt(word, 1) == Char.Minus) word = word.substring(1);
    if (word == '-capitalize') word = '-C';
    const takesValue = isOneOf(byteAt(word, 1), 'cglnos');
    const takesNextWord = takesValue && LONG_SPELLINGS.includes(' ' + word);
    words[index] = word == '-h' ? '--help' : takesValue && !takesNextWord ? word : word.substring(0, 2);
    if (takesNextWord) index++;
  }
  return words;
}

function numberOf(options: Options, name: string, fallback: i64): i64 {
  if (!options.has(name)) return fallback;
  let text = options.value(name);
  if (text.startsWith('+')) text = text.substring(1);
  return text.startsWith('-') ? -leadingNumber(text.substring(1)) : leadingNumber(text);
}

function storeHex(target: usize, byte: i32): void {
  const digits = isUpperCase ? '0123456789ABCDEF' : '0123456789abcdef';
  store<u8>(target, byteAt(digits, byte >> 4));
  store<u8>(target + 1, byteAt(digits, byte & 15));
}

function printHex(byte: i32): void {
  storeHex(stdout.reserve(2), byte);
  stdout.length += 2;
}

/** Reads no more than -l allows. */
class Source {
  constructor(
    readonly input: Input,
    private remaining: i64,
  ) {}

  next(count: i32): bool {
    if (this.remaining == 0 || !this.input.nextBytes(<i32>min<i64>(count, this.remaining))) return false;
    this.remaining -= this.input.length;
    return true;
  }
}

function dumpPlain(source: Source, columns: i32): void {
  const input = source.input;
  while (source.next(columns > 0 ? columns : MAX_COLUMNS)) {
    for (let at = input.start; at < input.end; at++) printHex(load<u8>(at));
    if (columns > 0) stdout.byte(Char.Newline);
  }
  if (columns == 0) stdout.byte(Char.Newline);
}

function identifierFor(name: string, inCapitals: bool): string {
  const identifier = new ByteBuffer();
  if (isDigit(byteAt(name, 0))) identifier.text('__');
  for (let at = 0; at < name.length; at++) {
    const byte = byteAt(name, at);
    identifier.byte(!isAlnum(byte) ? code('_') : inCapitals ? toUpper(byte) : byte);
  }
  return identifier.toString();
}

function dumpArray(source: Source, columns: i32, options: Options): void {
  const input = source.input;
  const name = identifierFor(options.value('-n', input.fd == 0 ? '' : input.name), options.has('-C'));
  if (name != '') stdout.line('unsigned char ' + name + '[] = {');
  let count: i64 = 0;
  for (; source.next(1); count++) {
    stdout.text(count == 0 ? '  ' : count % columns == 0 ? ',\n  ' : ', ');
    stdout.text(isUpperCase ? '0X' : '0x');
    printHex(load<u8>(input.start));
  }
  if (count > 0) stdout.byte(Char.Newline);
  if (name == '') return;
  stdout.text('};\nunsigned int ' + name + (options.has('-C') ? '_LEN = ' : '_len = '));
  stdout.integer(count);
  stdout.line(';');
}

class LinePrinter {
  private readonly digits: i32;
  private readonly group: i32;
  private readonly offsetBase: i32;

  constructor(
    private readonly style: string,
    private readonly columns: i32,
    options: Options,
  ) {
    let group = numberOf(options, '-g', -1);
    if (group < 0) group = style == '-b' ? 1 : style == '-e' ? 4 : 2;
    if (group == 0 || group > columns) group = columns;
    else if (style == '-e' && popcnt(group) != 1)
      die('number of octets per group must be a power of 2 with -e.');
    this.group = <i32>group;
    this.digits = style == '-b' ? 8 : 2;
    this.offsetBase = options.has('-d') ? 10 : 16;
  }

  print(offset: i64, start: usize, length: i32): void {
    addDigits(stdout, offset, this.offsetBase, 8);
    stdout.text(': ');
    const groupWidth = this.digits * this.group + 1;
    const flip = this.style == '-e' ? this.group - 1 : 0;
    const width = (groupWidth * this.columns - 1) / this.group + 2;
    const area = stdout.length;
    stdout.reserve(width + groupWidth);
    stdout.repeat(Char.Space, width);
    addPrintable(stdout, start, length);
    for (let index = 0; index < length; index++) {
      const byte = <i32>load<u8>(start + index);
      const place = (groupWidth * (index ^ flip)) / this.group;
      if (place + this.digits > width) continue;
      const target = stdout.start + area + place;
      if (this.digits == 2) storeHex(target, byte);
      else for (let bit = 0; bit < 8; bit++) store<u8>(target + bit, Char.Zero + ((byte >> (7 - bit)) & 1));
    }
    stdout.byte(Char.Newline);
  }
}

function isAllZero(input: Input): bool {
  for (let at = input.start; at < input.end; at++) if (load<u8>(at) != 0) return false;
  return true;
}

function dumpLines(source: Source, printer: LinePrinter, columns: i32, offset: i64, skipsZeros: bool): void {
  const input = source.input;
  const zeros = memory.data(MAX_COLUMNS);
  // Of a run of lines of zeros the first is shown, and the file's last. A * stands for two or more.
  for (let run = 0, hasLine = true; hasLine; offset += input.length) {
    hasLine = source.next(columns);
    if (hasLine && skipsZeros && input.length == columns && isAllZero(input)) {
      if (run++ == 0) printer.print(offset, zeros, columns);
      continue;
    }
    const showsLast = !hasLine && run > 1;
    const hidden = run - 1 - i32(showsLast);
    if (hidden > 1) stdout.line('*');
    if (hidden == 1) printer.print(offset - columns * (run - 1), zeros, columns);
    if (showsLast) printer.print(offset - columns, zeros, columns);
    if (hasLine) printer.print(offset, input.start, input.length);
    run = 0;
  }
}

/** Returns the offset reached. */
function skipTo(input: Input, options: Options): i64 {
  if (!options.has('-s')) return 0;
  const offset = numberOf(options, '-s', 0);
  const whence = options.value('-s').startsWith('+')
    ? Whence.Current
    : offset < 0
      ? Whence.End
      : Whence.Start;
  const reached = seek(input.fd, offset, whence);
  if (reached >= 0) return reached;
  let rest = offset;
  while (rest > 0 && input.nextBytes(<i32>min<i64>(rest, 1 << 16))) rest -= input.length;
  if (rest != 0) die('Sorry, cannot seek.', 4);
  return offset;
}

export function main(): i32 {
  const options = parseOptions(HELP, plainSpellings(), true);
  options.expectOperands(0, 2);
  const names = options.operands;
  const style = options.last('-b -e -i -p');
  isUpperCase = options.has('-u');
  let columns = <i32>numberOf(options, '-c', 0);
  if (columns == 0 && !(style == '-p' && options.has('-c')))
    columns = style == '-p' ? 30 : style == '-i' ? 12 : style == '-b' ? 6 : 16;
  if (columns < 0 || (columns > MAX_COLUMNS && style != '-p' && style != '-i'))
    die('invalid number of columns (max. 256).');
  const opened = openInput(names.length > 0 ? names[0] : '-');
  if (opened === null) die(withReason(names[0]), 2);
  const input = opened!;
  if (names.length > 1 && names[1] != '-') {
    const fd = open(names[1], options.has('-r') ? Open.Write | Open.Create : Open.Overwrite);
    if (fd < 0) die(withReason(names[1]), 3);
    stdout.fd = fd;
  }
  if (options.has('-r')) {
    if (style != '' && style != '-p') die('Sorry, cannot revert this type of hexdump', 255);
    reverse(input, columns, style == '-p', numberOf(options, '-s', 0));
  } else {
    const offset = skipTo(input, options) + numberOf(options, '-o', 0);
    const length = numberOf(options, '-l', -1);
    const source = new Source(input, length < 0 ? i64.MAX_VALUE : length);
    if (style == '-p') dumpPlain(source, columns);
    else if (style == '-i') dumpArray(source, columns, options);
    else dumpLines(source, new LinePrinter(style, columns, options), columns, offset, options.has('-a'));
  }
  input.giveBack();
  if (!input.close()) die(errorText(), 2);
  return 0;
}
