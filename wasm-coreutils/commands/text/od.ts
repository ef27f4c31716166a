import { Char, code, isDigit, isPrint } from '../../lib/ascii.ts';
import { byteAt, ByteBuffer, compareBytes, decimal } from '../../lib/bytes.ts';
import { die, dieOfUsage, warn } from '../../lib/errors.ts';
import { chooseValue, Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { quote } from '../../lib/quote.ts';
import { BAD_SUFFIX, SIZE_SUFFIXES, TOO_LARGE } from '../../lib/sizes.ts';
import { Format, parseFormats } from './od/formats.ts';
import { parseCount } from './shared/counts.ts';
import { addDigits } from './shared/digits.ts';
import { JoinedInput } from './shared/joined-input.ts';

const HELP = `Usage: od [OPTION]... [FILE]...
  or:  od [-abcdfilosx]... [FILE] [[+]OFFSET[b]]
  or:  od --traditional [OPTION]... [FILE] [[+]OFFSET[b] [+][LABEL][b]]
Show the bytes of the FILEs, in octal unless told otherwise. No FILE, or -, means standard input.

  -A, --address-radix=RADIX  show offsets in d (decimal), o (octal), x (hex) or n (not at all)
      --endian=ORDER         read numbers as big or little (the default) endian
  -j, --skip-bytes=BYTES     start this far into the input
  -N, --read-bytes=BYTES     stop after this many
  -S BYTES, --strings[=BYTES]  show only strings that end in NUL and are this long (default 3)
  -t, --format=TYPE          add a line in each of these formats
  -v, --output-duplicates    show repeated lines, instead of *
  -w[BYTES], --width[=BYTES]  the bytes on a line: 16 at first, 32 if BYTES is left out
      --traditional          take an OFFSET and a LABEL, which is a second offset to count from
  -a                         names of characters (-t a)
  -b                         octal bytes (-t o1)
  -c                         characters and escapes (-t c)
  -d                         unsigned 2-byte numbers (-t u2)
  -D                         unsigned 4-byte numbers (-t u4)
  -f                         floats (-t f4)
  -F, -e                     doubles (-t f8)
  -i                         signed 4-byte numbers (-t d4)
  -l, -I, -L                 signed 8-byte numbers (-t d8)
  -o, -B                     octal 2-byte numbers (-t o2)
  -O                         octal 4-byte numbers (-t o4)
  -s                         signed 2-byte numbers (-t d2)
  -x, -h                     hex 2-byte numbers (-t x2)
  -X, -H                     hex 4-byte numbers (-t x4)

TYPE is a, c, or one of d, u, o, x and f with a size in bytes. A z after it adds the line as text.
BYTES may be hex (0x10) or octal (020), and end in b (512), K, KB, M and so on. OFFSET is octal or hex.
`;

const SHORTHANDS = '-a a -b o1 -c c -d u2 -D u4 -f f4 -F f8 -i d4 -l d8 -o o2 -O o4 -s d2 -x x2 -X x4 ';
const DEFAULT_WIDTH = 16;

/** 0 if offsets are not shown. */
let addressBase = 8;
let addressWidth = 7;
let offset: i64 = 0;
let hasLabel = false;
let labelShift: i64 = 0;

function printAddress(address: i64): void {
  if (addressBase != 0) addDigits(stdout, address, addressBase, addressWidth);
  if (!hasLabel) return;
  stdout.text(addressBase != 0 ? ' (' : '(');
  if (addressBase != 0) addDigits(stdout, address + labelShift, addressBase, addressWidth);
  else addDigits(stdout, address, 8, addressWidth);
  stdout.byte(code(')'));
}

function dump(input: JoinedInput, formats: Format[], blockSize: i32, options: Options): void {
  const isBigEndian = chooseValue(options.value('--endian', 'little'), '--endian', 'little big') == 1;
  const squeezes = !options.has('-v');
  let columns: i64 = 0;
  for (let index = 0; index < formats.length; index++) {
    columns = max(columns, <i64>(formats[index].width + 1) * (blockSize / formats[index].size));
  }
  const block = new ByteBuffer();
  const previous = new ByteBuffer();
  let isRepeating = false;
  for (; input.read(block, blockSize); offset += block.length) {
    const repeats = squeezes && compareBytes(block.start, block.length, previous.start, previous.length) == 0;
    if (repeats && !isRepeating) stdout.line('*');
    isRepeating = repeats;
    if (repeats) continue;
    for (let index = 0; index < formats.length; index++) {
      if (index == 0) printAddress(offset);
      else stdout.repeat(Char.Space, addressWidth);
      formats[index].printLine(block, blockSize, columns, isBigEndian);
    }
    previous.length = 0;
    previous.range(block.start, block.end);
  }
  printAddress(offset);
  if (addressWidth > 0) stdout.byte(Char.Newline);
}

function printString(text: ByteBuffer): void {
  printAddress(offset - text.length);
  if (addressWidth > 0) stdout.byte(Char.Space);
  stdout.range(text.start, text.end);
  stdout.byte(Char.Newline);
}

function dumpStrings(input: JoinedInput, shortest: i64): void {
  const block = new ByteBuffer();
  const text = new ByteBuffer();
  for (; input.read(block, 1); offset++) {
    const byte = <i32>load<u8>(block.start);
    if (byte == 0 && text.length >= shortest) printString(text);
    if (isPrint(byte)) text.byte(byte);
    else text.length = 0;
  }
  if (input.remaining == 0 && text.length >= max(shortest, 1)) printString(text);
}

function countOption(options: Options, name: string, fallback: string): i64 {
  const text = options.value(name, fallback);
  const count = parseCount(text, name == '-w' ? '' : SIZE_SUFFIXES);
  if (count >= 0) return count;
  const subject = name + " argument '" + text + "'";
  if (count == TOO_LARGE) die(subject + ' too large');
  die((count == BAD_SUFFIX ? 'invalid suffix in ' : 'invalid ') + subject);
  return 0;
}

function readRadix(radix: string): void {
  const index = 'doxn'.indexOf(radix.substring(0, 1));
  if (index < 0 || radix == '')
    die("invalid output address radix '" + radix.substring(0, 1) + "'; it must be one character from [doxn]");
  addressBase = [10, 8, 16, 0][index];
  addressWidth = [7, 7, 6, 0][index];
}

function oldOffset(text: string): i64 {
  return parseCount(text, 'bB', 8);
}

/** Takes an OFFSET, and a LABEL, off the end of the operands. */
function takeOldOffsets(operands: string[], isTraditional: bool): void {
  const count = operands.length;
  if (count == 0 || count > (isTraditional ? 3 : 2)) return;
  const last = oldOffset(operands[count - 1]);
  const first = byteAt(operands[count - 1], 0);
  if (last < 0 || !(isTraditional || first == Char.Plus || (count == 2 && isDigit(first)))) return;
  hasLabel = isTraditional && count > 1 && oldOffset(operands[count - 2]) >= 0;
  if (count == 3 && !hasLabel) return;
  operands.pop();
  offset = hasLabel ? oldOffset(operands.pop()) : last;
  labelShift = last - offset;
  if (hasLabel && addressWidth == 0) addressWidth = 7;
}

function readFormats(options: Options): Format[] {
  const formats: Format[] = [];
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    const at = SHORTHANDS.indexOf(option.name + ' ') + 3;
    if (option.name == '-t') parseFormats(option.value, formats);
    else if (at >= 3) parseFormats(SHORTHANDS.substring(at, SHORTHANDS.indexOf(' ', at)), formats);
  }
  return formats;
}

