import { Char, code, controlFor, digitValue, isSpace } from '../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer } from '../../lib/bytes.ts';
import { die, dieOfUsage, exit, fail, warn } from '../../lib/errors.ts';
import { Conversion, FROM_ARGUMENT, UNSET } from '../../lib/numbers/conversion.ts';
import { setDigits } from '../../lib/numbers/digits.ts';
import { Float, LONG_DOUBLE_BITS } from '../../lib/numbers/float.ts';
import { addFloat } from '../../lib/numbers/format-float.ts';
import { floatEnd, parseFloatInto } from '../../lib/numbers/parse-float.ts';
import { answerStandardOption } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { args } from '../../lib/process.ts';
import { isOneOf, quote, quoteForShell } from '../../lib/quote.ts';
import { charLength, decodeChar, encodeUtf8, isUtf8Locale } from '../../lib/utf8.ts';

const HELP = `Usage: printf FORMAT [ARGUMENT]...
Print the ARGUMENTs as FORMAT says, using it again until none is left.

FORMAT takes C's conversions (%d %i %o %u %x %X %f %e %g %a %c %s, with flags, widths and precisions), and:
  %b   an argument with its escapes expanded, where octal ones start with \\0
  %q   an argument quoted for a shell
  %%   a percent sign
Its escapes are \\" \\\\ \\a \\b \\e \\f \\n \\r \\t \\v, \\NNN in octal, \\xHH, \\uHHHH, \\UHHHHHHHH, and \\c, which ends the output.
`;

let nextArgument = 0;

function takeArgument(): string {
  return nextArgument < args.length ? args[nextArgument++] : '';
}

function addUnicode(target: ByteBuffer, letter: i32, point: u32): void {
  const isInvalid = (point < 0xa0 && !isOneOf(point, '$@`')) || (point >= 0xd800 && point <= 0xdfff);
  if (!isInvalid && (point < 0x80 || (isUtf8Locale() && point <= 0x10ffff))) return encodeUtf8(target, point);
  const isLong = isInvalid ? letter == code('U') : point > 0xffff;
  const hex = new Conversion();
  const spelling = new ByteBuffer();
  hex.letter = isInvalid ? code('x') : code('X');
  hex.precision = isLong ? 8 : 4;
  spelling.text(isLong ? '\\U' : '\\u');
  hex.addInteger(spelling, point);
  if (isInvalid) die('invalid universal character name ' + spelling.toString());
  target.range(spelling.start, spelling.end);
}

/** Prints the escape whose backslash comes just before `at`, and returns the index after it. */
function printEscape(text: string, at: i32, inArgument: bool): i32 {
  const letter = byteAt(text, at);
  const isUnicode = letter == code('u') || letter == code('U');
  if (digitValue(letter) < 8 || letter == code('x') || isUnicode) {
    const base = digitValue(letter) < 8 ? 8 : 16;
    const most = base == 8 ? 3 : letter == code('x') ? 2 : letter == code('u') ? 4 : 8;
    const start = base == 16 || (inArgument && letter == Char.Zero) ? at + 1 : at;
    let value: u32 = 0;
    for (at = start; at < start + most && digitValue(byteAt(text, at)) < base; at++) {
      value = value * base + digitValue(byteAt(text, at));
    }
    const least = isUnicode ? most : 1;
    if (at - start < least && base == 16) die('missing hexadecimal number in escape');
    if (isUnicode) addUnicode(stdout, letter, value);
    else stdout.byte(value);
    return at;
  }
  if (letter == code('c')) exit(0);
  const control = letter == code('e') ? Char.Escape : controlFor(letter);
  if (control < 0 && letter != Char.Backslash && letter != Char.DoubleQuote) stdout.byte(Char.Backslash);
  if (letter >= 0) stdout.byte(control < 0 ? letter : control);
  return at + 1;
}

function printExpanded(text: string): void {
  for (let at = 0; at < text.length;) {
    const byte = byteAt(text, at++);
    if (byte == Char.Backslash) at = printEscape(text, at, true);
    else stdout.byte(byte);
  }
}

/** The code of the character in an argument such as 'A, or -1 if it has another form. */
function characterConstant(text: string): i32 {
  if (text.length < 2 || !isOneOf(byteAt(text, 0), '\'"')) return -1;
  const start = addressOf(text);
  const point = decodeChar(start + 1, start + text.length);
  const rest = text.substring(1 + charLength);
  if (rest != '') warn('warning: ' + rest + ': character(s) following character constant have been ignored');
  return point < 0 ? byteAt(text, 1) : point;
}

function checkNumber(text: string, used: i32, outOfRange: bool): void {
  if (outOfRange) fail(quote(text) + ': Numerical result out of range');
  else if (used < text.length)
    fail(quote(text) + (used == 0 ? ': expected a numeric value' : ': value not completely converted'));
}

