// Subscripts, slices and ranges.
import { countCodePoints, sliceCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { scalarText } from './text.ts';
import { asInteger, describe, refuse } from './values.ts';

const LETTER = /^\p{L}$/u;

export function lengthOf(sequence: Value): number {
  if (typeof sequence === 'string') return countCodePoints(sequence);
  return sequence instanceof List ? sequence.items.length : refuse('a str or a list', sequence);
}

/** A negative index counts from the end. The result may lie outside. */
export function positionIn(sequence: Value, index: Value): number {
  const position = asInteger(index);
  return position < 0 ? position + lengthOf(sequence) : position;
}

/** From `start` up to `end`, as far as those lie inside. */
export function partOf(sequence: Value, start: number, end: number): Value {
  const length = lengthOf(sequence);
  const from = Math.min(Math.max(start, 0), length);
  const to = Math.min(Math.max(end, from), length);
  return sequence instanceof List
    ? new List(sequence.items.slice(from, to))
    : sliceCodePoints(String(sequence), from, to);
}

export function getItem(target: Value, key: Value): Value {
  if (target === null) return null;
  if (target instanceof Dict) return target.entries.get(scalarText(key)) ?? null;
  if (typeof target !== 'string' && !(target instanceof List))
    fail('type', `${describe(target)} takes no subscript`);
  const index = positionIn(target, key);
  return target instanceof List ? (target.items[index] ?? null) : partOf(target, index, index + 1) || null;
}

export function getSlice(_fiber: Fiber, [target, first, last]: Value[]): Value {
  return target === null ? null : partOf(target, positionIn(target, first), positionIn(target, last) + 1);
}

export function setItem({ process }: Fiber, [target, key, value]: Value[]): Value {
  if (target instanceof Dict) {
    checkListLength(process.limits, target.entries.set(scalarText(key), value).size);
    return null;
  }
  if (!(target instanceof List)) return refuse('a list or a map to assign in', target);
  const index = positionIn(target, key);
  const { length } = target.items;
  if (index < 0 || index >= length)
    fail('index', `the index ${asInteger(key)} is outside this list of ${length}`, '@push adds an item');
  target.items[index] = value;
  return null;
}

export function makeRange({ process }: Fiber, [from, to, stride = 1]: Value[]): Value {
  const isLetters = [from, to].every((bound) => typeof bound === 'string' && LETTER.test(bound));
  const [first, last] = [from, to].map((bound) =>
    isLetters ? (String(bound).codePointAt(0) ?? 0) : asInteger(bound),
  );
  const size = Math.abs(asInteger(stride));
  if (size === 0) fail('value', "a range's step cannot be 0");
  const count = Math.floor(Math.abs(last - first) / size) + 1;
  checkListLength(process.limits, count);
  const step = last < first ? -size : size;
  const items: Value[] = [];
  for (let index = 0; index < count; index++) {
    const item = first + index * step;
    items.push(isLetters ? String.fromCodePoint(item) : item);
  }
  return new List(items);
}
