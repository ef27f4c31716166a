// Egg's own kinds of value, beside those of the runtime.
import { Callable } from '../../../runtime/functions.ts';
import { Dict, Float, GuestObject, List, type Value } from '../../../runtime/values.ts';
import { decodeDocument } from '../../../text/encodings.ts';
import { LazyList } from './lazy-lists.ts';
import { Quantity } from './quantity.ts';

export abstract class EggObject extends GuestObject {
  abstract readonly typeName: string;
}

/** What a captured command gave. Wherever a Str is wanted it acts as its `text`. */
export class Output extends EggObject {
  readonly typeName = 'Output';
  readonly bytes: Uint8Array;
  readonly errorBytes: Uint8Array;
  readonly code: number;
  readonly out: string;
  readonly text: string;

  constructor(bytes: Uint8Array, errorBytes: Uint8Array, code: number) {
    super();
    this.bytes = bytes;
    this.errorBytes = errorBytes;
    this.code = code;
    this.out = decodeDocument(bytes);
    this.text = this.out.endsWith('\n') ? this.out.slice(0, -1) : this.out;
  }
}

export class Path extends EggObject {
  readonly typeName = 'Path';
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  join(name: string): Path {
    if (name.startsWith('/') || this.text === '.' || this.text === '') return new Path(name);
    return new Path(this.text.endsWith('/') ? this.text + name : `${this.text}/${name}`);
  }
}

/** The cells, rows or records of delimited text, or values made from them. It knows each one's row, for errors. */
export class SheetList extends List {
  readonly rows: readonly number[];

  constructor(items: Value[], rows: readonly number[]) {
    super(items);
    this.rows = rows;
  }
}

/** The row of each item, if the List came from delimited text and still has its length. */
export function rowsOf(list: List): readonly number[] | undefined {
  return list instanceof SheetList && list.rows.length === list.items.length ? list.rows : undefined;
}

/** A List of the items that `pick` takes. They keep their rows. */
export function pickFrom(list: List, pick: <T>(items: readonly T[]) => T[]): List {
  const rows = rowsOf(list);
  return rows ? new SheetList(pick(list.items), pick(rows)) : new List(pick(list.items));
}

export class Status extends EggObject {
  readonly typeName = 'Status';
  readonly ok: boolean;
  /** The value, or the message. */
  readonly content: Value;

  constructor(ok: boolean, content: Value) {
    super();
    this.ok = ok;
    this.content = content;
  }
}

/** A value that is no more than a name for its members: `env` and `stdin`. */
export class Service extends EggObject {
  readonly typeName: string;

  constructor(typeName: string) {
    super();
    this.typeName = typeName;
  }
}

export const ENV = new Service('Env');
export const STDIN = new Service('Stdin');

/** An Output as its Str and a lazy List as its List, which is how nearly everything treats them. */
export function plain(value: Value): Value {
  if (typeof value !== 'object') return value;
  return value instanceof Output ? value.text : value instanceof LazyList ? value.list : value;
}

export function typeName(value: Value): string {
  switch (typeof value) {
    case 'string':
      return 'Str';
    case 'number':
    case 'bigint':
      return 'Int';
    case 'boolean':
      return 'Bool';
  }
  if (value instanceof List || value instanceof LazyList) return 'List';
  if (value instanceof Dict) return 'Map';
  if (value instanceof EggObject) return value.typeName;
  if (value instanceof Float) return 'Float';
  if (value instanceof Quantity) return value.dimension;
  return value instanceof Callable ? 'Fn' : 'Nil';
}

/** `an Int`, `a Str`, `nil`. */
export function withArticle(type: string): string {
  return type === 'Nil' ? 'nil' : `${/^[AEIOU]/.test(type) ? 'an' : 'a'} ${type}`;
}

export const aTypeOf = (value: Value): string => withArticle(typeName(value));
