// Truth, equality, order and the binary operators.
import { compareCodePoints, concatenate } from '../../../runtime/code-points.ts';
import { checkListLength, checkStringLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Dict, Float, List, type Value } from '../../../runtime/values.ts';
import { Instance } from './classes.ts';
import { getEntry } from './maps.ts';
import { arithmetic, compareNumbers, type Int, isInt, isNumeric, toDouble } from './numbers.ts';
import { LazyList, Range } from './lazy-lists.ts';
import { aTypeOf, ENV, Output, Path, plain, Status } from './objects.ts';
import { difference, Quantity } from './quantity.ts';

/** How many items or characters a unit of fuel pays for, in work that goes through them all. */
export const ITEMS_PER_FUEL = 16;

export function isTrue(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return Boolean(value);
  if (value instanceof List) return value.items.length > 0;
  if (value instanceof Dict) return value.entries.size > 0;
  if (value instanceof Output) return value.code === 0;
  if (value instanceof Float) return value.value !== 0;
  if (value instanceof Range) return (value.built?.items ?? value).length > 0;
  if (value instanceof LazyList) return isTrue(value.list);
  return !(value instanceof Quantity) || value.amount !== 0;
}

/** For `&&` and `||`. */
export function hasFailed(value: Value): boolean {
  return value === false || (value instanceof Output && value.code !== 0);
}

function allEqual(left: readonly Value[], right: readonly Value[]): boolean {
  return left.length === right.length && left.every((item, index) => areEqual(item, right[index]));
}

export function areEqual(first: Value, second: Value): boolean {
  if (typeof first !== 'object' && typeof second !== 'object') return first === second;
  const left = plain(first);
  const right = plain(second);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right) === 0;
  if (left === right) return true;
  if (left instanceof List && right instanceof List) return allEqual(left.items, right.items);
  if (left instanceof Dict && right instanceof Dict) {
    if (left.entries.size !== right.entries.size) return false;
    return [...left.entries].every(([key, value]) => {
      const other = getEntry(right, key);
      return other !== undefined && areEqual(value, other);
    });
  }
  if (left instanceof Instance && right instanceof Instance) {
    return left.class === right.class && allEqual(left.fields, right.fields);
  }
  if (left instanceof Quantity && right instanceof Quantity) {
    return left.dimension === right.dimension && left.amount === right.amount;
  }
  if (left instanceof Status && right instanceof Status) {
    return left.ok === right.ok && areEqual(left.content, right.content);
  }
  return left instanceof Path && right instanceof Path && left.text === right.text;
}

/** Negative, zero or positive; NaN where a Float is not a number. */
export function compare(first: Value, second: Value): number {
  if (typeof first === 'number' && typeof second === 'number') return first - second;
  const left = plain(first);
  const right = plain(second);
  if (typeof left === 'string' && typeof right === 'string') return compareCodePoints(left, right);
  if (isNumeric(left) && isNumeric(right)) return compareNumbers(left, right);
  if (left instanceof List && right instanceof List) {
    const shared = Math.min(left.items.length, right.items.length);
    for (let index = 0; index < shared; index++) {
      if (!areEqual(left.items[index], right.items[index]))
        return compare(left.items[index], right.items[index]);
    }
    return left.items.length - right.items.length;
  }
  if (left instanceof Quantity && right instanceof Quantity && left.dimension === right.dimension) {
    return left.amount - right.amount;
  }
  if (typeof left === 'boolean' && typeof right === 'boolean') return Number(left) - Number(right);
  if (left instanceof Path && right instanceof Path) return compareCodePoints(left.text, right.text);
  return fail('type', `cannot order ${aTypeOf(left)} and ${aTypeOf(right)}`, conversionHint(left, right));
}

function conversionHint(left: Value, right: Value): string | undefined {
  const hasBoth = (test: (value: Value) => boolean): boolean =>
    [left, right].some(test) && [left, right].some(isNumeric);
  if (hasBoth((value) => typeof value === 'string'))
    return 'nothing converts silently: use .int, .float, .str or "{…}"';
  return hasBoth((value) => value instanceof Quantity)
    ? 'give the number a unit, as in 10kb or 2sec'
    : undefined;
}

