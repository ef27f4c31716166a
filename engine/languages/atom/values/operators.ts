import type { Limits } from '../../../kernel/limits.ts';
import { countCodePoints, sliceCodePoints, concatenate } from '../../../runtime/code-points.ts';
import { checkListLength, checkStringLength, ScriptError, suggest } from '../../../runtime/errors.ts';
import { Float, type Value } from '../../../runtime/values.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { quoted } from './text.ts';
import { Callable, describeType, numberOf, Path, Sequence, Size, spellingOf, Sym, Table } from './values.ts';

export type Operation = (left: Value, right: Value, limits: Limits) => Value;

/** Adding 0 turns the host's -0 into 0. */
export function checkedInt(value: number): number {
  if (Number.isSafeInteger(value)) return value + 0;
  throw new ScriptError(
    'value',
    'the result is not an int within ±(2^53 − 1)',
    'use floats for larger numbers',
  );
}

function mismatch(operator: string, left: Value, right: Value): ScriptError {
  const joinsText = operator === '+' && (typeof left === 'string' || typeof right === 'string');
  const message = `'${operator}' cannot take ${describeType(left)} and ${describeType(right)}`;
  return new ScriptError('type', message, joinsText ? 'to-str(x) makes a string of any value' : undefined);
}

/** For what is left when the operands are not two ints, nor anything else that the operator takes. */
function onFloats(
  operator: string,
  left: Value,
  right: Value,
  apply: (a: number, b: number) => number,
): Float {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a === undefined || b === undefined) throw mismatch(operator, left, right);
  return new Float(apply(a, b));
}

function sizeOf(bytes: number): Size {
  return new Size(checkedInt(Math.trunc(bytes)));
}

function divisor(value: number): number {
  if (value === 0) throw new ScriptError('value', 'division by zero');
  return value;
}

export function append(list: Sequence, items: readonly Value[], limits: Limits): Sequence {
  checkListLength(limits, list.length + items.length);
  return list.append(items);
}

const add: Operation = (left, right, limits) => {
  if (typeof left === 'number' && typeof right === 'number') return checkedInt(left + right);
  if (typeof left === 'string' && typeof right === 'string') {
    checkStringLength(limits, left.length + right.length);
    return concatenate(left, right);
  }
  if (left instanceof Sequence && right instanceof Sequence) return append(left, right.items, limits);
  if (left instanceof Table && right instanceof Table) return new Table([...left.entries, ...right.entries]);
  if (left instanceof Size && right instanceof Size) return sizeOf(left.bytes + right.bytes);
  const component = spellingOf(right);
  if (left instanceof Path && component !== undefined) {
    checkStringLength(limits, left.text.length + component.length);
    return left.join(component);
  }
  return onFloats('+', left, right, (a, b) => a + b);
};

const subtract: Operation = (left, right) => {
  if (typeof left === 'number' && typeof right === 'number') return checkedInt(left - right);
  if (left instanceof Size && right instanceof Size) return sizeOf(left.bytes - right.bytes);
  return onFloats('-', left, right, (a, b) => a - b);
};

const multiply: Operation = (left, right, limits) => {
  if (typeof right === 'number') {
    if (typeof left === 'number') return checkedInt(left * right);
    const times = Math.max(0, right);
    if (typeof left === 'string') {
      checkStringLength(limits, left.length * times);
      return left.repeat(times);
    }
    if (left instanceof Sequence) {
      checkListLength(limits, left.length * times);
      return listOf(left.length * times, (index) => left.at(index % left.length));
    }
  }
  const [size, factor] = left instanceof Size ? [left, numberOf(right)] : [right, numberOf(left)];
  if (size instanceof Size && factor !== undefined) return sizeOf(size.bytes * factor);
  return onFloats('*', left, right, (a, b) => a * b);
};

const divide: Operation = (left, right) => {
  // Taking the remainder off first keeps the quotient of large ints exact.
  if (typeof left === 'number' && typeof right === 'number')
    return (left - (left % divisor(right))) / right + 0;
  const parts = numberOf(right);
  if (left instanceof Size && parts !== undefined) return sizeOf(left.bytes / divisor(parts));
  return onFloats('/', left, right, (a, b) => a / b);
};