/** strtoimax or strtoumax, in the base that the prefix gives. */
function toInteger(text: string, isSigned: bool): i64 {
  const character = characterConstant(text);
  if (character >= 0) return character;
  let at = 0;
  while (isSpace(byteAt(text, at))) at++;
  const negative = byteAt(text, at) == Char.Minus;
  if (negative || byteAt(text, at) == Char.Plus) at++;
  let base = byteAt(text, at) == Char.Zero ? 8 : 10;
  if (base == 8 && (byteAt(text, at + 1) | 0x20) == code('x') && digitValue(byteAt(text, at + 2)) < 16) {
    base = 16;
    at += 2;
  }
  const start = at;
  const largest: u64 = isSigned ? <u64>i64.MAX_VALUE + u64(negative) : u64.MAX_VALUE;
  let value: u64 = 0;
  let outOfRange = false;
  for (; digitValue(byteAt(text, at)) < base; at++) {
    const digit = <u64>digitValue(byteAt(text, at));
    if (value > (largest - digit) / base) outOfRange = true;
    value = value * base + digit;
  }
  checkNumber(text, at == start ? 0 : at, outOfRange);
  return outOfRange ? largest : negative ? -value : value;
}

function toFloat(text: string): Float {
  const value = new Float(LONG_DOUBLE_BITS);
  const character = characterConstant(text);
  if (character >= 0) {
    setDigits(character);
    value.roundFromDigits(0);
  } else {
    const start = addressOf(text);
    parseFloatInto(value, start, start + text.length);
    checkNumber(text, <i32>(floatEnd() - start), value.outOfRange);
  }
  return value;
}

function takeSize(least: i64, problem: string): i32 {
  const text = takeArgument();
  const size = toInteger(text, true);
  if (size < least || size > i32.MAX_VALUE) die(problem + quote(text));
  return <i32>max(size, i32.MIN_VALUE);
}

function isAllowed(conversion: Conversion): bool {
  const letter = conversion.letter;
  if (conversion.grouped && isOneOf(letter, 'aAceEosxX')) return false;
  if (conversion.alternate && isOneOf(letter, 'cdisu')) return false;
  if (conversion.padWithZeros && isOneOf(letter, 'cs')) return false;
  return letter == code('c') ? conversion.precision == UNSET : isOneOf(letter, 'aAdeEfFgGiosuxX');
}

/** Prints the conversion whose % is at `percent`, and returns the index after it. */
function printConversion(format: string, bytes: usize, percent: i32): i32 {
  const conversion = new Conversion();
  let at = <i32>(conversion.read(bytes + percent + 1, bytes + format.length) - bytes);
  if (conversion.width == FROM_ARGUMENT)
    conversion.setWidth(takeSize(i32.MIN_VALUE, 'invalid field width: '));
  while (isOneOf(byteAt(format, at), 'hjlLtz')) at++;
  const letter = (conversion.letter = byteAt(format, at++));
  if (!isAllowed(conversion)) die(format.substring(percent, at) + ': invalid conversion specification');
  if (conversion.precision == FROM_ARGUMENT)
    conversion.setPrecision(takeSize(i64.MIN_VALUE, 'invalid precision: '));

  const argument = takeArgument();
  if (letter == code('s')) conversion.addBytes(stdout, addressOf(argument), argument.length);
  else if (letter == code('c')) conversion.addBytes(stdout, addressOf(argument + '\0'), 1);
  else if (isOneOf(letter, 'diouxX'))
    conversion.addInteger(stdout, toInteger(argument, isOneOf(letter, 'di')));
  else addFloat(stdout, conversion, toFloat(argument));
  return at;
}

function printFormat(format: string): void {
  const bytes = addressOf(format);
  for (let at = 0; at < format.length;) {
    const byte = byteAt(format, at++);
    const next = byteAt(format, at);
    if (byte == Char.Backslash) {
      at = printEscape(format, at, false);
    } else if (byte != Char.Percent) {
      stdout.byte(byte);
    } else if (isOneOf(next, '%bq')) {
      at++;
      if (next == Char.Percent) stdout.byte(next);
      else if (next == code('b')) printExpanded(takeArgument());
      else if (nextArgument < args.length) stdout.text(quoteForShell(takeArgument(), false));
    } else {
      at = printConversion(format, bytes, at - 1);
    }
  }
}

export function main(): i32 {
  if (args.length == 1) answerStandardOption(args[0], HELP);
  if (args.length > 0 && args[0] == '--') nextArgument++;
  if (nextArgument == args.length) dieOfUsage('missing operand');
  const format = takeArgument();
  let first: i32;
  do {
    first = nextArgument;
    printFormat(format);
    pace();
  } while (nextArgument > first && nextArgument < args.length);
  if (nextArgument < args.length)
    warn('warning: ignoring excess arguments, starting with ' + quote(takeArgument()));
  return 0;
}
