// Atom's values: the shared nil, bool, int, string and Float, and these. All are immutable.
import { compareCodePoints } from '../../../runtime/code-points.ts';
import { Float, GuestObject, type Value } from '../../../runtime/values.ts';

/** What a name with no binding evaluates to. */
export class Sym extends GuestObject {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }
}

export class Path extends GuestObject {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  /** The root counts as one, and `.` only at the start. */
  get components(): string[] {
    const names = this.text.split('/').filter((name, index) => name !== '' && (name !== '.' || index === 0));
    return this.text.startsWith('/') ? ['/', ...names] : names;
  }

  /** The root is its own parent. */
  get parent(): Path {
    const rest = this.components.slice(0, -1);
    return new Path(this.text.startsWith('/') ? `/${rest.slice(1).join('/')}` : rest.join('/'));
  }

  join(right: string): Path {
    if (right.startsWith('/') || this.text === '') return new Path(right);
    return new Path(this.text.endsWith('/') ? this.text + right : `${this.text}/${right}`);
  }
}

export class Size extends GuestObject {
  readonly bytes: number;

  constructor(bytes: number) {
    super();
    this.bytes = bytes;
  }
}

/** What `report` is given at the prompt when an input fails. */
export class ErrorValue extends GuestObject {
  readonly message: string;
  readonly isSyntax: boolean;

  constructor(message: string, isSyntax: boolean) {
    super();
    this.message = message;
    this.isSyntax = isSyntax;
  }
}

/**
 * A window on a buffer that lists share. A list that ends where its buffer does can grow in place, since no
 * other list can see the new items: so `xs := push(xs, x)` and `tail` take constant time.
 */
export class Sequence extends GuestObject {
  readonly length: number;
  private readonly buffer: Value[];
  private readonly start: number;

  /** Takes the array for its own. */
  constructor(buffer: Value[], start = 0, length = buffer.length - start) {
    super();
    this.buffer = buffer;
    this.start = start;
    this.length = length;
  }

  /** A copy. */
  get items(): Value[] {
    return this.buffer.slice(this.start, this.start + this.length);
  }

  get tail(): Sequence {
    return this.length === 0 ? this : new Sequence(this.buffer, this.start + 1, this.length - 1);
  }

  at(index: number): Value {
    return this.buffer[this.start + index];
  }

  append(more: readonly Value[]): Sequence {
    if (this.start + this.length < this.buffer.length) return new Sequence(this.items.concat(more));
    for (const item of more) this.buffer.push(item);
    return new Sequence(this.buffer, this.start);
  }
}

/** A table whose map has gone on to a successor: that one's entries, but for one key. */
interface Difference {
  readonly successor: Table;
  readonly key: string;
  readonly value: Value | undefined;
}

/**
 * A change hands the map on to the new table, so that `t := insert(t, k, v)` takes constant time. The old
 * table keeps only the difference, and makes itself a copy if it is ever read again.
 */
export class Table extends GuestObject {
  private state: Map<string, Value> | Difference;
  private order: readonly (readonly [string, Value])[] | undefined;

  constructor(entries: Iterable<readonly [string, Value]>) {
    super();
    this.state = new Map(entries);
  }

  /** Holds only until the next `with`. */
  get entries(): ReadonlyMap<string, Value> {
    return this.ownMap();
  }

  /** The table with that entry, or without the key if there is no value. */
  with(key: string, value: Value | undefined): Table {
    const map = this.ownMap();
    const successor = new Table([]);
    this.state = { successor, key, value: map.get(key) };
    successor.state = store(map, key, value);
    return successor;
  }

  get sorted(): readonly (readonly [string, Value])[] {
    return (this.order ??= [...this.entries].sort(([a], [b]) => compareCodePoints(a, b)));
  }

  private ownMap(): Map<string, Value> {
    let { state } = this;
    if (state instanceof Map) return state;
    const differences: Difference[] = [];
    for (; !(state instanceof Map); state = state.successor.state) differences.push(state);
    const map = new Map(state);
    for (const { key, value } of differences.reverse()) store(map, key, value);
    this.state = map;
    return map;
  }
}

function store(map: Map<string, Value>, key: string, value: Value | undefined): Map<string, Value> {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
  return map;
}

export function tableOf(members: Readonly<Record<string, Value>>): Table {
  return new Table(Object.entries(members));
}

/** A function, macro or builtin. */
export abstract class Callable extends GuestObject {
  abstract get text(): string;
  abstract get typeName(): string;
}

/** With its article, for messages. */
export function describeType(value: Value): string {
  if (value === null) return 'nil';
  if (typeof value === 'boolean') return 'a bool';
  if (typeof value === 'string') return 'a string';
  if (value instanceof Float) return 'a float';
  if (value instanceof Sym) return `the unbound symbol '${value.text}'`;
  if (value instanceof Path) return 'a path';
  if (value instanceof Size) return 'a size';
  if (value instanceof Sequence) return 'a list';
  if (value instanceof Table) return 'a table';
  if (value instanceof Callable) return `a ${value.typeName}`;
  return value instanceof ErrorValue ? 'an error' : 'an int';
}

/** An int or a float, as the host's number. */
export function numberOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return value instanceof Float ? value.value : undefined;
}

/** The text of a string, symbol or path. */
export function spellingOf(value: Value): string | undefined {
  if (typeof value === 'string') return value;
  return value instanceof Sym || value instanceof Path ? value.text : undefined;
}