function readBlockSize(options: Options, formats: Format[]): i32 {
  let unit = 1;
  for (let index = 0; index < formats.length; index++) unit = max(unit, formats[index].size);
  const width = options.has('-w') ? countOption(options, '-w', '32') : DEFAULT_WIDTH;
  if (width > 1 << 26) die('memory exhausted');
  if (width > 0 && width % unit == 0) return <i32>width;
  warn('warning: invalid width ' + decimal(width) + '; using ' + decimal(unit) + ' instead');
  return unit;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  const operands = options.operands;
  const formats = readFormats(options);
  readRadix(options.value('-A', 'o'));
  offset = countOption(options, '-j', '0');
  if (options.has('-S') && formats.length > 0) die('no type may be specified when dumping strings');
  if (formats.length == 0) parseFormats('o2', formats);
  const isTraditional = options.has('--traditional');
  if (isTraditional || !options.has('-A -j -N -S -t -v -w')) takeOldOffsets(operands, isTraditional);
  if (isTraditional && operands.length > 1) {
    warn('extra operand ' + quote(operands[1]));
    dieOfUsage('compatibility mode supports at most one file');
  }
  const input = new JoinedInput(operands);
  if (options.has('-N')) input.remaining = countOption(options, '-N', '');
  if (input.current() === null) return 1;
  if (input.skip(offset) < offset) die('cannot skip past end of combined input');
  if (options.has('-S')) dumpStrings(input, countOption(options, '-S', '3'));
  else dump(input, formats, readBlockSize(options, formats), options);
  return 0;
}
