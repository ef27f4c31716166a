// Reading and writing numbers with suffixes such as K and Mi.

import { Char, code, isBlank, isDigit } from '../../../lib/ascii.ts';
import { addressOf, byteAt, ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { Decimal } from '../../../lib/numbers/decimal.ts';
import { addDouble } from '../../../lib/numbers/format-float.ts';
import { Natural } from '../../../lib/numbers/natural.ts';
import { parseDecimal } from '../../../lib/numbers/parse-float.ts';
import { quote } from '../../../lib/quote.ts';

export enum Scale {
  None,
  Si,
  Iec,
  IecWithI,
  Auto,
}

export enum Rounding {
  Up,
  Down,
  FromZero,
  TowardsZero,
  Nearest,
}

const SUFFIXES = 'KMGTPEZY';
const MOST_PLAIN_DIGITS = 19;
const MOST_DIGITS = 27;
/** Far more than any quotient needs for its rounding to be right. */
const WORKING_SCALE = 60;

function digitsEnd(text: string, at: i32): i32 {
  while (isDigit(byteAt(text, at))) at++;
  return at;
}

function toPlainText(value: Decimal, width: i32): string {
  const text = new ByteBuffer();
  if (value.negative) text.byte(Char.Minus);
  value.addMagnitudeTo(text, max(width - text.length - value.scale - i32(value.scale > 0), 1));
  return text.toString();
}

/** As %g gives it. */
function toShortText(value: Decimal): string {
  const plain = toPlainText(value, 0);
  const start = addressOf(plain);
  const text = new ByteBuffer();
  const conversion = new Conversion();
  conversion.letter = code('g');
  addDouble(text, conversion, parseDecimal(start, start + plain.length));
  return text.toString();
}

export class Scaler {
  from: Scale = Scale.None;
  to: Scale = Scale.None;
  fromUnit: i64 = 1;
  toUnit: i64 = 1;
  rounding: Rounding = Rounding.FromZero;
  /** The decimals that --format asks for, or -1. */
  precision: i32 = -1;
  zeroPaddedWidth: i32 = 0;
  /** Why the latest conversion failed. */
  problem: string = '';
  private inputPrecision: i32 = 0;

  /** Empty on failure. */
  convert(text: string): string {
    const parsed = this.parse(text);
    if (!parsed) return '';
    const value = parsed
      .times(Decimal.from(this.fromUnit))
      .dividedBy(Decimal.from(this.toUnit), WORKING_SCALE);
    const precision = this.precision < 0 ? this.inputPrecision : this.precision;
    const isPlain = this.to == Scale.None;
    if (
      isPlain ? max(value.wholeDigits, 1) + precision <= MOST_PLAIN_DIGITS : value.wholeDigits <= MOST_DIGITS
    ) {
      return isPlain ? toPlainText(this.round(value, precision), this.zeroPaddedWidth) : this.scaled(value);
    }
    const showsPrecision = isPlain && precision > 0;
    const shown = toShortText(value) + (showsPrecision ? '/' + decimal(precision) : '');
    const hint = isPlain ? 'consider using --to' : 'cannot handle values > 999Y';
    this.problem =
      (showsPrecision ? 'value/precision' : 'value') +
      " too large to be printed: '" +
      shown +
      "' (" +
      hint +
      ')';
    return '';
  }

  private refuse(problem: string, text: string, hint: string = ''): Decimal | null {
    this.problem = problem + quote(text) + hint;
    return null;
  }

  private parse(text: string): Decimal | null {
    const start = i32(text.startsWith('-'));
    const dot = digitsEnd(text, start);
    let at = byteAt(text, dot) == Char.Dot ? digitsEnd(text, dot + 1) : dot;
    if (at == start || at == dot + 1) return this.refuse('invalid number: ', text);
    const digits = text.substring(start, dot) + text.substring(min(dot + 1, at), at);
    this.inputPrecision = max(at - dot - 1, 0);
    const value = new Decimal(
      Natural.parse(addressOf(digits), digits.length),
      this.inputPrecision,
      start == 1,
    );
    if (value.wholeDigits > MOST_DIGITS) return this.refuse('value too large to be converted: ', text);

    let power = 0;
    let isBinary = this.from == Scale.Iec || this.from == Scale.IecWithI;
    if (at < text.length) {
      while (isBlank(byteAt(text, at))) at++;
      power = at < text.length ? SUFFIXES.indexOf(text.charAt(at++)) + 1 : -1;
      if (power == 0) return this.refuse('invalid suffix in input: ', text);
      if (this.from == Scale.None)
        return this.refuse('rejecting suffix in input: ', text, ' (consider using --from)');
      this.inputPrecision = 0;
    }
    if (byteAt(text, at) == code('i') && this.from >= Scale.IecWithI) {
      isBinary = true;
      at++;
    } else if (this.from == Scale.IecWithI) {
      return this.refuse("missing 'i' suffix in input: ", text, ' (e.g Ki/Mi/Gi)');
    }
    if (at < text.length)
      return this.refuse('invalid suffix in input ', text, ': ' + quote(text.substring(at)));
    return value.times(Decimal.from(isBinary ? 1024 : 1000).raisedTo(max(power, 0)));
  }

  private round(value: Decimal, decimals: i32): Decimal {
    const cut = value.rescaled(decimals);
    const rest = value.minus(cut).withSign(false);
    const outwards = value.negative ? Rounding.Down : Rounding.Up;
    const isPastHalf = rest.compare(Decimal.from(5, decimals + 1)) >= 0;
    const grows =
      this.rounding == Rounding.Nearest
        ? isPastHalf
        : this.rounding == Rounding.FromZero || this.rounding == outwards;
    return grows && !rest.isZero ? cut.plus(Decimal.from(value.negative ? -1 : 1, decimals)) : cut;
  }

  private scaled(value: Decimal): string {
    const base = Decimal.from(this.to == Scale.Si ? 1000 : 1024);
    let power = 0;
    for (; value.withSign(false).compare(base) >= 0; power++) value = value.dividedBy(base, value.scale + 10);
    value = this.round(
      value,
      this.precision < 0 ? i32(value.wholeDigits < 2) : min(3 * power, this.precision),
    );
    if (value.withSign(false).compare(base) >= 0) {
      value = value.dividedBy(base, WORKING_SCALE);
      power++;
    }
    const decimals = this.precision < 0 ? i32(value.wholeDigits < 2 && power > 0) : this.precision;
    const suffix = power == 0 ? '' : SUFFIXES.charAt(power - 1) + (this.to == Scale.IecWithI ? 'i' : '');
    return toPlainText(roundedToEven(value, decimals), this.zeroPaddedWidth) + suffix;
  }
}

/** As printf rounds. */
function roundedToEven(value: Decimal, decimals: i32): Decimal {
  const cut = value.rescaled(decimals);
  const order = value
    .minus(cut)
    .withSign(false)
    .compare(Decimal.from(5, decimals + 1));
  return order > 0 || (order == 0 && cut.digits.isOdd)
    ? cut.plus(Decimal.from(value.negative ? -1 : 1, decimals))
    : cut;
}
