// The values that the structured languages share. What they mean (operators, truth, members, text) is each
// language's own affair: see `Semantics` in fiber.ts.
//
// nil is `null`, and Bools and Strs are the host's. An integer is a `number` while it is safe, and may be a
// `bigint` beyond that. A language that tells floats from integers boxes them as `Float`; one that does not may
// keep any double in a `number`. Everything else is a `GuestObject`, so no host object is ever a value.

export type Value = null | boolean | number | bigint | string | GuestObject;

/** A language adds a kind of value by extending this. */
export abstract class GuestObject {
  /** Keeps other objects from passing as values in the type checker. It does not exist at run time. */
  declare private readonly isGuest: true;
}

export class Float extends GuestObject {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = value;
  }
}

/** A check on values, such as a type annotation. */
export interface Guard {
  /** Gives the value, converted if need be, or throws a ScriptError. */
  admit(value: Value): Value;
}

export class List extends GuestObject {
  // The fields are only declared, since defining them before they are assigned slows the making of every List.
  declare readonly items: Value[];
  /** What a new item has to pass, in a language with typed collections. */
  declare guards: readonly Guard[] | undefined;

  constructor(items: Value[] = []) {
    super();
    this.items = items;
    this.guards = undefined;
  }
}

/** Its items never change. */
export class Tuple extends GuestObject {
  readonly items: Value[];

  constructor(items: Value[]) {
    super();
    this.items = items;
  }
}

/** Keeps insertion order. Keys are compared as a host Map compares them. */
export class Dict extends GuestObject {
  readonly entries: Map<Value, Value>;
  /** For keys that are equal by content: the key in `entries` that stands for each spelling. */
  spellings: Map<string, Value> | undefined;
  guards: readonly { readonly key: Guard; readonly value: Guard }[] | undefined;

  constructor(entries = new Map<Value, Value>()) {
    super();
    this.entries = entries;
  }
}

/** A variable that outlives its frame. It holds undefined until it is first set. */
export class Cell {
  value: Value | undefined;

  constructor(value?: Value) {
    this.value = value;
  }
}
