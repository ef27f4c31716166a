// Taking values apart: indexes, slices, unpacking and iteration.
import { countCodePoints, sliceCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, fail, suggest } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { ArrayCursor, call, Callable, Cursor, plural, type Task } from '../../../runtime/functions.ts';
import { Dict, List, Tuple, type Value } from '../../../runtime/values.ts';
import { briefly } from './text.ts';
import { describe } from './values.ts';

/** A dict with more keys than this gets no search for a near one. */
const MOST_KEYS_SEARCHED = 100;

function asInt(value: Value): number {
  return typeof value === 'number'
    ? value
    : fail('type', `an index must be an int, but this is ${describe(value)}`);
}

function asKey(value: Value): string {
  return typeof value === 'string'
    ? value
    : fail('type', `a dict's key must be a str, but this is ${describe(value)}`);
}

function position(key: Value, length: number): number {
  const index = asInt(key);
  if (index >= 0 && index < length) return index;
  const hint = index < 0 ? 'the last one is v[v.len() - 1]' : undefined;
  return fail('index', `the index ${index} is out of range: the length is ${length}`, hint);
}

function refuse(action: string, target: Value): never {
  const hint = target instanceof Tuple ? 'unpack it: a, b := t' : undefined;
  return fail('type', `cannot ${action} ${describe(target)}`, hint);
}

export function getElement(target: Value, key: Value): Value {
  if (target instanceof List) return target.items[position(key, target.items.length)];
  if (typeof target === 'string') {
    const index = position(key, countCodePoints(target));
    return sliceCodePoints(target, index, index + 1);
  }
  if (!(target instanceof Dict)) return refuse('index', target);
  const found = target.entries.get(asKey(key));
  if (found !== undefined) return found;
  const keys = target.entries.size <= MOST_KEYS_SEARCHED ? Array.from(target.entries.keys(), String) : [];
  return fail('key', `the dict has no key ${briefly(key)}`, suggest(asKey(key), keys));
}

/** A string cannot change, so for one this gives the string to store in its place. Otherwise it gives nil. */
export function setElement({ process }: Fiber, [target, key, value]: Value[]): Value {
  if (target instanceof List) {
    target.items[position(key, target.items.length)] = value;
  } else if (target instanceof Dict) {
    checkListLength(process.limits, target.entries.set(asKey(key), value).size);
  } else if (typeof target === 'string') {
    const length = countCodePoints(target);
    const index = position(key, length);
    if (typeof value !== 'string' || countCodePoints(value) !== 1)
      fail('value', `a str's element must be one character, but this is ${briefly(value)}`);
    return sliceCodePoints(target, 0, index) + value + sliceCodePoints(target, index + 1, length);
  } else {
    refuse('set an element of', target);
  }
  return null;
}

/** The second bound may be left out. */
export function slice(_fiber: Fiber, [target, from, to]: Value[]): Value {
  if (typeof target !== 'string' && !(target instanceof List)) return refuse('slice', target);
  const length = typeof target === 'string' ? countCodePoints(target) : target.items.length;
  const [start, stop] = [asInt(from), to === undefined ? length : asInt(to)];
  const end = stop < 0 ? stop + length : stop;
  if (start < 0 || start > end || end > length)
    fail('index', `the slice [${start}:${stop}] is out of range: the length is ${length}`);
  return typeof target === 'string'
    ? sliceCodePoints(target, start, end)
    : new List(target.items.slice(start, end));
}

/** Gives the items as a List, which the VM can index. */
export function unpack(_fiber: Fiber, [value, count]: Value[]): Value {
  if (!(value instanceof Tuple)) fail('type', `only a tuple can be unpacked, but this is ${describe(value)}`);
  if (value.items.length !== count)
    fail('value', `cannot unpack ${plural(value.items.length, 'value')} into ${count} names`);
  return new List(value.items);
}

class IteratorCursor extends Cursor {
  private readonly iterator: Callable;

  constructor(iterator: Callable) {
    super();
    this.iterator = iterator;
  }

  *next(): Task<Value | undefined> {
    const step = yield* call(this.iterator, []);
    if (!(step instanceof Tuple) || step.items.length !== 2 || typeof step.items[1] !== 'boolean') {
      fail('type', `an iterator must return (value, bool), but this one returned ${briefly(step)}`);
    }
    return step.items[1] ? step.items[0] : undefined;
  }
}

export function cursorOver(_fiber: Fiber, [value]: Value[]): Value {
  if (value instanceof List) return new ArrayCursor(value.items.slice());
  if (value instanceof Callable) return new IteratorCursor(value);
  const hint = typeof value === 'string' ? 's.split("") gives the characters' : undefined;
  return fail('type', `'for' takes a list or an iterator function, but this is ${describe(value)}`, hint);
}
