// A place that holds one value: a variable, an element, a field or a slot of the stack. Values are copied
// from cell to cell, so arithmetic allocates nothing.

import { numberText, textToNumber, wasNumeric } from './conversion.ts';
import { Table } from './table.ts';
import { EMPTY, Text } from './text.ts';

/** The order matters: `number` is valid up to NumericInput, and `text` from there to Regex. */
export enum Kind {
  /** Never used, so it may still become an array. */
  Untyped,
  /** Used as a scalar, but never given a value. */
  Unassigned,
  Number,
  /** Input that looks like a number, and so compares as one. */
  NumericInput,
  /** Input that has not been looked at yet. */
  Input,
  String,
  /** A field past the last. */
  MissingField,
  /** `number` is its index among the program's literal patterns. */
  Regex,
  Array,
  /** A parameter whose argument was untyped. If it is used as an array, so is the argument. */
  Alias,
  /** The state of a `for in` loop: a list of entries, and in `number` the index of the next. */
  Keys,
}

export class Cell {
  number: f64 = 0;
  kind: Kind = Kind.Untyped;
  /** A Text, Table, Cell or list, by the kind. */
  // eslint-disable-next-line @typescript-eslint/no-wrapper-object-types -- AssemblyScript's base class
  private object: Object | null = null;

  /** @inline */
  get text(): Text {
    return changetype<Text>(this.object);
  }

  /** @inline */
  get table(): Table {
    return changetype<Table>(this.object);
  }

  /** @inline */
  content<T>(): T {
    return changetype<T>(this.object);
  }

  /** @inline */
  hold<T>(kind: Kind, content: T): Cell {
    this.kind = kind;
    this.object = content;
    return this;
  }

  /** @inline */
  copy(from: Cell): void {
    this.number = from.number;
    this.kind = from.kind;
    this.object = from.object;
  }

  /** `kind` is Untyped or Unassigned. */
  clear(kind: Kind): void {
    this.number = 0;
    this.kind = kind;
    this.object = null;
  }

  /** @inline */
  setNumber(value: f64): Cell {
    this.number = value;
    this.kind = Kind.Number;
    return this;
  }

  /** @inline */
  setBool(value: bool): void {
    this.setNumber(value ? 1 : 0);
  }

  setString(text: Text): Cell {
    return this.hold(Kind.String, text);
  }

  setInput(text: Text): Cell {
    return this.hold(Kind.Input, text);
  }

  /** @inline */
  toNumber(): f64 {
    return this.kind <= Kind.NumericInput ? this.number : textToNumber(this.text);
  }

  /** Rounds towards zero, and stops at the ends of the range. */
  toInteger(): i32 {
    return <i32>this.toNumber();
  }

  toText(): Text {
    if (this.kind >= Kind.NumericInput) return this.text;
    return this.kind == Kind.Number ? numberText(this.number) : EMPTY;
  }

  toString(): string {
    return this.toText().toString();
  }

  /** Whether it compares as a number, in which case `number` is valid. */
  isNumeric(): bool {
    if (this.kind == Kind.Input) {
      this.number = textToNumber(this.text);
      this.kind = wasNumeric ? Kind.NumericInput : Kind.String;
    }
    return this.kind <= Kind.NumericInput;
  }

  /** @inline */
  isTrue(): bool {
    return this.kind == Kind.Number || this.isNumeric() ? this.number != 0 : this.text.length > 0;
  }

  /** The cell that an Alias stands for, or this one. */
  origin(): Cell {
    return this.kind == Kind.Alias ? this.content<Cell>() : this;
  }

  /** The array here, made now if the cell is untyped. Null if it holds a scalar. */
  toTable(): Table | null {
    const origin = this.origin();
    if (origin.kind == Kind.Untyped) origin.hold(Kind.Array, new Table());
    if (origin.kind != Kind.Array) return null;
    this.copy(origin);
    return this.table;
  }
}
