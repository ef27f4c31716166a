import { checkListLength } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { lengthOf, partOf, positionIn } from '../values/sequences.ts';
import { joinTexts, scalarText, textOf } from '../values/text.ts';
import { asInteger, asList, asMap, refuse } from '../values/values.ts';
import type { Definition } from './operator.ts';
import { areEqual, compare } from './scalars.ts';

const COLLECTION = 'a str, a list or a map';

function length([value]: readonly Value[]): number {
  if (value === null) return 0;
  if (value instanceof Dict) return value.entries.size;
  return typeof value === 'string' || value instanceof List ? lengthOf(value) : refuse(COLLECTION, value);
}

function slice([sequence, from, count = Infinity]: readonly Value[]): Value {
  const start = Math.max(0, positionIn(sequence, from));
  return partOf(sequence, start, count === Infinity ? count : start + asInteger(count));
}

function has([whole, part]: readonly Value[]): boolean {
  if (whole instanceof List) return whole.items.some((item) => areEqual(item, part));
  if (whole instanceof Dict) return whole.entries.has(scalarText(part));
  return typeof whole === 'string' ? whole.includes(scalarText(part)) : refuse(COLLECTION, whole);
}

function join([list, separator = ' ']: readonly Value[], { process: { limits } }: Fiber): string {
  return joinTexts(
    asList(list).items.map((item) => textOf(item, limits)),
    scalarText(separator),
    limits,
  );
}

function remove([map, key]: readonly Value[]): Value {
  asMap(map).entries.delete(scalarText(key));
  return map;
}

function push([list, ...added]: readonly Value[], { process }: Fiber): Value {
  const { items } = asList(list);
  checkListLength(process.limits, items.length + added.length);
  for (const item of added) items.push(item);
  return list;
}

function sort([list]: readonly Value[], { process }: Fiber): Value {
  return new List(asList(list).items.toSorted((left, right) => compare(left, right, process.limits)));
}

export const COLLECTION_OPERATORS: readonly Definition[] = [
  ['@l v', 'The length of a str, a list or a map, and 0 for nil.', length],
  ['@slice v start [count]', 'Part of a str or a list. A negative start counts from the end.', slice],
  ['@join list [sep]', "The items' texts with sep, or a space, between them.", join],
  ['@has v x', 'Whether x is an item of a list, a key of a map, or part of a str.', has],
  ['@keys m', "A list of the map's keys.", ([map]) => new List([...asMap(map).entries.keys()])],
  ['@values m', "A list of the map's values.", ([map]) => new List([...asMap(map).entries.values()])],
  ['@del m key', 'Removes the key, and gives the map.', remove],
  ['@push list v…', 'Adds items at the end, and gives the list.', push],
  [
    '@pop list',
    'Takes out the last item and gives it, or nil.',
    ([list]) => asList(list).items.pop() ?? null,
  ],
  ['@sort list', 'A new list, in the order of @lt.', sort],
  ['@rev list', 'A new list, backwards.', ([list]) => new List(asList(list).items.toReversed())],
];