const remainder: Operation = (left, right) => {
  if (typeof left === 'number' && typeof right === 'number') return (left % divisor(right)) + 0;
  return onFloats('%', left, right, (a, b) => a % b);
};

function ordering(operator: string, holds: (a: number, b: number) => boolean): Operation {
  return (left, right) => {
    if (left instanceof Size && right instanceof Size) return holds(left.bytes, right.bytes);
    const a = numberOf(left);
    const b = numberOf(right);
    if (a === undefined || b === undefined) throw mismatch(operator, left, right);
    return holds(a, b);
  };
}

export function equals(left: Value, right: Value): boolean {
  if (typeof left !== 'object' && typeof right !== 'object') return left === right;
  if (left instanceof Float || right instanceof Float) return numberOf(left) === numberOf(right);
  if (left instanceof Sym) return right instanceof Sym && left.text === right.text;
  if (left instanceof Path) return right instanceof Path && left.text === right.text;
  if (left instanceof Size) return right instanceof Size && left.bytes === right.bytes;
  if (left instanceof Sequence) {
    if (!(right instanceof Sequence) || left.length !== right.length) return false;
    return left.items.every((item, index) => equals(item, right.at(index)));
  }
  if (left instanceof Table) {
    if (!(right instanceof Table) || left.entries.size !== right.entries.size) return false;
    return left.sorted.every(
      ([key, item], index) => key === right.sorted[index][0] && equals(item, right.sorted[index][1]),
    );
  }
  return left === right && !(left instanceof Callable && left.typeName !== 'builtin');
}

export const OPERATIONS: Readonly<Record<BinaryOperator, Operation>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '%': remainder,
  '<': ordering('<', (a, b) => a < b),
  '<=': ordering('<=', (a, b) => a <= b),
  '>': ordering('>', (a, b) => a > b),
  '>=': ordering('>=', (a, b) => a >= b),
  '=': equals,
  '!=': (left, right) => !equals(left, right),
};

export function negate(value: Value): Value {
  if (typeof value === 'number') return 0 - value;
  if (value instanceof Float) return new Float(-value.value);
  throw new ScriptError('type', `cannot negate ${describeType(value)}`);
}

export function truthOf(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  throw new ScriptError(
    'type',
    `expected a bool, found ${describeType(value)}`,
    'only true and false are conditions',
  );
}

function listOf(length: number, item: (index: number) => Value): Sequence {
  const items: Value[] = [];
  for (let index = 0; index < length; index++) items.push(item(index));
  return new Sequence(items);
}

/** The ints of `from to to`, without making a list of them. */
export function rangeOf(from: Value, to: Value): { readonly length: number; at(index: number): number } {
  const [first, end] = [numberOf(from), numberOf(to)];
  if (first === undefined || end === undefined) throw mismatch('to', from, to);
  const start = checkedInt(Math.trunc(first));
  return { length: Math.max(0, checkedInt(Math.trunc(end)) - start), at: (index) => start + index };
}

export const rangeList: Operation = (from, to, limits) => {
  const { length, at } = rangeOf(from, to);
  checkListLength(limits, length);
  return listOf(length, at);
};

export function indexInto(subject: Value, key: Value): Value {
  if (subject instanceof Table && typeof key === 'string') {
    const value = subject.entries.get(key);
    if (value !== undefined) return value;
    throw new ScriptError('key', `the table has no key ${quoted(key)}`, suggest(key, subject.entries.keys()));
  }
  if (typeof key !== 'number' || !(subject instanceof Sequence || typeof subject === 'string')) {
    throw new ScriptError('type', `cannot index ${describeType(subject)} with ${describeType(key)}`);
  }
  const length = typeof subject === 'string' ? countCodePoints(subject) : subject.length;
  const index = key < 0 ? key + length : key;
  if (index < 0 || index >= length) {
    throw new ScriptError(
      'index',
      `index ${key} is out of range for ${describeType(subject)} of length ${length}`,
    );
  }
  return typeof subject === 'string' ? sliceCodePoints(subject, index, index + 1) : subject.at(index);
}
