// A DFA that is built as the text asks for it.
//
// A state stands for the instructions that wait for the next character, and for the Side of the last
// one. Assertions are settled when that next character is known, so a transition also tells whether a
// match ended just before its character. To find the leftmost match, a state keeps its instructions
// in groups by where their attempt began, oldest first: once a group matches, younger ones are
// dropped and no new attempt starts, while it and older ones run on in search of a longer match.
//
// States live in one arena. When that is full they are all forgotten, so memory is bounded, and time
// stays linear in the text whatever the pattern. A state's address is that of its row of transitions.

import { Alphabet, EDGE_COLUMN, UNCACHED_COLUMN } from './alphabet.ts';
import { Side, holds } from './assertions.ts';
import { decode, decodeBefore, encodedSize } from './characters.ts';
import { Pattern } from './pattern.ts';
import { Op, Program, Purpose } from './program.ts';
import { END } from './scanner.ts';

// A transition is a state's address, with these in its low bits.
const MATCHED: u32 = 1;
const DEAD: u32 = 2;
const UNKNOWN: u32 = 4;
const TAGS: u32 = 7;

// A state's key is a header and then its instructions, with GROUP_END after each group.
const SIDE_MASK: i32 = 3;
const STILL_SEARCHING: i32 = 4;
const GROUP_END: i32 = -1;

const FIRST_ARENA_BYTES: i32 = 4096;
const MAX_ARENA_BYTES: i32 = 16 << 20;
/** The arena starts with a hash table that takes this fraction of it. */
const TABLE_SHARE: i32 = 32;

export class Dfa {
  private readonly code: i32[];
  private readonly startsAnywhere: bool;
  private readonly startStates: StaticArray<u32> = new StaticArray<u32>(4);
  private arena: StaticArray<u8> = new StaticArray<u8>(FIRST_ARENA_BYTES);
  private used: i32 = FIRST_ARENA_BYTES / TABLE_SHARE;
  /** How often the states were forgotten. */
  private era: i32 = 0;
  private readonly key: i32[] = [];
  private readonly pending: i32[] = [];
  /** For each instruction, the last step that reached it. */
  private readonly reached: StaticArray<i32>;
  private stepCount: i32 = 0;
  // Where `glide` stopped, and the end of the last match that it passed.
  private state: usize = 0;
  private matchAt: usize = 0;

  constructor(
    private readonly pattern: Pattern,
    private readonly alphabet: Alphabet,
    private readonly purpose: Purpose,
  ) {
    const program = new Program(pattern, purpose);
    this.code = program.code;
    this.reached = new StaticArray<i32>(program.length);
    this.startsAnywhere = purpose == Purpose.ForwardDfa && !pattern.isAnchored;
  }

  /** Where the leftmost-longest match from `at` on ends, or 0. With `anyWillDo`, where the first to end does. */
  findEnd(at: usize, end: usize, before: Side, anyWillDo: bool): usize {
    const stops = anyWillDo ? TAGS : DEAD | UNKNOWN;
    this.state = this.startState(before);
    this.matchAt = 0;
    while (true) {
      at = this.glide(at, end, stops);
      const code = at == end ? END : this.pattern.utf8 ? decode(at, end) : i32(load<u8>(at));
      const transition = this.follow(this.state, code);
      if (transition & MATCHED) this.matchAt = at;
      if (transition & stops) return this.matchAt;
      this.state = transition & ~TAGS;
      if (this.pattern.utf8) at += encodedSize(code);
      else at++;
    }
  }

  /** For a reverse DFA: the earliest start, not before `limit`, of a match that ends at `at`. */
  findStart(text: usize, limit: usize, at: usize, after: Side, textStartsLine: bool): usize {
    const utf8 = this.pattern.utf8;
    const columns = changetype<usize>(this.alphabet.byteColumns);
    let state = this.startState(after);
    let start = at;
    while (true) {
      let transition =
        at > text ? load<u32>(state + load<u16>(columns + 2 * usize(load<u8>(at - 1)))) : UNKNOWN;
      let size = 1;
      if (transition == UNKNOWN) {
        // Any character that is neither in a word nor a line break stands in for one before the text.
        let code = textStartsLine ? END : 0x20;
        if (at > text) code = utf8 ? decodeBefore(text, at) : i32(load<u8>(at - 1));
        if (utf8) size = encodedSize(code);
        transition = this.follow(state, code);
      }
      if (transition & MATCHED) start = at;
      if (transition & DEAD || at < limit + size) return start;
      state = transition & ~TAGS;
      at -= size;
    }
  }

  /** The hot loop: follows known transitions until one has a tag of `stops`. It calls nothing. */
  private glide(at: usize, end: usize, stops: u32): usize {
    const columns = changetype<usize>(this.alphabet.byteColumns);
    let state = this.state;
    for (; at < end; at++) {
      const transition = load<u32>(state + load<u16>(columns + 2 * usize(load<u8>(at))));
      // Staying put is the common case. As a predicted branch, it lets the next load start at once.
      if (transition == u32(state)) continue;
      if (transition & TAGS) {
        if (transition & stops) break;
        this.matchAt = at;
        state = transition & ~TAGS;
      } else state = transition;
    }
    this.state = state;
    return at;
  }

  private startState(side: Side): usize {
    if (unchecked(this.startStates[side]) == 0) {
      this.key.length = 0;
      this.key.push(side | (this.startsAnywhere ? STILL_SEARCHING : 0));
      if (!this.startsAnywhere) {
        this.key.push(0);
        this.key.push(GROUP_END);
      }
      const state = this.intern();
      this.startStates[side] = u32(state);
    }
    return unchecked(this.startStates[side]);
  }

