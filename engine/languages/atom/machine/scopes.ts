// Every call and block runs in a copy of its caller's scope. Copying would cost as much as there are
// bindings, so there is just one slot for each name, and a trail of what the open scopes have overwritten.
// Leaving a scope undoes its part of the trail.
import type { Value } from '../../../runtime/values.ts';

export interface Slot {
  readonly name: string;
  /** Undefined while the name is not bound. */
  value: Value | undefined;
  /** The depth of the scope that last saved it on the trail. */
  owner: number;
}

interface Overwritten {
  readonly slot: Slot;
  readonly value: Value | undefined;
  readonly owner: number;
}

export class Scopes {
  private readonly slots = new Map<string, Slot>();
  private readonly trail: Overwritten[] = [];
  /** The trail's length when each open scope began. */
  private readonly marks: number[] = [];

  get depth(): number {
    return this.marks.length;
  }

  slot(name: string): Slot {
    const slot = this.slots.get(name) ?? { name, value: undefined, owner: 0 };
    this.slots.set(name, slot);
    return slot;
  }

  set(slot: Slot, value: Value | undefined): void {
    if (slot.owner !== this.marks.length) {
      this.trail.push({ slot, value: slot.value, owner: slot.owner });
      slot.owner = this.marks.length;
    }
    slot.value = value;
  }

  enter(): void {
    this.marks.push(this.trail.length);
  }

  leaveTo(depth: number): void {
    const { marks, trail } = this;
    while (marks.length > depth) {
      for (let count = trail.length - (marks.pop() ?? 0); count > 0; count--) {
        const { slot, value, owner } = trail.pop() as Overwritten;
        slot.value = value;
        slot.owner = owner;
      }
    }
  }

  /** The bindings of the current scope, or of an outer one that is still open. */
  bindings(depth = this.depth): Map<string, Value> {
    const values = new Map([...this.slots].map(([name, slot]) => [name, slot.value]));
    const overwritten = this.trail.slice(this.marks[depth] ?? this.trail.length);
    for (const { slot, value } of overwritten.reverse()) values.set(slot.name, value);
    return new Map([...values].filter((entry): entry is [string, Value] => entry[1] !== undefined));
  }
}
