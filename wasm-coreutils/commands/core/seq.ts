import { Char, code, isDigit, toLower } from '../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer, decimal } from '../../lib/bytes.ts';
import { die, dieOfUsage } from '../../lib/errors.ts';
import { Conversion, FROM_ARGUMENT, insertPadding } from '../../lib/numbers/conversion.ts';
import { Float, LONG_DOUBLE_BITS } from '../../lib/numbers/float.ts';
import { addFloat } from '../../lib/numbers/format-float.ts';
import { parseFloatInto } from '../../lib/numbers/parse-float.ts';
import { parseOptions } from '../../lib/options.ts';
import { stdout } from '../../lib/output.ts';
import { pace } from '../../lib/pace.ts';
import { args } from '../../lib/process.ts';
import { isOneOf, quote } from '../../lib/quote.ts';
import { Operand, Signed } from './seq/operand.ts';

const HELP = `Usage: seq [OPTION]... [FIRST [STEP]] LAST
Print the numbers from FIRST to LAST, STEP apart. FIRST and STEP are 1 if left out.

  -f, --format=FORMAT   print each with a printf FORMAT that has one %f, %e, %g or %a
  -s, --separator=TEXT  put TEXT between the numbers, not a newline
  -w, --equal-width     pad with zeros to one width

Differences from GNU:
Steps are added exactly, where GNU's round after 19 digits. FIRST cannot be infinite.
`;

/** Numbers of this many digits can be added in 64 bits. */
const SMALL_DIGITS = 18;

class Format {
  private conversion: Conversion = new Conversion();
  private before: string = '';
  private after: string = '';
  private at: i32 = 0;

  constructor(private readonly text: string) {
    const subject = 'format ' + quote(text);
    this.before = this.readLiteral();
    if (this.at == text.length) die(subject + ' has no % directive');
    const conversion = this.conversion;
    const start = addressOf(text);
    this.at = <i32>(conversion.read(start + this.at + 1, start + text.length) - start);
    if (conversion.width == FROM_ARGUMENT || conversion.precision == FROM_ARGUMENT)
      this.at = text.indexOf('*');
    if (byteAt(text, this.at) == code('L')) this.at++;
    if (this.at == text.length) die(subject + ' ends in %');
    conversion.letter = byteAt(text, this.at);
    if (!isOneOf(toLower(conversion.letter), 'aefg'))
      die(subject + ' has unknown %' + text.charAt(this.at) + ' directive');
    this.at++;
    this.after = this.readLiteral();
    if (this.at < text.length) die(subject + ' has too many % directives');
  }

  private readLiteral(): string {
    let literal = '';
    for (; this.at < this.text.length; this.at++) {
      if (byteAt(this.text, this.at) == Char.Percent) {
        if (byteAt(this.text, this.at + 1) != Char.Percent) break;
        this.at++;
      }
      literal += this.text.charAt(this.at);
    }
    return literal;
  }

  print(value: Signed, places: i32): void {
    const text = new ByteBuffer();
    value.magnitude.addTo(text);
    text.text('e-' + decimal(places));
    const float = new Float(LONG_DOUBLE_BITS);
    parseFloatInto(float, text.start, text.end);
    float.negative = value.negative;
    stdout.text(this.before);
    addFloat(stdout, this.conversion, float);
    stdout.text(this.after);
  }
}

function printFixed(value: Signed, places: i32, wholeWidth: i32): void {
  if (value.negative) stdout.byte(Char.Minus);
  const start = stdout.length;
  value.magnitude.addTo(stdout);
  const digits = places + max(wholeWidth - i32(value.negative), 1);
  insertPadding(stdout, start, Char.Zero, digits - (stdout.length - start));
  if (places > 0) insertPadding(stdout, stdout.length - places, Char.Dot, 1);
}

function printIntegers(first: i64, step: i64, last: i64, separator: string): void {
  for (let value = first; step > 0 ? value <= last : value >= last; value += step) {
    if (value != first) stdout.text(separator);
    stdout.integer(value);
    pace();
  }
}

/** A negative number ends the options, unless it is the value of one. */
function shieldNegativeNumber(words: string[]): string[] {
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word == '--' || word.length < 2 || byteAt(word, 0) != Char.Minus) break;
    if (isDigit(byteAt(word, 1)) || byteAt(word, 1) == Char.Dot) {
      return words.slice(0, index).concat(['--']).concat(words.slice(index));
    }
    let letter = 1;
    while (byteAt(word, letter) == code('w')) letter++;
    const isLong = word.startsWith('--f') || word.startsWith('--s');
    if (isLong ? !word.includes('=') : letter == word.length - 1) index++;
  }
  return words;
}

export function main(): i32 {
  const options = parseOptions(HELP, shieldNegativeNumber(args), true);
  const words = options.operands;
  options.expectOperands(1, 3);
  let format = options.has('-f') ? new Format(options.value('-f')) : null;
  if (format !== null && options.has('-w'))
    dieOfUsage('format string may not be specified when printing equal width strings');
  const first = new Operand(words.length > 1 ? words[0] : '1');
  const step = new Operand(words.length > 2 ? words[1] : '1');
  if (!step.isInfinite && step.digits.isZero) dieOfUsage('invalid Zero increment value: ' + quote(step.text));
  const last = new Operand(words[words.length - 1]);
  if (first.isInfinite) dieOfUsage('cannot count from ' + quote(first.text));
  if (format === null && (first.isHexFraction || step.isHexFraction || last.isHexFraction))
    format = new Format('%g');

  const separator = options.value('-s', '\n');
  const wholeWidth = options.has('-w') ? max(first.wholeWidth, last.wholeWidth) : 0;
  const places = max(first.places, step.places);
  const finest = max(places, last.places);
  const limit = last.scaled(finest);
  const increment = step.scaled(places);
  let value = first.scaled(places);
  if (last.isInfinite ? last.negative != step.negative : first.scaled(finest).isPast(limit, step.negative))
    return 0;

  const digits = max(max(first.digits.digitCount, step.digits.digitCount), last.digits.digitCount);
  const isSmall = finest == 0 && digits <= SMALL_DIGITS && !last.isInfinite && !step.isInfinite;
  if (isSmall && format === null && wholeWidth == 0 && !(first.negative && first.digits.isZero)) {
    printIntegers(value.toInteger(), increment.toInteger(), limit.toInteger(), separator);
  } else {
    while (true) {
      if (format !== null) format.print(value, places);
      else printFixed(value, places, wholeWidth);
      value = value.plus(increment);
      const reached = new Signed(value.negative, value.magnitude.shifted(finest - places));
      if (step.isInfinite || (!last.isInfinite && reached.isPast(limit, step.negative))) break;
      stdout.text(separator);
      pace(8);
    }
  }
  stdout.byte(Char.Newline);
  return 0;
}
