// A Map's keys are equal by content. Strs and Ints are the host's keys as they are; any other key is known by a
// spelling, which leads to the first key that was spelled that way.
import { Dict, Float, List, type Value } from '../../../runtime/values.ts';
import { Instance } from './classes.ts';
import { intFromDouble, isInt } from './numbers.ts';
import { Path, plain, Status } from './objects.ts';
import { Quantity } from './quantity.ts';

const identities = new WeakMap<object, number>();
let identityCount = 0;

function spell(key: Value): string {
  const value = plain(key);
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Float)
    return Number.isInteger(value.value) ? BigInt(value.value).toString() : `${value.value}`;
  if (value instanceof List) return `[${value.items.map(spell)}]`;
  if (value instanceof Dict)
    return `{${Array.from(value.entries, (entry) => entry.map(spell).join(':')).sort()}}`;
  if (value instanceof Path) return `Path${spell(value.text)}`;
  if (value instanceof Quantity) return `${value.dimension}${value.amount}`;
  if (value instanceof Status) return `${value.ok}(${spell(value.content)})`;
  if (value instanceof Instance) return `${spell(value.class)}(${value.fields.map(spell)})`;
  if (!identities.has(value)) identities.set(value, ++identityCount);
  return `#${identities.get(value)}`;
}

/** The key of `entries` that equals this one, or else this one. */
function storedKey(map: Dict, given: Value): Value {
  if (typeof given === 'string') return given;
  const key = plain(given);
  if (key instanceof Float && Number.isInteger(key.value) && map.entries.has(intFromDouble(key.value))) {
    return intFromDouble(key.value);
  }
  const isSpelled = typeof key === 'object' || isInt(key);
  return (isSpelled && map.spellings?.get(spell(key))) || key;
}

export function getEntry(map: Dict, key: Value): Value | undefined {
  return map.entries.get(storedKey(map, key));
}

/** Does not check the Map's annotations. */
export function setEntry(map: Dict, key: Value, value: Value): void {
  let stored = storedKey(map, key);
  if (typeof stored === 'object' && stored !== null && !map.entries.has(stored)) {
    // A later change to the List must not change the key.
    if (stored instanceof List) stored = new List([...stored.items]);
    (map.spellings ??= new Map()).set(spell(stored), stored);
  }
  map.entries.set(stored, value);
}

export function deleteEntry(map: Dict, key: Value): void {
  const stored = storedKey(map, key);
  map.entries.delete(stored);
  map.spellings?.delete(spell(stored));
}

export function pairsOf(map: Dict): List[] {
  return Array.from(map.entries, (pair) => new List(pair));
}