  private follow(state: usize, code: i32): u32 {
    let column = EDGE_COLUMN;
    if (code >= 0x80 && this.pattern.utf8) column = this.alphabet.wideColumn(code);
    else if (code != END) column = unchecked(this.alphabet.byteColumns[code]);
    let transition = load<u32>(state + column);
    if (transition != UNKNOWN) return transition;
    const era = this.era;
    transition = this.step(state, code);
    if (era == this.era && column != UNCACHED_COLUMN) store<u32>(state + column, transition);
    return transition;
  }

  /** Works out a transition by running the machine for one character. */
  private step(state: usize, code: i32): u32 {
    const stored = state + this.alphabet.rowBytes;
    const keyEnd = stored + 8 + 4 * load<i32>(stored, 4);
    const header = load<i32>(stored, 8);
    const last = header & SIDE_MASK;
    const next = code == END ? Side.Edge : this.pattern.sideOf(code);
    this.stepCount++;
    this.key.length = 0;
    this.key.push(next);
    let hasMatched = false;
    for (let entry = stored + 12; entry < keyEnd && !hasMatched; entry += 4) {
      const instruction = load<i32>(entry);
      if (instruction == GROUP_END) hasMatched = this.advanceGroup(last, next, code);
      else this.pending.push(instruction);
    }
    if (!hasMatched && header & STILL_SEARCHING) {
      this.pending.push(0);
      hasMatched = this.advanceGroup(last, next, code);
      if (!hasMatched) this.key[0] = next | STILL_SEARCHING;
    }
    const isDead = code == END || (this.key.length == 1 && (this.key[0] & STILL_SEARCHING) == 0);
    return (isDead ? DEAD : u32(this.intern())) | (hasMatched ? MATCHED : 0);
  }

  /** Adds to the key what the pending instructions become after `code`. Tells if they match before it. */
  private advanceGroup(last: Side, next: Side, code: i32): bool {
    const pending = this.pending;
    const key = this.key;
    const keyLength = key.length;
    const isForward = this.purpose == Purpose.ForwardDfa;
    let hasMatched = false;
    while (pending.length > 0) {
      const at = pending.pop();
      if (this.reached[at] == this.stepCount) continue;
      this.reached[at] = this.stepCount;
      const op = this.code[at * 3];
      const operand = this.code[at * 3 + 1];
      if (op == Op.Split) pending.push(this.code[at * 3 + 2]);
      if (op == Op.Split || op == Op.Jump) pending.push(operand);
      else if (op == Op.Match) hasMatched = true;
      else if (op == Op.Assert) {
        if (isForward ? holds(operand, last, next) : holds(operand, next, last)) pending.push(at + 1);
      } else if (code != END && (op == Op.AnyChar || this.pattern.sets[operand].accepts(code))) {
        key.push(at + 1);
      }
    }
    if (key.length > keyLength) {
      sortRange(key, keyLength);
      key.push(GROUP_END);
    }
    return hasMatched;
  }

  /** The state for the key. After its row come the next state of its hash, the key's length, and the key. */
  private intern(): usize {
    const key = this.key;
    const keyBytes = 4 * key.length;
    const rowBytes = this.alphabet.rowBytes;
    let hash: u32 = 0;
    for (let index = 0; index < key.length; index++) hash = rotl<u32>((hash ^ key[index]) * 0x9e3779b1, 13);
    for (let state = load<usize>(this.bucket(hash)); state != 0; state = load<usize>(state + rowBytes)) {
      const stored = state + rowBytes;
      if (load<i32>(stored, 4) == key.length && memory.compare(stored + 8, key.dataStart, keyBytes) == 0) {
        return state;
      }
    }
    const size = (rowBytes + 8 + keyBytes + TAGS) & ~TAGS;
    if (this.used + size > this.arena.length) this.forgetStates(size);
    const state = changetype<usize>(this.arena) + this.used;
    this.used += size;
    for (let column = 0; column < rowBytes; column += 4) store<u32>(state + column, UNKNOWN);
    store<usize>(state + rowBytes, load<usize>(this.bucket(hash)));
    store<i32>(state + rowBytes, key.length, 4);
    memory.copy(state + rowBytes + 8, key.dataStart, keyBytes);
    store<usize>(this.bucket(hash), state);
    return state;
  }

  private bucket(hash: u32): usize {
    return changetype<usize>(this.arena) + ((hash << 2) & (this.arena.length / TABLE_SHARE - 1));
  }

  private forgetStates(bytesWanted: i32): void {
    let size = this.arena.length;
    if (size < MAX_ARENA_BYTES) size *= 4;
    while (size < 2 * bytesWanted) size *= 2;
    if (size > this.arena.length) this.arena = new StaticArray<u8>(size);
    this.used = size / TABLE_SHARE;
    memory.fill(changetype<usize>(this.arena), 0, this.used);
    memory.fill(changetype<usize>(this.startStates), 0, 16);
    this.era++;
  }
}

/** Sorts a short tail of `list`, so that one set of instructions makes one state. A long one isn't worth it. */
function sortRange(list: i32[], from: i32): void {
  if (list.length - from > 32) return;
  for (let index = from + 1; index < list.length; index++) {
    const value = list[index];
    let place = index;
    for (; place > from && list[place - 1] > value; place--) list[place] = list[place - 1];
    list[place] = value;
  }
}
