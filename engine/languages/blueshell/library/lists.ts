import { checkListLength, fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { call, type Task } from '../../../runtime/functions.ts';
import { List, type Value } from '../../../runtime/values.ts';
import { describe } from '../values/values.ts';
import { define } from './builtin.ts';

function push({ process }: Fiber, { items }: List, item: Value): null {
  checkListLength(process.limits, items.length + 1);
  items.push(item);
  return null;
}

function pushFront({ process }: Fiber, { items }: List, item: Value): null {
  checkListLength(process.limits, items.length + 1);
  items.unshift(item);
  return null;
}

function extend({ process }: Fiber, { items }: List, { items: more }: List): null {
  const count = more.length;
  checkListLength(process.limits, items.length + count);
  for (let index = 0; index < count; index++) items.push(more[index]);
  return null;
}

function filled({ items }: List): Value[] {
  return items.length > 0 ? items : fail('index', 'cannot pop from an empty list');
}

function* map(_fiber: Fiber, { items }: List, transform: Value): Task {
  const results: Value[] = [];
  for (const item of items.slice()) results.push(yield* call(transform, [item]));
  return new List(results);
}

function* filter(_fiber: Fiber, { items }: List, test: Value): Task {
  const kept: Value[] = [];
  for (const item of items.slice()) {
    const verdict = yield* call(test, [item]);
    if (typeof verdict !== 'boolean')
      fail('type', `filter's function must return a bool, but it returned ${describe(verdict)}`);
    if (verdict) kept.push(item);
  }
  return new List(kept);
}

function saysFirst(verdict: Value): boolean {
  if (typeof verdict === 'boolean') return verdict;
  if (typeof verdict === 'number') return verdict < 0;
  return fail('type', `sort's function must return an int or a bool, but it returned ${describe(verdict)}`);
}

/** A merge sort, since the host's own cannot wait for a guest function. */
function* sort(_fiber: Fiber, { items }: List, compare: Value): Task {
  let runs = items.slice();
  const { length } = runs;
  for (let width = 1; width < length; width *= 2) {
    const merged: Value[] = [];
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, length), Math.min(start + 2 * width, length)];
      let [left, right] = [start, middle];
      while (left < middle && right < end) {
        // The later item goes first only if it strictly must, which keeps equal ones in order.
        merged.push(
          saysFirst(yield* call(compare, [runs[right], runs[left]])) ? runs[right++] : runs[left++],
        );
      }
      while (left < middle) merged.push(runs[left++]);
      while (right < end) merged.push(runs[right++]);
    }
    runs = merged;
  }
  items.length = 0;
  for (const item of runs) items.push(item);
  return null;
}

export const LIST_METHODS = define([
  ['len()', 'The number of elements.', (_, list: List) => list.items.length],
  ['push(value)', 'Adds the value at the end.', push],
  ['pushf(value)', 'Adds the value at the front.', pushFront],
  ['pop()', 'Takes out the last element, and returns it.', (_, list: List) => filled(list).pop() ?? null],
  ['popf()', 'Takes out the first element, and returns it.', (_, list: List) => filled(list).shift() ?? null],
  ['extend(other: list)', "Adds the other list's elements at the end.", extend],
  ['map(f: func)', 'A new list of what f returns for each element.', map],
  ['filter(f: func)', 'A new list of the elements for which f returns true.', filter],
  ['sort(f: func)', 'Sorts in place. f(a, b) returns true, or a negative int, if a comes before b.', sort],
]);
