// From text to numbers and back.

import { Char, code, digitValue, isSpace, isUpper, toLower } from '../../../lib/ascii.ts';
import { ByteBuffer } from '../../../lib/bytes.ts';
import { Conversion } from '../../../lib/numbers/conversion.ts';
import { addDouble } from '../../../lib/numbers/format-float.ts';
import { floatEnd, parseDecimal } from '../../../lib/numbers/parse-float.ts';
import { isOneOf } from '../../../lib/quote.ts';
import { Text } from './text.ts';

const TWO_TO_63: f64 = 9223372036854775808.0;

const scratch = new ByteBuffer();
/** The value of CONVFMT. */
let conversionFormat: Text = Text.of('%.6g');
/** Whether the text last given to `textToNumber` was a number and nothing else. */
export let wasNumeric: bool = false;
/** Just past what `parseNumberLiteral` last read. */
export let literalEnd: usize = 0;

export function setConversionFormat(format: Text): void {
  conversionFormat = format;
}

export function textToNumber(text: Text): f64 {
  let start = text.start;
  let end = text.end;
  while (start < end && isSpace(load<u8>(start))) start++;
  while (start < end && isSpace(load<u8>(end - 1))) end--;
  const value = parseDecimal(start, end);
  wasNumeric = start < end && floatEnd() == end;
  if (wasNumeric || end - start != 4) return value;

  // Infinity and NaN count only with a sign, so that words stay words.
  const sign = load<u8>(start);
  if (sign != Char.Plus && sign != Char.Minus) return value;
  const word = (load<u32>(start) >> 8) | 0x202020;
  const isInfinite = word == 0x666e69; // "inf", first letter lowest
  wasNumeric = isInfinite || word == 0x6e616e; // "nan"
  return wasNumeric ? copysign<f64>(isInfinite ? Infinity : NaN, sign == Char.Minus ? -1 : 1) : value;
}

/** A number as a program writes it: decimal, octal after 0, or hexadecimal after 0x. */
export function parseNumberLiteral(start: usize, end: usize): f64 {
  const asDecimal = parseDecimal(start, end);
  literalEnd = floatEnd();
  if (start + 1 >= end || load<u8>(start) != Char.Zero) return asDecimal;
  const base = toLower(load<u8>(start + 1)) == code('x') ? 16 : 8;
  const digits = base == 16 ? start + 2 : start;
  let at = digits;
  let value: f64 = 0;
  for (; at < end && digitValue(load<u8>(at)) < base; at++) value = value * base + digitValue(load<u8>(at));
  if (at == digits || at < literalEnd) return asDecimal;
  literalEnd = at;
  return value;
}

export function isNumberConversion(letter: i32): bool {
  return isOneOf(letter, 'dfgeixXouEGFaA');
}

/** Prints a number under a numeric conversion, which it may change. Integers are exact at any size. */
export function addConverted(target: ByteBuffer, conversion: Conversion, value: f64): void {
  const letter = toLower(conversion.letter);
  const isSigned = letter == code('d') || letter == code('i');
  // gawk puts the 0 of %#o before the digits that the precision asks for.
  if (letter == code('o') && conversion.alternate && conversion.precision > 0 && abs(value) >= 1)
    conversion.precision++;
  if (!isFinite(value)) {
    const upper = isUpper(conversion.letter);
    target.byte(copysign<f64>(1, value) < 0 ? Char.Minus : Char.Plus);
    target.text(isNaN(value) ? (upper ? 'NAN' : 'nan') : upper ? 'INF' : 'inf');
  } else if (letter <= code('g') && !isSigned) {
    addDouble(target, conversion, value);
  } else if (value >= -TWO_TO_63 && value < TWO_TO_63) {
    conversion.addInteger(target, <i64>value);
  } else if (!isSigned && value > 0 && value < 2 * TWO_TO_63) {
    conversion.addInteger(target, <u64>value);
  } else {
    conversion.letter = isSigned ? code('f') : code('g');
    if (isSigned) conversion.precision = 0;
    if (isSigned) conversion.alternate = false;
    addDouble(target, conversion, value);
  }
}

/** Prints a whole number in full, and any other with `format`, which is CONVFMT or OFMT. */
export function addNumber(target: ByteBuffer, value: f64, format: Text): void {
  if (value == trunc(value) && abs(value) < TWO_TO_63) return target.integer(<i64>value);
  const conversion = new Conversion();
  if (value == trunc(value) || isNaN(value)) {
    conversion.letter = code('d');
    return addConverted(target, conversion, value);
  }
  for (let at = format.start; at < format.end; at++) {
    if (load<u8>(at) != Char.Percent) {
      target.byte(load<u8>(at));
      continue;
    }
    at = conversion.read(at + 1, format.end);
    if (conversion.letter == Char.Percent) {
      target.byte(Char.Percent);
      continue;
    }
    if (!isNumberConversion(conversion.letter)) conversion.letter = code('g');
    addConverted(target, conversion, value);
  }
}

export function numberText(value: f64): Text {
  scratch.length = 0;
  addNumber(scratch, value, conversionFormat);
  return Text.copy(scratch.start, scratch.length);
}
