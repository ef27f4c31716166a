// Operators and casts. Nothing is converted unless a cast says so.
import type { Limits } from '../../../kernel/limits.ts';
import { compareCodePoints, concatenate } from '../../../runtime/code-points.ts';
import { equalByContent } from '../../../runtime/equality.ts';
import { checkStringLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import type { Cast } from '../syntax/ast.ts';
import { briefly, floatText, textOf } from './text.ts';
import { checkedInt, describe, kindOf } from './values.ts';

/** What `/` is called in the IR, where the VM has a fast path for ints under that name. */
export const DIVIDE = '//';

/** Any longer shift gives the same result, or overflows. */
const LONGEST_SHIFT = 64;
const INT_TEXT = /^[-+]?\d+$/;
const FLOAT_TEXT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

function divisor(value: number): number {
  return value === 0 ? fail('value', 'division by zero') : value;
}

function shiftFactor(count: number): number {
  if (count < 0) fail('value', `cannot shift by a negative count, ${count}`);
  return 2 ** Math.min(count, LONGEST_SHIFT);
}

/** The host's bitwise operators take 32 bits, so the upper and lower parts go through them in turn. */
function inHalves(left: number, right: number, operate: (left: number, right: number) => number): number {
  const upper = operate(Math.floor(left / 2 ** 32), Math.floor(right / 2 ** 32));
  return upper * 2 ** 32 + (operate(left, right) >>> 0);
}

type Arithmetic = ReadonlyMap<string, (left: number, right: number) => number>;

const FLOAT_OPERATORS: Arithmetic = new Map([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  [DIVIDE, (left, right) => left / divisor(right)],
]);

const INT_OPERATORS: Arithmetic = new Map([
  ...FLOAT_OPERATORS,
  [DIVIDE, (left, right) => (left - (left % divisor(right))) / right],
  ['%', (left, right) => left % divisor(right)],
  ['<<', (left, right) => left * shiftFactor(right)],
  ['>>', (left, right) => Math.floor(left / shiftFactor(right))],
  ['&', (left, right) => inHalves(left, right, (a, b) => a & b)],
  ['|', (left, right) => inHalves(left, right, (a, b) => a | b)],
  ['^', (left, right) => inHalves(left, right, (a, b) => a ^ b)],
]);

const ORDERINGS: ReadonlyMap<string, (left: number, right: number) => boolean> = new Map([
  ['<', (left, right) => left < right],
  ['<=', (left, right) => left <= right],
  ['>', (left, right) => left > right],
  ['>=', (left, right) => left >= right],
]);

function isSame(left: Value, right: Value): boolean {
  return left instanceof Float && right instanceof Float ? left.value === right.value : left === right;
}

function refuse(operator: string, left: Value, right: Value): never {
  const kinds = [kindOf(left), kindOf(right)];
  let hint: string | undefined;
  if (kinds.includes('int') && kinds.includes('float')) hint = 'convert one with int(…) or float(…)';
  else if (operator === '+' && kinds.includes('str')) hint = 'str(…) gives the text of any value';
  return fail(
    'type',
    `'${operator === DIVIDE ? '/' : operator}' cannot take ${describe(left)} and ${describe(right)}`,
    hint,
  );
}

export function binary(operator: string, left: Value, right: Value, { process }: Fiber): Value {
  if (operator === '==' || operator === '!=') {
    if (left !== null && right !== null && kindOf(left) !== kindOf(right)) refuse(operator, left, right);
    return equalByContent(left, right, isSame) === (operator === '==');
  }
  const ordering = ORDERINGS.get(operator);
  if (typeof left === 'number' && typeof right === 'number') {
    const operate = INT_OPERATORS.get(operator);
    if (operate) return checkedInt(operate(left, right));
    if (ordering) return ordering(left, right);
  } else if (left instanceof Float && right instanceof Float) {
    const operate = FLOAT_OPERATORS.get(operator);
    if (operate) return new Float(operate(left.value, right.value));
    if (ordering) return ordering(left.value, right.value);
  } else if (typeof left === 'string' && typeof right === 'string') {
    if (ordering) return ordering(compareCodePoints(left, right), 0);
    if (operator === '+') {
      checkStringLength(process.limits, left.length + right.length);
      return concatenate(left, right);
    }
  }
  return refuse(operator, left, right);
}

export function negate(_fiber: Fiber, [value]: Value[]): Value {
  if (typeof value === 'number') return 0 - value;
  return value instanceof Float
    ? new Float(-value.value)
    : fail('type', `'-' cannot take ${describe(value)}`);
}

function cannotConvert(value: Value, type: Cast): never {
  return fail(
    'value',
    `cannot convert ${typeof value === 'string' ? briefly(value) : describe(value)} to ${type}`,
  );
}

export const CASTS: Readonly<Record<Cast, (value: Value, limits: Limits) => Value>> = {
  int(value) {
    if (typeof value === 'number') return value;
    if (value instanceof Float) return checkedInt(Math.trunc(value.value));
    return typeof value === 'string' && INT_TEXT.test(value)
      ? checkedInt(Number(value))
      : cannotConvert(value, 'int');
  },
  float(value) {
    if (value instanceof Float) return value;
    const isNumber = typeof value === 'number' || (typeof value === 'string' && FLOAT_TEXT.test(value));
    return isNumber ? new Float(Number(value)) : cannotConvert(value, 'float');
  },
  bool(value) {
    if (typeof value === 'boolean') return value;
    return value === 'true' || value === 'false' ? value === 'true' : cannotConvert(value, 'bool');
  },
  str(value, limits) {
    if (!(value instanceof Float)) return textOf(value, limits);
    const text = floatText(value.value, 'g', 12);
    return INT_TEXT.test(text) ? `${text}.0` : text;
  },
};
