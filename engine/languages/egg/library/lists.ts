import { checkListLength, checkStringLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { Call, type Task, valueOf } from '../../../runtime/functions.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { showOutput } from '../running/streams.ts';
import { rephrased } from '../values/classes.ts';
import { admitItem, position } from '../values/indexing.ts';
import { getEntry, setEntry } from '../values/maps.ts';
import { type Int, isNumeric } from '../values/numbers.ts';
import { LazyList } from '../values/lazy-lists.ts';
import { aTypeOf, Output, pickFrom, plain, rowsOf, SheetList } from '../values/objects.ts';
import { areEqual, binary, compare, contains, isTrue } from '../values/operators.ts';
import { Quantity } from '../values/quantity.ts';
import { briefly, textOf } from '../values/text.ts';
import { section } from './declare.ts';

/** An error about items that came from delimited text names their rows. */
function located(thrown: unknown, list: List, ...indices: number[]): unknown {
  const rows = rowsOf(list);
  if (!rows) return thrown;
  const numbers = indices.map((index) => rows[index]).sort((left, right) => left - right);
  return rephrased(thrown, `(${numbers.length > 1 ? 'rows' : 'row'} ${numbers.join(' and ')})`);
}

function part(list: List, start: number, end?: number): List {
  return pickFrom(list, (items) => items.slice(start, end));
}

function itemsAt(list: List, indices: readonly number[]): List {
  return pickFrom(list, (items) => indices.map((index) => items[index]));
}

/** Calls `f` with each item until `visit` gives true, and gives the index at which it did, or -1. */
function* scan(
  list: List,
  f: Value,
  visit: (result: Value, item: Value, index: number) => unknown,
): Task<number> {
  const { items } = list;
  let index = 0;
  try {
    for (; index < items.length; index++) {
      const request = new Call(f, [items[index]]);
      yield request;
      if (visit(request.result, request.args[0], index) === true) return index;
    }
  } catch (thrown) {
    throw located(thrown, list, index);
  }
  return -1;
}

function* map(list: List, f: Value): Task<List> {
  const results: Value[] = [];
  yield* scan(list, f, (result) => results.push(result));
  const rows = rowsOf(list);
  return rows ? new SheetList(results, rows) : new List(results);
}

function* filter(list: List, f: Value): Task<List> {
  const [kept, keptRows]: [Value[], number[]] = [[], []];
  const rows = rowsOf(list);
  yield* scan(list, f, (result, item, index) => {
    if (!isTrue(result)) return;
    kept.push(item);
    if (rows) keptRows.push(rows[index]);
  });
  return rows ? new SheetList(kept, keptRows) : new List(kept);
}

export function* callEach(calls: Iterable<Call>, fiber: Fiber): Task {
  for (const request of calls) {
    yield request;
    if (request.result instanceof Output) yield* valueOf(showOutput(fiber, [request.result]));
  }
  return null;
}

function* callsOn({ items }: List, f: Value): Generator<Call> {
  for (const item of items) yield new Call(f, [item]);
}

function* reduce(list: List, f: Value, start: Value | undefined): Task {
  const { items } = list;
  if (start === undefined && items.length === 0)
    fail('type', 'an empty List has nothing to reduce', 'give a start: reduce(f, start)');
  let total = start === undefined ? items[0] : start;
  let index = start === undefined ? 1 : 0;
  try {
    for (; index < items.length; index++) {
      const request = new Call(f, [total, items[index]]);
      yield request;
      total = request.result;
    }
  } catch (thrown) {
    const blamesFirst = index === 1 && start === undefined && !isNumeric(items[0]) && isNumeric(items[1]);
    throw located(thrown, list, blamesFirst ? 0 : index);
  }
  return total;
}

function* group(list: List, f: Value): Task {
  const groups = new Dict();
  yield* scan(list, f, (key, item) => {
    const members = getEntry(groups, key);
    if (members instanceof List) members.items.push(item);
    else setEntry(groups, key, new List([item]));
  });
  return groups;
}

function* sort(list: List, key: Value | undefined, direction: 1 | -1): Task {
  // A copy, since `key` might change the List.
  const own = part(list, 0);
  const keys = key === undefined ? own.items : (yield* map(own, key)).items;
  const order = keys.map((_, index) => index);
  order.sort((left, right) => {
    try {
      return direction * compare(keys[left], keys[right]);
    } catch (thrown) {
      throw located(thrown, own, left, right);
    }
  });
  return itemsAt(own, order);
}

/** Folds from the first item, so that sizes and times need no zero of their own. */
function fold(list: List, step: (total: Value, item: Value, index: number) => Value): Value {
  return list.items.reduce((total: Value, item, index) => {
    try {
      return step(total, item, index);
    } catch (thrown) {
      throw located(thrown, list, index);
    }
  }, 0);
}

function sum(list: List, fiber: Fiber): Value {
  return fold(list, (total, item, index) => {
    if (!isNumeric(item) && !(item instanceof Quantity)) {
      fail(
        'type',
        `only numbers can be summed, but the List holds ${item === null ? 'nil' : `${aTypeOf(item)}, ${briefly(item)}`}`,
      );
    }
    return index === 0 ? item : binary('+', total, item, fiber);
  });
}

export function extreme(list: List, direction: 1 | -1): Value {
  if (list.items.length === 0) fail('value', `an empty List has no ${direction > 0 ? 'max' : 'min'}`);
  return fold(list, (best, item, index) =>
    index === 0 || direction * compare(item, best) > 0 ? item : best,
  );
}

function unique({ items }: List): List {
  const seen = new Dict();
  const isNew = (item: Value): boolean => {
    const { size } = seen.entries;
    setEntry(seen, item, null);
    return seen.entries.size > size;
  };
  return new List(items.filter(isNew));
}

function flatten({ items }: List, { process }: Fiber): List {
  const flat = new List();
  for (const item of items) {
    const inner = item instanceof List || item instanceof LazyList ? (plain(item) as List).items : [item];
    checkListLength(process.limits, flat.items.length + inner.length);
    for (const each of inner) flat.items.push(each);
  }
  return flat;
}

function join({ items }: List, separator: string, { process: { limits } }: Fiber): string {
  let length = -separator.length;
  const texts = items.map((item) => {
    const text = textOf(item, limits);
    checkStringLength(limits, (length += text.length + separator.length));
    return text;
  });
  return texts.join(separator);
}

function add(list: List, item: Value, { process }: Fiber): null {
  checkListLength(process.limits, list.items.length + 1);
  list.items.push(admitItem(list, item));
  return null;
}

function insert(list: List, index: Int, item: Value, { process }: Fiber): null {
  checkListLength(process.limits, list.items.length + 1);
  list.items.splice(Number(index), 0, admitItem(list, item));
  return null;
}

function indexOf({ items }: List, wanted: Value): Value {
  const index = items.findIndex((item) => areEqual(item, wanted));
  return index < 0 ? null : index;
}

function zip({ items }: List, other: List): List {
  return new List(
    items.slice(0, other.items.length).map((item, index) => new List([item, other.items[index]])),
  );
}

const filled = ({ items }: List): Value[] => (items.length > 0 ? items : fail('index', 'the List is empty'));
const count = (n: Int): number =>
  n >= 0 ? Number(n) : fail('value', `a count cannot be negative, but this is ${n}`);

export const LIST_MEMBERS = section(
  'List',
  'A range such as `1..5` is a List too. `xs[1:4]` and `xs[::2]` slice one. Sorts are stable.',
  [
    ['len: Int', 'The number of items.', ({ items }: List) => items.length],
    ['first: T', 'The first item.', (list: List) => filled(list)[0]],
    ['last: T', 'The last item.', (list: List) => filled(list)[list.items.length - 1]],
    ['rev: [T]', 'The items backwards.', ({ items }: List) => new List(items.toReversed())],
    ['uniq: [T]', 'The items without repeats, each where it first stood.', unique],
    ['sum', 'The total of its numbers, sizes or times; 0 if it is empty.', sum],
    ['min: T', 'The least item.', (list: List) => extreme(list, -1)],
    ['max: T', 'The greatest item.', (list: List) => extreme(list, 1)],
    ['flat: List', 'With each List in it replaced by its items.', flatten],
    ['join(sep: Str): Str', 'The text of the items, with `sep` between them.', join],
    ['has(v): Bool', 'Whether an item equals `v`.', contains],
    ['index(v): Int?', 'Where `v` first stands, or nil.', indexOf],
    [
      'take(n: Int): [T]',
      'The first `n` items, or all if there are fewer.',
      (list: List, n: Int) => part(list, 0, count(n)),
    ],
    ['skip(n: Int): [T]', 'All but the first `n` items.', (list: List, n: Int) => part(list, count(n))],
    ['zip(l: List): [List]', 'Pairs of its items and those of `l`, as many as the shorter has.', zip],
    [
      'with_indices: [List]',
      'An `[index, item]` pair for each item.',
      ({ items }: List) => new List(items.map((item, index) => new List([index, item]))),
    ],
    [
      'ea(f: Fn): Nil',
      'Calls `f` with each item, and prints any Output that it returns.',
      (list: List, f: Value, fiber: Fiber) => callEach(callsOn(list, f), fiber),
    ],
    ['map(f: Fn): List', 'What `f` gives for each item.', map],
    ['filt(f: Fn): [T]', 'The items for which `f` is truthy.', filter],
    [
      'find(f: Fn): T?',
      'The first item for which `f` is truthy, or nil.',
      function* (list: List, f: Value): Task {
        return list.items[yield* scan(list, f, isTrue)] ?? null;
      },
    ],
    [
      'any(f: Fn): Bool',
      'Whether `f` is truthy for some item.',
      function* (list: List, f: Value): Task {
        return (yield* scan(list, f, isTrue)) >= 0;
      },
    ],
    [
      'all(f: Fn): Bool',
      'Whether `f` is truthy for every item.',
      function* (list: List, f: Value): Task {
        return (yield* scan(list, f, (result) => !isTrue(result))) < 0;
      },
    ],
    [
      'count(f: Fn): Int',
      'For how many items `f` is truthy.',
      function* (list: List, f: Value): Task {
        return (yield* filter(list, f)).items.length;
      },
    ],
    ['reduce(f: Fn, start?)', 'Combines the items from the left with `f(total, item)`.', reduce],
    ['group(f: Fn): Map', 'A Map from each value of `f` to the List of items that gave it.', group],
    [
      'sort(key?: Fn): [T]',
      'In ascending order, of the items or of what `key` gives for them.',
      (list: List, key?: Value) => sort(list, key, 1),
    ],
    [
      'sort_rev(key?: Fn): [T]',
      'In descending order. Equal items keep their order.',
      (list: List, key?: Value) => sort(list, key, -1),
    ],
    ['add!(v: T): Nil', 'Puts `v` at the end.', add],
    [
      'add_uniq!(v: T): Nil',
      'Puts `v` at the end, unless an item equals it.',
      (list: List, item: Value, fiber: Fiber) =>
        contains(list, admitItem(list, item), fiber) ? null : add(list, item, fiber),
    ],
    ['insert!(index: Int, v: T): Nil', 'Puts `v` before the item at `index`.', insert],
    ['pop!: T', 'Takes out the last item, and gives it.', (list: List) => filled(list).pop() ?? null],
    [
      'remove!(index: Int): T',
      'Takes out the item at `index`, and gives it.',
      ({ items }: List, index: Int) => items.splice(position(index, items.length), 1)[0],
    ],
  ],
);