export function contains(whole: Value, part: Value, { process }: Fiber): boolean {
  if (whole instanceof Dict) return getEntry(whole, part) !== undefined;
  if (whole instanceof Range && !whole.built && isInt(part))
    return part >= whole.start && part < whole.at(whole.length);
  const container = plain(whole);
  if (container instanceof List) {
    process.fuel -= Math.floor(container.items.length / ITEMS_PER_FUEL);
    return container.items.some((item) => areEqual(item, part));
  }
  const text = part instanceof Output ? part.text : part;
  if (typeof text === 'string' && typeof container === 'string') return container.includes(text);
  if (typeof text === 'string' && container === ENV) return process.env.has(text);
  return fail('type', `cannot look for ${aTypeOf(part)} in ${aTypeOf(container)}`);
}

function repeat(what: string | List, times: Int, { process }: Fiber): Value {
  const count = Math.max(0, Number(times));
  if (typeof what === 'string') {
    checkStringLength(process.limits, what.length * count);
    return what && what.repeat(count);
  }
  const { items } = what;
  checkListLength(process.limits, items.length * count);
  process.fuel -= Math.floor((items.length * count) / ITEMS_PER_FUEL);
  const repeated: Value[] = [];
  for (let index = 0; index < items.length * count; index++) repeated.push(items[index % items.length]);
  return new List(repeated);
}

function quantityArithmetic(operator: string, left: Value, right: Value): Value | undefined {
  if (operator === '*' && isNumeric(left) && right instanceof Quantity)
    return quantityArithmetic('*', right, left);
  if (!(left instanceof Quantity)) return undefined;
  const like = (amount: number): Quantity => new Quantity(left.dimension, amount + 0);
  const over = (divisor: number): number =>
    divisor === 0 ? fail('value', 'division by zero') : left.amount / divisor;
  if (isNumeric(right)) {
    if (operator === '*') return like(left.amount * toDouble(right));
    if (operator === '/') return like(over(toDouble(right)));
  } else if (right instanceof Quantity && right.dimension === left.dimension) {
    if (operator === '+') return like(left.amount + right.amount);
    if (operator === '-') return like(difference(left, right));
    if (operator === '/') return new Float(over(right.amount));
  }
  return undefined;
}

function calculate(operator: string, left: Value, right: Value, fiber: Fiber): Value {
  const { limits } = fiber.process;
  if (isNumeric(left) && isNumeric(right)) return arithmetic(operator, left, right, limits);
  if (operator === '+' && typeof left === 'string' && typeof right === 'string') {
    checkStringLength(limits, left.length + right.length);
    return concatenate(left, right);
  }
  if (operator === '+' && left instanceof List && right instanceof List) {
    const length = left.items.length + right.items.length;
    checkListLength(limits, length);
    fiber.process.fuel -= Math.floor(length / ITEMS_PER_FUEL);
    return new List(left.items.concat(right.items));
  }
  if (operator === '*') {
    const [what, times] = isInt(left) ? [right, left] : [left, right];
    if (isInt(times) && (typeof what === 'string' || what instanceof List)) return repeat(what, times, fiber);
  }
  if (operator === '/' && left instanceof Path) {
    if (typeof right === 'string') return left.join(right);
    if (right instanceof Path) return left.join(right.text);
  }
  return (
    quantityArithmetic(operator, left, right) ??
    fail(
      'type',
      `'${operator}' does not work on ${aTypeOf(left)} and ${aTypeOf(right)}`,
      conversionHint(left, right),
    )
  );
}

function makeRange(start: Value, end: Value, extra: number, { process: { limits } }: Fiber): Range {
  if (!isInt(start) || !isInt(end))
    fail('type', `a range takes two Ints, not ${aTypeOf(start)} and ${aTypeOf(end)}`);
  return new Range(start, toDouble(arithmetic('-', end, start, limits)) + extra, limits);
}

export function binary(operator: string, left: Value, right: Value, fiber: Fiber): Value {
  switch (operator) {
    case '==':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'in':
      return contains(right, left, fiber);
    case 'not in':
      return !contains(right, left, fiber);
    case 'xor':
      return isTrue(left) !== isTrue(right);
    case '..':
      return makeRange(left, right, 0, fiber);
    case '..=':
      return makeRange(left, right, 1, fiber);
    default:
      return calculate(operator, plain(left), plain(right), fiber);
  }
}

export function negate(value: Value): Value {
  if (typeof value === 'number') return 0 - value;
  if (typeof value === 'bigint') return -value;
  if (value instanceof Float) return new Float(-value.value);
  if (value instanceof Quantity) return new Quantity(value.dimension, 0 - value.amount);
  return fail('type', `'-' does not work on ${aTypeOf(value)}`);
}
