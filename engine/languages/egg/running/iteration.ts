// What `for` walks through.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { ArrayCursor, Cursor, type Native, plural, type Task } from '../../../runtime/functions.ts';
import { TextInput } from '../../../runtime/streams.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { splitLines } from '../../../text/lines.ts';
import { pairsOf } from '../values/maps.ts';
import { LazyList, Range } from '../values/lazy-lists.ts';
import { aTypeOf, Output, Path, plain, STDIN } from '../values/objects.ts';
import { stateOf } from './state.ts';

class RangeCursor extends Cursor {
  private readonly range: Range;
  private index = 0;

  constructor(range: Range) {
    super();
    this.range = range;
  }

  next(): Value | undefined {
    return this.index < this.range.length ? this.range.at(this.index++) : undefined;
  }
}

class LineCursor extends Cursor {
  private readonly input: TextInput;

  constructor(input: TextInput) {
    super();
    this.input = input;
  }

  next(fiber: Fiber): Value | Task<Value | undefined> {
    const line = this.input.buffered();
    if (line !== undefined) return line;
    stateOf(fiber).releaseJobs();
    return this.input.line(fiber.process, true);
  }
}

export function cursorOver({ process }: Fiber, [source]: Value[]): Cursor {
  if (source instanceof List) return new ArrayCursor(source.items);
  if (source instanceof Range && !source.built) return new RangeCursor(source);
  if (source instanceof LazyList) return new ArrayCursor(source.list.items);
  if (typeof source === 'string') return new ArrayCursor(Array.from(source));
  if (source instanceof Output) return new ArrayCursor(splitLines(source.text));
  if (source instanceof Dict) return new ArrayCursor(pairsOf(source));
  if (source === STDIN) return new LineCursor(TextInput.of(process));
  const hint =
    source instanceof Path
      ? 'use its .lines or its .children'
      : typeof source === 'number'
        ? 'count with 0..n'
        : undefined;
  return fail('type', `'for' cannot go through ${aTypeOf(source)}`, hint);
}

/** Gives the List, if it has exactly `count` items. */
export function unpacker(count: number): Native {
  return (_fiber, [item]) => {
    const list = plain(item);
    if (!(list instanceof List)) fail('type', `only a List can be unpacked, but this is ${aTypeOf(item)}`);
    if (list.items.length === count) return list;
    return fail('value', `cannot unpack ${plural(list.items.length, 'item')} into ${plural(count, 'name')}`);
  };
}
