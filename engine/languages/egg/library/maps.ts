import type { Fiber } from '../../../runtime/fiber.ts';
import { Call, type Callable, type Task } from '../../../runtime/functions.ts';
import { type Dict, List, type Value } from '../../../runtime/values.ts';
import { missingKey } from '../values/indexing.ts';
import { deleteEntry, getEntry, pairsOf } from '../values/maps.ts';
import { section } from './declare.ts';
import { callEach } from './lists.ts';

function get(map: Dict, key: Value, fallback: Value = null): Value {
  const value = getEntry(map, key);
  return value === undefined ? fallback : value;
}

function remove(map: Dict, key: Value): Value {
  const value = getEntry(map, key);
  if (value === undefined) return missingKey(map, key);
  deleteEntry(map, key);
  return value;
}

function forEach(map: Dict, f: Callable, fiber: Fiber): Task {
  return callEach(
    pairsOf(map).map((pair) => new Call(f, f.required === 2 ? pair.items : [pair])),
    fiber,
  );
}

export const MAP_MEMBERS = section(
  'Map',
  'A Map keeps its keys in the order that they were added. `m.name` is `m["name"]` where no member has that name.',
  [
    ['len: Int', 'The number of keys.', ({ entries }: Dict) => entries.size],
    ['keys: [K]', 'Its keys.', ({ entries }: Dict) => new List([...entries.keys()])],
    ['vals: [V]', 'Its values.', ({ entries }: Dict) => new List([...entries.values()])],
    ['items: [List]', 'A `[key, value]` pair for each key.', (map: Dict) => new List(pairsOf(map))],
    ['has(k): Bool', 'Whether it has the key.', (map: Dict, key: Value) => getEntry(map, key) !== undefined],
    ['get(k, default?)', "The key's value, or else `default`, or else nil.", get],
    [
      'ea(f: Fn): Nil',
      'Calls `f` with each `[key, value]` pair, or with both if `f` takes two arguments.',
      forEach,
    ],
    ['remove!(k): V', 'Takes out the key, and gives its value.', remove],
  ],
);
