// Runs a program depth first, with an explicit stack. It has two jobs.
//
// Given a match that a DFA found, it works out the groups. Most patterns go straight through. If one
// takes too many steps, it starts again and remembers each choice already tried at each position,
// which makes the work linear in the match.
//
// It also searches for what no DFA can find. That may take for ever, so `run` pauses when its fuel
// is spent, and the caller yields. That way Asyncify leaves the loop itself alone.

import { pace } from '../pace.ts';
import { Side, holds } from './assertions.ts';
import { decode, decodeBefore, encodedSize, foldCase } from './characters.ts';
import { Pattern } from './pattern.ts';
import { firstBytesOf } from './prefilter.ts';
import { INSTRUCTION_BYTES, Op, Program, Purpose } from './program.ts';

enum Outcome {
  Failed,
  Matched,
  Paused,
}

/** A frame of the stack is four words: one of these, and three operands. */
enum Frame {
  /** An instruction and a position to try. */
  Choice,
  /** An instruction, the position last tried, and the lowest to try: a Star giving characters back. */
  Retreat,
  /** A slot and the value that it had. */
  Undo,
}
const FRAME_BYTES: i32 = 16;
const STEPS_BETWEEN_YIELDS: i32 = 500_000;
/** With more choices times positions than this, the table of what was tried would not fit in memory. */
const MAX_TRIED_BITS: i64 = 1 << 30;

export class Backtracker {
  /** Where each group of the last match starts and ends, or 0. */
  readonly groups: StaticArray<usize>;
  private readonly code: i32[];
  private readonly slots: StaticArray<usize>;
  private stack: StaticArray<u8> = new StaticArray<u8>(32 * FRAME_BYTES);
  private height: i32 = 0;
  private fuel: i32 = STEPS_BETWEEN_YIELDS;
  private text: usize = 0;
  private end: usize = 0;
  private textStartsLine: bool = true;
  /** Where the match must end, or 0 if that is open. */
  private goal: usize = 0;
  private firstBytes: StaticArray<u8> | null = null;
  private tried: StaticArray<u8> | null = null;
  /** Each Split's and Star's row in `tried`. */
  private readonly choiceNumbers: StaticArray<i32>;
  private choiceCount: i32 = 0;

  constructor(private readonly pattern: Pattern) {
    const program = new Program(pattern, Purpose.Backtracking);
    this.code = program.code;
    this.slots = new StaticArray<usize>(program.slotCount);
    this.groups = new StaticArray<usize>(2 * (pattern.groupCount + 1));
    this.choiceNumbers = new StaticArray<i32>(program.length);
    for (let at = 0; at < program.length; at++) {
      const op = program.code[at * 3];
      if (op == Op.Split || op == Op.Star) this.choiceNumbers[at] = this.choiceCount++;
    }
  }

  setText(text: usize, end: usize, textStartsLine: bool): void {
    this.text = text;
    this.end = end;
    this.textStartsLine = textStartsLine;
  }

  /** Fills `groups` for a match that is known to span `start` to `goal`. */
  explain(start: usize, goal: usize): void {
    this.begin(start, goal);
    this.fuel = 1000 + 8 * min(i32(goal - start), 1 << 27);
    if (this.run() != Outcome.Paused) return;
    const bits = i64(this.choiceCount) * i64(goal - start + 1);
    if (bits <= MAX_TRIED_BITS) this.tried = new StaticArray<u8>(i32(bits >> 3) + 1);
    this.begin(start, goal);
    do this.fuel = i32.MAX_VALUE;
    while (this.run() == Outcome.Paused);
    this.tried = null;
  }

  /** Fills `groups` with the leftmost match from `from` on, if there is one. */
  search(from: usize): bool {
    if (!this.firstBytes) this.firstBytes = firstBytesOf(this.pattern);
    const firstBytes = changetype<usize>(this.firstBytes);
    const lastStart = this.pattern.isAnchored ? from : this.end;
    let start = from;
    while (true) {
      while (start < lastStart && load<u8>(firstBytes + load<u8>(start)) == 0) start++;
      this.begin(start, 0);
      while (this.run() == Outcome.Paused) {
        pace(STEPS_BETWEEN_YIELDS);
        this.fuel = STEPS_BETWEEN_YIELDS;
      }
      if (this.groups[1] != 0) return true;
      if (start >= lastStart) return false;
      start += this.sizeAt(start);
    }
  }

