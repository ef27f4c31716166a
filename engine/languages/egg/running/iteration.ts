// What `for` walks through.
import { fail } from '../../../runtime/errors.ts';
import type { Fiber } from '../../../runtime/fiber.ts';
import { ArrayCursor, Cursor, type Native, plural, type Task } from '../../../runtime/functions.ts';
import { TextInput } from '../../../runtime/streams.ts';
import { Dict, List, type Value } from '../../../runtime/values.ts';
import { lineEndOf, withoutReturn } from '../../../text/lines.ts';
import { pairsOf } from '../values/maps.ts';
import { LazyList, Lines, Range } from '../values/lazy-lists.ts';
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
    const { range } = this;
    const index = this.index++;
    if (range.built) return range.built.items[index];
    return index < range.length ? range.at(index) : undefined;
  }
}

class TextCursor extends Cursor {
  private readonly lines: Lines;
  private readonly lineEnd: string;
  private index = 0;
  private start = 0;

  constructor(lines: Lines) {
    super();
    this.lines = lines;
    this.lineEnd = lineEndOf(lines.text);
  }

  next(): Value | undefined {
    const { text, built } = this.lines;
    const { start } = this;
    const index = this.index++;
    if (built) return built.items[index];
    if (start >= text.length) return undefined;
    const found = text.indexOf(this.lineEnd, start);
    const end = found < 0 ? text.length : found;
    this.start = end + 1;
    return withoutReturn(text.slice(start, end));
  }
}

class InputCursor extends Cursor {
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
  if (source instanceof Range) return new RangeCursor(source);
  if (source instanceof Lines) return new TextCursor(source);
  if (source instanceof LazyList) return new ArrayCursor(source.list.items);
  if (typeof source === 'string') return new ArrayCursor(Array.from(source));
  if (source instanceof Output) return new TextCursor(new Lines(source.text));
  if (source instanceof Dict) return new ArrayCursor(pairsOf(source));
  if (source === STDIN) return new InputCursor(TextInput.of(process));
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
