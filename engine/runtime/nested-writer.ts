import { TextBuilder } from '../text/text-builder.ts';
import type { Value } from './values.ts';

/** Writes values that hold others, or themselves. It stops soon after `room` is used up. */
export abstract class NestedWriter extends TextBuilder {
  protected readonly room: number;
  private readonly open = new Set<Value>();

  constructor(room: number) {
    super();
    this.room = room;
  }

  /** The text, cut short for a message. */
  get shortened(): string {
    return this.text.length > this.room ? `${this.text.slice(0, this.room)}…` : this.text;
  }

  abstract write(value: Value): this;

  protected enclose(
    value: Value,
    opener: string,
    closer: string,
    count: number,
    item: (index: number) => void,
  ): this {
    this.add(opener);
    if (this.open.has(value)) {
      this.add('...');
    } else {
      this.open.add(value);
      for (let index = 0; index < count && this.length <= this.room; index++) {
        if (index > 0) this.add(', ');
        item(index);
      }
      this.open.delete(value);
    }
    return this.add(closer);
  }
}
