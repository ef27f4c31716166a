// What a running program holds: its stack, with the globals at the bottom, and its calls in progress.

import { errorText } from '../../../lib/errno.ts';
import { program, Special } from '../compiler/program.ts';
import { Cell } from '../values/cell.ts';
import { Text } from '../values/text.ts';

/** Only ever grows, and its cells never move, so that one can stand for another. */
export const stack: Cell[] = [];

export class Registers {
  /** The address of the next instruction. */
  next: i32 = 0;
  /** The first free slot of the stack. */
  top: i32 = 0;
  /** The slot of the current function's first parameter. */
  frame: i32 = 0;
  /** What the latest Place instruction picked. */
  place: Cell = new Cell();
  /** For each call in progress, the caller's `next` and `frame`. */
  readonly calls: i32[] = [];
}

export const registers: Registers = new Registers();

/** @inline */
export function slot(index: i32): Cell {
  return unchecked(stack[index]);
}

/** Makes sure of `count` slots, and of room above them for any expression. */
export function reserveSlots(count: i32): void {
  while (stack.length <= count + program.code.length) stack.push(new Cell());
}

export function setSpecialString(special: Special, value: string): void {
  slot(special).setString(Text.of(value));
}

/** Sets ERRNO from the call that has just failed, and returns -1. */
export function noteFailure(): i32 {
  setSpecialString(Special.ERRNO, errorText());
  return -1;
}
