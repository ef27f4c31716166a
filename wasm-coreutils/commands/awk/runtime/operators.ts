// What the operators do.

import { ByteBuffer, decimal } from '../../../lib/bytes.ts';
import { MAX_STRING } from '../base/limits.ts';
import { fatal, quoted } from '../base/messages.ts';
import { Op, Outcome } from '../compiler/instructions.ts';
import { Special } from '../compiler/program.ts';
import { Cell, Kind } from '../values/cell.ts';
import { addNumber } from '../values/conversion.ts';
import { folded } from '../values/patterns.ts';
import { copyBytes, EMPTY, Text } from '../values/text.ts';
import { outputSeparator } from './record.ts';
import { slot } from './state.ts';

const LARGEST_EXACT: f64 = 9007199254740992.0;

export function calculate(op: Op, left: f64, right: f64, assigns: bool): f64 {
  if (op == Op.Add) return left + right;
  if (op == Op.Subtract) return left - right;
  if (op == Op.Multiply) return left * right;
  if (op == Op.Power) return power(left, right);
  if (right == 0) {
    const operator = (op == Op.Divide ? '/' : '%') + (assigns ? '=' : '');
    fatal('division by zero attempted' + (operator == '/' ? '' : ' in ' + quoted(operator)));
  }
  if (op == Op.Divide) return left / right;
  const areIntegers =
    left == trunc(left) && right == trunc(right) && max(abs(left), abs(right)) < LARGEST_EXACT;
  return areIntegers ? copysign<f64>(<f64>(<i64>left % <i64>right), left) : left % right;
}

/** Whole powers are multiplied out, as gawk's are, so that their last digits agree. */
function power(base: f64, exponent: f64): f64 {
  if (exponent != trunc(exponent) || abs(exponent) >= LARGEST_EXACT) return Math.pow(base, exponent);
  let result: f64 = 1;
  for (let rest = <i64>abs(exponent); rest > 0; rest >>= 1, base *= base) if (rest & 1) result *= base;
  return exponent < 0 ? 1 / result : result;
}

/** @inline */
export function compareNumbers(left: f64, right: f64): Outcome {
  return left < right
    ? Outcome.Less
    : left > right
      ? Outcome.Greater
      : left == right
        ? Outcome.Equal
        : Outcome.Unordered;
}

export function compareTexts(left: Text, right: Text): Outcome {
  return compareNumbers(folded(left).compare(folded(right)), 0);
}

export function compare(left: Cell, right: Cell): Outcome {
  if (right.isNumeric() && left.isNumeric()) return compareNumbers(left.number, right.number);
  return compareTexts(left.toText(), right.toText());
}

export function checkLength(length: i64): void {
  if (length > MAX_STRING) fatal('a string cannot be longer than ' + decimal(MAX_STRING) + ' bytes');
}

/** Joins the values in the slots from `first` to `end`, into the first. */
export function join(first: i32, end: i32, separator: Text = EMPTY): void {
  const head = slot(first).toText();
  let extra: i64 = 0;
  for (let i = first + 1; i < end; i++)
    extra += separator.length + slot(i).setString(slot(i).toText()).text.length;
  checkLength(extra + head.length);
  const result = head.extended(<i32>extra);
  for (let i = first + 1, at = result.start + head.length; i < end; i++) {
    const text = slot(i).text;
    if (separator.length > 0) copyBytes(at, separator.start, separator.length);
    copyBytes(at + separator.length, text.start, text.length);
    at += separator.length + text.length;
  }
  slot(first).setString(result);
}

function addText(target: ByteBuffer, text: Text): void {
  target.bytes(text.start, text.length);
}

/** Prints the values in the slots from `first` to `end`. */
export function print(target: ByteBuffer, first: i32, end: i32): void {
  for (let i = first; i < end; i++) {
    const value = slot(i);
    if (i > first) addText(target, outputSeparator);
    if (value.kind == Kind.Number) addNumber(target, value.number, slot(Special.OFMT).toText());
    else addText(target, value.toText());
  }
  addText(target, slot(Special.ORS).toText());
}
