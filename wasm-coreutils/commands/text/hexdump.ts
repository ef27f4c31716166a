import { Char, code, isPrint, isSpace } from '../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer, compareBytes, findByte } from '../../lib/bytes.ts';
import { die, withReason } from '../../lib/errors.ts';
import { readLines } from '../../lib/input.ts';
import { addDouble } from '../../lib/numbers/format-float.ts';
import { Options, parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { Field, Format, Kind, Unit } from './hexdump/format.ts';
import { asciiName, escapedByte } from './shared/byte-names.ts';
import { parseCount } from './shared/counts.ts';
import { addDigits } from './shared/digits.ts';
import { JoinedInput } from './shared/joined-input.ts';

const HELP = `Usage: hexdump [OPTION]... [FILE]...
Show the bytes of the FILEs, or of standard input, in hex or another format.

  -b, --one-byte-octal     octal bytes
  -c, --one-byte-char      characters
  -C, --canonical          hex bytes, then the same as text
  -d, --two-bytes-decimal  decimal 2-byte numbers
  -o, --two-bytes-octal    octal 2-byte numbers
  -x, --two-bytes-hex      hex 2-byte numbers
  -e, --format=FORMAT      a row of units such as 16/1 "%02x ": a count, a size in bytes and a printf format
  -f, --format-file=FILE   read a FORMAT from each line of FILE
  -n, --length=BYTES       stop after this many
  -s, --skip=BYTES         start this far into the input
  -v, --no-squeezing       show repeated lines, instead of *

A FORMAT also knows %_ad, %_ao and %_ax (the offset), %_Ad and so on (the last offset), and a byte as
%_c (escaped), %_p (a dot unless printable) or %_u (named).

Differences from GNU:
  There are no colours, and so no -L.
`;

const formats: Format[] = [];

function addStandardFormat(units: string): void {
  formats.push(new Format('"%07_Ax\n"'));
  formats.push(new Format('"%07_ax " ' + units + ' "\n"'));
}

function addFormatsFrom(name: string): void {
  const lines = readLines(name);
  if (lines === null) return die(withReason("can't read " + name));
  for (let index = 0; index < lines.length; index++) {
    let start = 0;
    while (isSpace(byteAt(lines[index], start))) start++;
    if (byteAt(lines[index], start) != code('#')) formats.push(new Format(lines[index]));
  }
}

function readFormats(options: Options): void {
  for (let index = 0; index < options.given.length; index++) {
    const option = options.given[index];
    const letter = byteAt(option.name, 1);
    if (letter == code('b')) addStandardFormat('16/1 "%03o "');
    else if (letter == code('c')) addStandardFormat('16/1 "%3_c "');
    else if (letter == code('d')) addStandardFormat('8/2 "  %05u "');
    else if (letter == code('o')) addStandardFormat('8/2 " %06o "');
    else if (letter == code('x')) addStandardFormat('8/2 "   %04x "');
    else if (letter == code('e')) formats.push(new Format(option.value));
    else if (letter == code('f')) addFormatsFrom(option.value);
    else if (letter == code('C')) {
      formats.push(new Format('"%08_Ax\n"'));
      formats.push(new Format('"%08_ax  " 8/1 "%02x " "  " 8/1 "%02x "'));
      formats.push(new Format('"  |" 16/1 "%_p" "|\n"'));
    }
  }
  if (formats.length == 0) addStandardFormat('8/2 "%04x "');
}

function byteText(kind: Kind, byte: i32): string {
  if (kind == Kind.Escaped) return escapedByte(byte);
  if (kind == Kind.Byte || isPrint(byte)) return String.fromCharCode(byte);
  if (kind == Kind.Printable) return '.';
  if (byte <= Char.Delete) return byte == Char.Newline ? 'lf' : asciiName(byte);
  const hex = new ByteBuffer();
  addDigits(hex, byte, 16, 0);
  return hex.toString();
}

function printValue(field: Field, at: usize, offset: i64): void {
  const conversion = field.conversion;
  if (field.kind == Kind.Offset) {
    conversion.addInteger(stdout, offset);
  } else if (field.kind == Kind.Integer) {
    const unused = 64 - 8 * field.bytes;
    const bits = load<i64>(at) << unused;
    const isSigned = conversion.letter == code('d') || conversion.letter == code('i');
    conversion.addInteger(stdout, isSigned ? bits >> unused : bits >>> unused);
  } else if (field.kind == Kind.Float) {
    addDouble(stdout, conversion, field.bytes == 4 ? load<f32>(at) : load<f64>(at));
  } else if (field.kind == Kind.String) {
    conversion.addBytes(stdout, at, <i32>(findByte(at, at + field.bytes, Char.Nul) - at));
  } else if (field.kind != Kind.None) {
    const text = byteText(field.kind, load<u8>(at));
    conversion.addBytes(stdout, addressOf(text), text.length);
  }
}

/** Shows a unit once, from `at` in the block, and returns where it ends. Past `length`, fields are blank. */
function printUnit(unit: Unit, block: usize, at: i32, length: i32, offset: i64): i32 {
  for (let index = 0; index < unit.fields.length; index++) {
    const field = unit.fields[index];
    stdout.text(field.text);
    if (at < length) printValue(field, block + at, offset + at);
    else stdout.repeat(Char.Space, field.conversion.width);
    at += field.bytes;
  }
  return at;
}

function printBlock(format: Format, block: usize, length: i32, offset: i64): void {
  let at = 0;
  for (let index = 0; index < format.units.length && !format.units[index].isFinal; index++) {
    const unit = format.units[index];
    for (let round = 0; round < unit.count; round++) {
      pace();
      at = printUnit(unit, block, at, length, offset);
    }
    // A repeated unit loses the blank at its very end.
    const last = unit.fields.length > 0 ? unit.fields[unit.fields.length - 1] : null;
    if (unit.count > 1 && last !== null && last.kind == Kind.None && isSpace(load<u8>(stdout.end - 1)))
      stdout.length--;
  }
}

function readSize(options: Options, name: string, what: string, fallback: i64): i64 {
  if (!options.has(name)) return fallback;
  const size = parseCount(options.value(name), 'kKmMgGtTpPeE');
  if (size < 0) die('failed to parse ' + what + ": '" + options.value(name) + "': Invalid argument");
  return size;
}

export function main(): i32 {
  const options = parseOptions(HELP);
  readFormats(options);
  let blockBytes = 0;
  for (let index = 0; index < formats.length; index++) blockBytes = max(blockBytes, formats[index].bytes);
  let final: Unit | null = null;
  for (let index = 0; index < formats.length; index++) {
    const units = formats[index].units;
    formats[index].stretch(blockBytes);
    for (let place = 0; place < units.length; place++) if (units[place].isFinal) final = units[place];
  }
  const input = new JoinedInput(options.operands);
  input.remaining = readSize(options, '-n', 'length', i64.MAX_VALUE);
  if (input.remaining == 0) return 0;
  let offset = input.skip(readSize(options, '-s', 'offset', 0));
  const squeezes = !options.has('-v');
  const block = new ByteBuffer();
  const previous = new ByteBuffer();
  for (let repeats = 0; input.read(block, blockBytes);) {
    const length = block.length;
    repeats =
      squeezes && compareBytes(block.start, length, previous.start, previous.length) == 0
        ? min(repeats + 1, 2)
        : 0;
    if (repeats == 1) stdout.line('*');
    previous.length = 0;
    previous.range(block.start, block.end);
    block.repeat(Char.Nul, blockBytes - length);
    for (let index = 0; repeats == 0 && index < formats.length; index++) {
      printBlock(formats[index], block.start, length < blockBytes ? length : i32.MAX_VALUE, offset);
    }
    offset += length;
  }
  if (!input.hasOpenedAny && blockBytes > 0) die('all input file arguments failed');
  for (let index = 0; final !== null && offset > 0 && index < final.fields.length; index++) {
    const field = final.fields[index];
    if (field.bytes == 0) stdout.text(field.text);
    if (field.bytes == 0) printValue(field, 0, offset);
  }
  return 0;
}
