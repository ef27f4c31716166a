// Most patterns can't match unless one of a few literal texts is there, and SIMD finds those many
// times faster than a DFA walks: it compares sixteen places at once with a literal's first and last byte.

import { STRAY_BYTE, encodedSize } from './characters.ts';
import { Kind, Node, Pattern } from './pattern.ts';

const MAX_LITERALS: i32 = 6;
const CASE_BIT: u8 = 32;

class Literal {
  /** In lower case where `masks` has the case bit. */
  readonly bytes: u8[] = [];
  /** What to or into a byte of the text before comparing it. */
  readonly masks: u8[] = [];

  /** Appends the character that `node` stands for, if it is one whose bytes are known. */
  extend(node: Node, pattern: Pattern): bool {
    if (node.kind != Kind.Char) return false;
    const set = pattern.sets[node.value];
    const isStray = set.literal >= STRAY_BYTE;
    const code = isStray ? set.literal - STRAY_BYTE : set.literal;
    const isWide = pattern.utf8 && code >= 0x80 && !isStray;
    if (code < 0 || (isWide && set.ignoreCase)) return false;
    const mask: u8 = set.ignoreCase && u32((code | CASE_BIT) - 97) < 26 ? CASE_BIT : 0;
    const size = isWide ? encodedSize(code) : 1;
    for (let index = 0; index < size; index++) {
      const bits = code >> (6 * (size - 1 - index));
      const byte = !isWide ? code : index == 0 ? (0xf00 >> size) | bits : 0x80 | (bits & 0x3f);
      this.bytes.push(u8(byte) | mask);
      this.masks.push(mask);
    }
    return true;
  }

  /** The first place from `at` on, and before `limit`, where it starts and ends by `end`; or 0. */
  find(at: usize, limit: usize, end: usize): usize {
    const bytes = this.bytes.dataStart;
    const masks = this.masks.dataStart;
    const last = usize(this.bytes.length - 1);
    if (end - at <= last) return 0;
    limit = min(limit, end - last);
    const firstByte = v128.load_splat<u8>(bytes);
    const firstMask = v128.load_splat<u8>(masks);
    const lastByte = v128.load_splat<u8>(bytes + last);
    const lastMask = v128.load_splat<u8>(masks + last);
    for (; at + 16 <= limit; at += 16) {
      const firsts = i8x16.eq(v128.or(v128.load(at), firstMask), firstByte);
      const lasts = i8x16.eq(v128.or(v128.load(at + last), lastMask), lastByte);
      for (let hits = i8x16.bitmask(v128.and(firsts, lasts)); hits != 0; hits &= hits - 1) {
        if (isAt(at + ctz(hits), bytes, masks, last)) return at + ctz(hits);
      }
    }
    for (; at < limit; at++) if (isAt(at, bytes, masks, last)) return at;
    return 0;
  }
}

function isAt(at: usize, bytes: usize, masks: usize, last: usize): bool {
  for (let index: usize = 0; index <= last; index++) {
    if ((load<u8>(at + index) | load<u8>(masks + index)) != load<u8>(bytes + index)) return false;
  }
  return true;
}

/** Higher for literals that are likely to be rarer: long ones, and few of them. */
function worth(literals: Literal[]): i32 {
  let shortest = literals.length > 0 ? 8 : 0;
  for (let index = 0; index < literals.length; index++)
    shortest = min(shortest, literals[index].bytes.length);
  return shortest == 0 ? 0 : shortest * MAX_LITERALS + 1 - literals.length;
}

/** Literals of which every match of `node` holds one. Empty if none are known. */
function required(node: Node, pattern: Pattern): Literal[] {
  const kind = node.kind;
  const isRepeat = kind == Kind.Repeat || kind == Kind.LazyRepeat;
  if (kind == Kind.Group || kind == Kind.Atomic || (isRepeat && node.value > 0)) {
    return required(node.child(), pattern);
  }
  let best: Literal[] = [];
  let run = new Literal();
  if (run.extend(node, pattern)) best.push(run);
  for (let index = 0; kind == Kind.Choice && index < node.count; index++) {
    const literals = required(node.child(index), pattern);
    if (literals.length == 0 || best.length + literals.length > MAX_LITERALS) return [];
    for (let each = 0; each < literals.length; each++) best.push(literals[each]);
  }
  for (let index = 0; kind == Kind.Sequence && index <= node.count; index++) {
    if (index < node.count && run.extend(node.child(index), pattern)) continue;
    if (worth([run]) > worth(best)) best = [run];
    if (index == node.count) break;
    run = new Literal();
    const inner = required(node.child(index), pattern);
    if (worth(inner) > worth(best)) best = inner;
  }
  return best;
}

export class Prefilter {
  /** The length of the literal, if the pattern is nothing else; otherwise 0. */
  readonly exactLength: i32;
  private readonly literals: Literal[];

  constructor(pattern: Pattern) {
    const root = pattern.root;
    const whole = new Literal();
    let isLiteral = root.kind == Kind.Sequence && !pattern.isAnchored;
    for (let index = 0; isLiteral && index < root.count; index++) {
      isLiteral = whole.extend(root.child(index), pattern);
    }
    this.exactLength = isLiteral ? whole.bytes.length : 0;
    this.literals = required(root, pattern);
  }

  /** The first place that holds one of the literals (`at` itself if there are none), or 0. */
  find(at: usize, end: usize): usize {
    const literals = this.literals;
    if (literals.length == 0) return at;
    if (literals.length == 1) return unchecked(literals[0]).find(at, end, end);
    // A window at a time, or a literal that is absent would be sought to the end again and again.
    for (let window: usize = 128; at < end; window *= 2) {
      const windowEnd = at + min(window, end - at);
      let first = windowEnd;
      for (let index = 0; index < literals.length; index++) {
        const found = unchecked(literals[index]).find(at, first, end);
        if (found != 0) first = found;
      }
      if (first < windowEnd) return first;
      at = windowEnd;
    }
    return 0;
  }
}

/** Marks the bytes that can start what `node` takes. Tells whether what follows it may come first instead. */
function markFirstBytes(node: Node, pattern: Pattern, table: StaticArray<u8>): bool {
  const kind = node.kind;
  if (kind == Kind.Lookahead || kind == Kind.NegativeLookahead) return true;
  if (kind == Kind.Char || kind == Kind.BackReference) {
    for (let byte = 0; byte < 128; byte++)
      table[byte] |= kind == Kind.Char ? pattern.sets[node.value].bytes[byte] : 1;
  }
  for (let index = 0; index < node.count; index++) {
    if (!markFirstBytes(node.child(index), pattern, table) && kind == Kind.Sequence) break;
  }
  return node.mayBeEmpty();
}

/** A table with 0 for each ASCII byte at which no match can start. */
export function firstBytesOf(pattern: Pattern): StaticArray<u8> {
  const table = new StaticArray<u8>(256);
  return table.fill(1, markFirstBytes(pattern.root, pattern, table) ? 0 : 128);
}