  private begin(start: usize, goal: usize): void {
    const slots = this.slots;
    for (let slot = slots.length - 1; slot > 0; slot--) unchecked((slots[slot] = 0));
    slots[0] = start;
    this.groups[1] = 0;
    this.goal = goal;
    this.height = 0;
    this.push(Frame.Choice, 0, start, 0);
  }

  /** Takes choices off the stack until one leads to a match that can't be bettered. */
  private run(): Outcome {
    while (this.height > 0) {
      if (this.fuel <= 0) return Outcome.Paused;
      this.height -= FRAME_BYTES;
      const frame = changetype<usize>(this.stack) + this.height;
      const target = load<i32>(frame, 4);
      let at = load<usize>(frame, 8);
      if (load<i32>(frame) == Frame.Undo) {
        unchecked((this.slots[target] = at));
        continue;
      }
      if (load<i32>(frame) == Frame.Retreat) {
        at = this.retreat(target, at, load<usize>(frame, 12));
        store<usize>(frame, at, 8);
        if (at > load<usize>(frame, 12)) this.height += FRAME_BYTES;
      }
      if (this.attempt(target, at)) return Outcome.Matched;
    }
    return Outcome.Failed;
  }

  /** Gives back a character, and then more for as long as the instruction `next` is sure to fail. */
  private retreat(next: i32, at: usize, lowest: usize): usize {
    let instruction = this.code.dataStart + next * INSTRUCTION_BYTES;
    while (load<i32>(instruction) == Op.Save) instruction += INSTRUCTION_BYTES;
    const table = load<i32>(instruction) == Op.Char ? load<usize>(instruction, 8) : 0;
    while (true) {
      const byte = load<u8>(at - 1);
      if (byte >= 0x80) return max(at - this.sizeBefore(at), lowest);
      at--;
      if (at == lowest || table == 0 || load<u8>(table + byte) != 0) return at;
    }
  }

  /** Follows one path, leaving its alternatives on the stack. Tells whether the search is over. */
  private attempt(next: i32, at: usize): bool {
    const code = this.code.dataStart;
    const slots = changetype<usize>(this.slots);
    const limit = this.goal != 0 ? this.goal : this.end;
    const remembers = this.tried !== null;
    while (true) {
      const instruction = code + next * INSTRUCTION_BYTES;
      const a = load<i32>(instruction, 4);
      const b = load<i32>(instruction, 8);
      this.fuel--;
      switch (load<i32>(instruction)) {
        case Op.Char:
          if (at >= limit) return false;
          if (load<u8>(b + load<u8>(at)) != 0) at++;
          else {
            const size = this.acceptWide(a, at);
            if (size == 0) return false;
            at += size;
          }
          break;
        case Op.Star: {
          if (remembers && this.wasTried(next, at)) return false;
          const lowest = at;
          at = remembers ? this.takeUntried(next, a, at) : this.takeAll(a, b, at, limit);
          this.fuel -= i32(at - lowest) >> 1;
          if (at > lowest) this.push(Frame.Retreat, next + 1, at, lowest);
          break;
        }
        case Op.Split:
          if (remembers && this.wasTried(next, at)) return false;
          this.push(Frame.Choice, b, at, 0);
          next = a - 1;
          break;
        case Op.Jump:
          next = a - 1;
          break;
        case Op.Save:
        case Op.Enter:
          this.push(Frame.Undo, a, load<usize>(slots + 4 * a), 0);
          store<usize>(slots + 4 * a, load<i32>(instruction) == Op.Save ? at : usize(this.height));
          break;
        case Op.Assert:
          if (!holds(a, this.sideBefore(at), this.pattern.sideAfter(at, this.end))) return false;
          break;
        case Op.Progress:
          if (load<usize>(slots + 4 * a) != at) break;
          if (b < 0) return false;
          next = b - 1;
          break;
        case Op.BackReference:
          at = this.takeAgain(a, b != 0, at);
          if (at == 0) return false;
          break;
        case Op.Commit:
          this.dropChoices(load<i32>(slots + 4 * a));
          break;
        case Op.Rewind:
          at = load<usize>(slots + 4 * a);
          break;
        case Op.StepBack:
          for (let count = 0; count < a; count++) {
            if (at == this.text) return false;
            at -= this.sizeBefore(at);
          }
          break;
        case Op.Match:
          return this.accept(at, limit);
        default:
          return false;
      }
      next++;
    }
  }

