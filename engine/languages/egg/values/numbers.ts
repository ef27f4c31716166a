// Int and Float. An Int is a `number` whenever it is safe, and a `bigint` only beyond that.
import type { Limits } from '../../../kernel/limits.ts';
import { ScriptError } from '../../../runtime/errors.ts';
import { Float, type Value } from '../../../runtime/values.ts';

export type Int = number | bigint;
export type Numeric = Int | Float;

const INT_TEXT = /^[-+]?\d+(?:_\d+)*$/;
const FLOAT_TEXT = /^[-+]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const NOT_FINITE = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
]);
/** An Int may have one bit for this many units of the longest Str. Work on one cannot be preempted. */
const UNITS_PER_BIT = 16;
/** Well over the 53 that a Float keeps. */
const QUOTIENT_BITS = 70;

export const isInt = (value: Value | undefined): value is Int =>
  typeof value === 'number' || typeof value === 'bigint';
export const isNumeric = (value: Value | undefined): value is Numeric =>
  isInt(value) || value instanceof Float;
export const toDouble = (value: Numeric): number => (value instanceof Float ? value.value : Number(value));

export function toInt(big: bigint): Int {
  const small = Number(big);
  return Number.isSafeInteger(small) ? small : big;
}

/** `whole` has no fraction. */
export function intFromDouble(whole: number): Int {
  if (!Number.isFinite(whole)) throw new ScriptError('value', `${floatText(whole)} cannot become an Int`);
  return Number.isSafeInteger(whole) ? whole + 0 : BigInt(whole);
}

/** Takes digits with a sign, or hexadecimal after `0x`. */
export function intFromDigits(digits: string): Int {
  const small = Number(digits);
  return Number.isSafeInteger(small) ? small + 0 : BigInt(digits);
}

export function parseNumberLiteral(text: string): Numeric {
  return /^0x|^-?\d+$/i.test(text) ? intFromDigits(text) : new Float(Number(text));
}

export function parseIntText(text: string): Int | undefined {
  if (INT_TEXT.test(text)) return intFromDigits(text.includes('_') ? text.replaceAll('_', '') : text);
  return text === text.trim() ? undefined : parseIntText(text.trim());
}

export function parseFloatText(text: string): Float | undefined {
  const trimmed = text.trim();
  const value = FLOAT_TEXT.test(trimmed) ? Number(trimmed.replaceAll('_', '')) : NOT_FINITE.get(trimmed);
  return value === undefined ? undefined : new Float(value);
}

/** As Python writes it. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const size = Math.abs(value);
  if (size >= 1e16 || (size < 1e-4 && size > 0))
    return value.toExponential().replace(/(e[-+])(\d)$/, '$10$2');
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

function floorDivide(left: bigint, right: bigint): bigint {
  const roundsUp = left < 0n !== right < 0n && left % right !== 0n;
  return left / right - (roundsUp ? 1n : 0n);
}

/** To the nearest multiple of ten to the power of `-digits`, and on a tie to the even one. */
export function roundNumber(value: Numeric, digits: number): Numeric {
  const divideToEven = (top: bigint, bottom: bigint): bigint => {
    const below = floorDivide(top, bottom);
    const twiceRest = 2n * (top - below * bottom);
    return twiceRest > bottom || (twiceRest === bottom && below % 2n !== 0n) ? below + 1n : below;
  };
  const places = Math.max(-400, Math.min(400, digits));
  const scale = 10n ** BigInt(Math.abs(places));
  if (isInt(value)) return places >= 0 ? value : toInt(divideToEven(BigInt(value), scale) * scale);
  if (!Number.isFinite(value.value)) return value;

  // The exact value as a fraction, since 2.675 is really a little less than that.
  let [top, bottom] = [value.value, 1n];
  for (; !Number.isInteger(top); bottom *= 2n) top *= 2;
  const rounded =
    places >= 0 ? divideToEven(BigInt(top) * scale, bottom) : divideToEven(BigInt(top), bottom * scale);
  return new Float(Number(`${rounded}e${-places}`));
}

function bitsOf(value: bigint): number {
  const size = Math.abs(Number(value));
  return size === Infinity ? value.toString(16).length * 4 : Math.log2(size || 1);
}

function checkBits(bits: number, limits: Limits): void {
  if (bits > limits.stringLength / UNITS_PER_BIT) {
    const most = Math.floor(limits.stringLength / UNITS_PER_BIT);
    throw new ScriptError(
      'error',
      `Int too large: over ${most} bits (limit stringLength: ${limits.stringLength})`,
    );
  }
}

/** Rounded once, at the end. Each may be too large for a Float although their ratio is not. */
function divideInts(left: bigint, right: bigint): number {
  const shift = QUOTIENT_BITS - Math.floor(bitsOf(left) - bitsOf(right));
  const [top, bottom] = shift >= 0 ? [left << BigInt(shift), right] : [left, right << BigInt(-shift)];
  // A last bit that is set stands for the remainder, so that the result is never taken for a tie.
  const remainder = top % bottom === 0n ? 0n : top < 0n === bottom < 0n ? 1n : -1n;
  const half = Math.trunc((shift + 1) / 2);
  return Number((top / bottom) * 2n + remainder) / 2 ** half / 2 ** (shift + 1 - half);
}

function intArithmetic(operator: string, left: bigint, right: bigint, limits: Limits): Numeric {
  switch (operator) {
    case '+':
      return toInt(left + right);
    case '-':
      return toInt(left - right);
    case '*':
      checkBits(bitsOf(left) + bitsOf(right), limits);
      return toInt(left * right);
    case '/':
      return new Float(divideInts(left, right));
    case '//':
      return toInt(floorDivide(left, right));
    case '%':
      return toInt(left - floorDivide(left, right) * right);
    default:
      checkBits(bitsOf(left) * Number(right), limits);
      return toInt(left ** right);
  }
}

function floatArithmetic(operator: string, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '//':
      return Math.round((left - floatArithmetic('%', left, right)) / right);
    case '%': {
      const rest = left % right;
      return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest + 0;
    }
    default:
      if (left === 0 && right < 0) throw new ScriptError('value', 'division by zero');
      if (left < 0 && !Number.isInteger(right))
        throw new ScriptError('value', 'a negative number has no such root');
      return left ** right;
  }
}

export function arithmetic(operator: string, left: Numeric, right: Numeric, limits: Limits): Numeric {
  const [a, b] = [toDouble(left), toDouble(right)];
  if (b === 0 && (operator === '/' || operator === '//' || operator === '%')) {
    throw new ScriptError('value', 'division by zero');
  }
  if (left instanceof Float || right instanceof Float || (operator === '**' && b < 0)) {
    return new Float(floatArithmetic(operator, a, b));
  }
  if (typeof left === 'number' && typeof right === 'number') {
    if (operator === '/') return new Float(a / b);
    const result =
      operator === '+' || operator === '-' || operator === '%' ? floatArithmetic(operator, a, b) : NaN;
    if (Number.isSafeInteger(result)) return result;
  }
  return intArithmetic(operator, BigInt(left), BigInt(right), limits);
}

/** Negative, zero or positive; NaN if either is not a number. */
export function compareNumbers(left: Numeric, right: Numeric): number {
  const a = left instanceof Float ? left.value : left;
  const b = right instanceof Float ? right.value : right;
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
}
