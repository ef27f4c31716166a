// Lists that are not made until something needs all their items. From then on each is that List.
import type { Limits } from '../../../kernel/limits.ts';
import { checkListLength } from '../../../runtime/errors.ts';
import { GuestObject, List, type Value } from '../../../runtime/values.ts';
import { splitLines } from '../../../text/lines.ts';
import { type Int, toInt } from './numbers.ts';

export abstract class LazyList extends GuestObject {
  built: List | undefined;

  get list(): List {
    return (this.built ??= new List(this.allItems()));
  }

  protected abstract allItems(): Value[];
}

/** Consecutive Ints. */
export class Range extends LazyList {
  readonly start: Int;
  readonly length: number;
  private readonly limits: Limits;

  constructor(start: Int, length: number, limits: Limits) {
    super();
    this.start = start;
    this.length = Math.max(0, length);
    this.limits = limits;
  }

  at(index: number): Int {
    const { start } = this;
    const isSafe = typeof start === 'number' && start + index <= Number.MAX_SAFE_INTEGER;
    return isSafe ? start + index : toInt(BigInt(start) + BigInt(index));
  }

  protected allItems(): Value[] {
    checkListLength(this.limits, this.length);
    const items: Value[] = [];
    for (let index = 0; index < this.length; index++) items.push(this.at(index));
    return items;
  }
}

/** The pieces of a text. Scripts mostly want a few of a line's fields, so as in awk the others are never cut out. */
export class Pieces extends LazyList {
  private readonly text: string;
  private readonly separator: string;
  /** The piece that was last asked for, and where it starts. */
  private index = 0;
  private start = 0;

  constructor(text: string, separator: string) {
    super();
    this.text = text;
    this.separator = separator;
  }

  /** Undefined if there is no such piece, or if it lies behind the last one asked for. */
  ahead(index: number): string | undefined {
    const { text, separator } = this;
    while (this.index <= index) {
      const end = text.indexOf(separator, this.start);
      if (this.index === index) return text.slice(this.start, end < 0 ? text.length : end);
      if (end < 0) break;
      this.index++;
      this.start = end + separator.length;
    }
    return undefined;
  }

  /** On a line of text this is faster than the host's `split`, which leaves compiled code. */
  protected allItems(): Value[] {
    const { text, separator } = this;
    const pieces: string[] = [];
    let start = 0;
    for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
      pieces.push(text.slice(start, end));
      start = end + separator.length;
    }
    pieces.push(text.slice(start));
    return pieces;
  }
}

/** The lines of a text. A loop takes them one by one, so they never exist all at once. */
export class Lines extends LazyList {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  protected allItems(): Value[] {
    return splitLines(this.text);
  }
}

/** A text that might have more lines than a List may hold is split at once, so that the error is raised here. */
export function linesOf(text: string, limits: Limits): List | Lines {
  if (text.length <= limits.listLength) return new Lines(text);
  const lines = splitLines(text);
  checkListLength(limits, lines.length);
  return new List(lines);
}