  private accept(at: usize, limit: usize): bool {
    if (at < this.goal || at <= this.groups[1]) return false;
    const groups = this.groups;
    for (let slot = groups.length - 1; slot >= 0; slot--) unchecked((groups[slot] = this.slots[slot]));
    this.groups[1] = at;
    return at == limit || this.pattern.firstChoiceWins;
  }

  private push(kind: Frame, first: i32, second: usize, third: usize): void {
    if (this.height == this.stack.length) this.growStack();
    const frame = changetype<usize>(this.stack) + this.height;
    store<i32>(frame, kind);
    store<i32>(frame, first, 4);
    store<usize>(frame, second, 8);
    store<usize>(frame, third, 12);
    this.height += FRAME_BYTES;
  }

  private growStack(): void {
    const larger = new StaticArray<u8>(2 * this.height);
    memory.copy(changetype<usize>(larger), changetype<usize>(this.stack), this.height);
    this.stack = larger;
  }

  private dropChoices(floor: i32): void {
    const stack = changetype<usize>(this.stack);
    let kept = floor;
    for (let offset = floor; offset < this.height; offset += FRAME_BYTES) {
      if (load<i32>(stack + offset) != Frame.Undo) continue;
      v128.store(stack + kept, v128.load(stack + offset));
      kept += FRAME_BYTES;
    }
    this.height = kept;
  }

  private takeAll(set: i32, table: usize, at: usize, limit: usize): usize {
    while (true) {
      while (at < limit && load<u8>(table + load<u8>(at)) != 0) at++;
      const size = at < limit ? this.acceptWide(set, at) : 0;
      if (size == 0) return at;
      at += size;
    }
  }

  /** As `takeAll`, but stops short of a position from which this Star has run before. */
  private takeUntried(star: i32, set: i32, at: usize): usize {
    while (at < this.goal && this.pattern.sets[set].accepts(this.charAt(at))) {
      if (this.wasTried(star, at + this.sizeAt(at))) break;
      at += this.sizeAt(at);
    }
    return at;
  }

  /** Also marks it as tried. */
  private wasTried(choice: i32, at: usize): bool {
    const bit = i32(this.goal - at) * this.choiceCount + this.choiceNumbers[choice];
    const tried = this.tried!;
    const bits = i32(tried[bit >> 3]);
    const mask = 1 << (bit & 7);
    tried[bit >> 3] = u8(bits | mask);
    return (bits & mask) != 0;
  }

  /** The size of the character at `at`, if it is beyond ASCII and in the set; otherwise 0. */
  private acceptWide(set: i32, at: usize): i32 {
    if (load<u8>(at) < 0x80 || !this.pattern.utf8) return 0;
    const code = decode(at, this.end);
    return this.pattern.sets[set].accepts(code) ? encodedSize(code) : 0;
  }

  /** The position after another copy of a group's text, or 0. */
  private takeAgain(group: i32, ignoreCase: bool, at: usize): usize {
    const utf8 = this.pattern.utf8;
    let from = this.slots[2 * group];
    const to = this.slots[2 * group + 1];
    if (to == 0 || to < from) return 0;
    for (; from < to; from += this.sizeAt(from)) {
      if (at == this.end) return 0;
      const wanted = this.charAt(from);
      const found = this.charAt(at);
      if (wanted != found && !(ignoreCase && foldCase(wanted, utf8) == foldCase(found, utf8))) return 0;
      at += this.sizeAt(at);
      this.fuel--;
    }
    return at;
  }

  private sideBefore(at: usize): Side {
    return at == this.text && !this.textStartsLine ? Side.Other : this.pattern.sideBefore(this.text, at);
  }

  private charAt(at: usize): i32 {
    return this.pattern.utf8 ? decode(at, this.end) : i32(load<u8>(at));
  }

  private sizeAt(at: usize): i32 {
    return this.pattern.utf8 ? encodedSize(decode(at, this.end)) : 1;
  }

  private sizeBefore(at: usize): i32 {
    return this.pattern.utf8 ? encodedSize(decodeBefore(this.text, at)) : 1;
  }
}
