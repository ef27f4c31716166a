// `x[key]`, `x[key] = value` and slices.
import type { Limits } from '../../../kernel/limits.ts';
import { countCodePoints, sliceCodePoints } from '../../../runtime/code-points.ts';
import { checkListLength, fail, suggest } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { getEntry, setEntry } from './maps.ts';
import { isInt } from './numbers.ts';
import { Pieces, Range } from './lazy-lists.ts';
import { aTypeOf, ENV, pickFrom, plain } from './objects.ts';
import { briefly } from './text.ts';
import { Annotation, STR } from './types.ts';

const ENV_NAME = new Annotation(STR, "an environment variable's name");
const ENV_VALUE = new Annotation(STR, "an environment variable's value");

/** A negative index counts from the end. */
export function position(index: Value, length: number): number {
  if (!isInt(index)) fail('type', `an index must be an Int, but this is ${aTypeOf(index)}`);
  const at = Number(index) + (index < 0 ? length : 0);
  return at >= 0 && at < length
    ? at
    : fail('index', `index ${index} is out of range: the length is ${length}`);
}

export function missingKey(map: Dict, key: Value): never {
  const names = [...map.entries.keys()].filter((each) => typeof each === 'string').slice(0, 1000);
  const hint = typeof key === 'string' ? suggest(key, names) : undefined;
  fail('key', `the Map has no key ${briefly(key)}`, hint ?? 'get(key, default) allows for that');
}

export function getIndex(target: Value, key: Value, { process }: Fiber): Value {
  if (target instanceof Range && !target.built) return target.at(position(key, target.length));
  const piece =
    target instanceof Pieces && !target.built && typeof key === 'number' ? target.ahead(key) : undefined;
  if (piece !== undefined) return piece;
  const whole = plain(target);
  if (whole instanceof List) return whole.items[position(key, whole.items.length)];
  if (typeof whole === 'string') {
    const at = position(key, countCodePoints(whole));
    return sliceCodePoints(whole, at, at + 1);
  }
  if (whole instanceof Dict) {
    const found = getEntry(whole, key);
    return found === undefined ? missingKey(whole, key) : found;
  }
  if (whole !== ENV) fail('type', `${aTypeOf(whole)} cannot be indexed`);
  const name = ENV_NAME.admit(key) as string;
  const hint = (): string => suggest(name, process.env.keys()) ?? 'env.get(name, default) allows for that';
  return process.env.get(name) ?? fail('key', `the environment has no ${briefly(name)}`, hint());
}

/** The item as the List's annotations want it. */
export function admitItem(list: List, item: Value): Value {
  return list.guards ? list.guards.reduce((value, guard) => guard.admit(value), item) : item;
}

export function putEntry(map: Dict, key: Value, value: Value, limits: Limits): void {
  const { guards } = map;
  if (map.entries.size >= limits.listLength && getEntry(map, key) === undefined)
    checkListLength(limits, Infinity);
  if (!guards) return setEntry(map, key, value);
  setEntry(
    map,
    guards.reduce((admitted, guard) => guard.key.admit(admitted), key),
    guards.reduce((admitted, guard) => guard.value.admit(admitted), value),
  );
}

export function setVariable(env: Map<string, string>, name: Value, value: Value): void {
  const key = ENV_NAME.admit(name) as string;
  if (!/^[^=\0]+$/.test(key)) fail('value', `${briefly(key)} cannot be an environment variable's name`);
  env.set(key, ENV_VALUE.admit(value) as string);
}

export function setIndex({ process }: Fiber, [target, key, value]: Value[]): null {
  const whole = plain(target);
  if (whole instanceof Dict) putEntry(whole, key, value, process.limits);
  else if (whole instanceof List) whole.items[position(key, whole.items.length)] = admitItem(whole, value);
  else if (whole === ENV) setVariable(process.env, key, value);
  else fail('type', `the items of ${aTypeOf(whole)} cannot be assigned to`);
  return null;
}

/** The first index, the number of items and the step, as Python has them. */
function sliceOf(length: number, bounds: readonly Value[]): [number, number, number] {
  const [start, end, step = 1] = bounds.map((bound) => {
    if (bound === null || isInt(bound)) return bound === null ? undefined : Number(bound);
    return fail('type', `a slice's bounds must be Ints, but this is ${aTypeOf(bound)}`);
  });
  if (step === 0) fail('value', "a slice's step cannot be 0");
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: number): number =>
    Math.max(lowest, Math.min(highest, bound < 0 ? bound + length : bound));
  const first = start === undefined ? (step > 0 ? lowest : highest) : clamp(start);
  const last = end === undefined ? (step > 0 ? highest : lowest) : clamp(end);
  return [first, Math.max(0, Math.ceil((last - first) / step)), step];
}

export function getSlice(_fiber: Fiber, [target, ...bounds]: Value[]): Value {
  const whole = plain(target);
  if (typeof whole !== 'string' && !(whole instanceof List))
    fail('type', `${aTypeOf(whole)} cannot be sliced`);
  const [first, count, step] = sliceOf(
    whole instanceof List ? whole.items.length : countCodePoints(whole),
    bounds,
  );
  const pick = <T>(items: readonly T[]): T[] =>
    step === 1
      ? items.slice(first, first + count)
      : Array.from({ length: count }, (_, index) => items[first + index * step]);
  if (whole instanceof List) return pickFrom(whole, pick);
  return step === 1 ? sliceCodePoints(whole, first, first + count) : pick(Array.from(whole)).join('');
}
