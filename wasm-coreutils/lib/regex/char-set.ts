import { STRAY_BYTE, changeCase, classesOf, foldCase } from './characters.ts';

/** The characters that one step of a pattern accepts: a literal, `.`, or a bracket expression. */
export class CharSet {
  /** The place in its pattern's list of sets. */
  index: i32 = 0;
  /** The character, if the set was written as a single one; otherwise -1. */
  literal: i32 = -1;
  negated: bool = false;
  /** Whether `classes` reach beyond ASCII. */
  unicodeClasses: bool;
  classes: i32 = 0;
  /** After `seal`: 1 for each member that is a single byte. */
  readonly bytes: StaticArray<u8> = new StaticArray<u8>(256);
  /** Pairs of first and last. */
  private readonly ranges: i32[] = [];
  private subsets: CharSet[] | null = null;

  constructor(
    readonly utf8: bool,
    readonly ignoreCase: bool,
  ) {
    this.unicodeClasses = utf8;
  }

  addRange(first: i32, last: i32): void {
    this.ranges.push(first);
    this.ranges.push(last);
  }

  add(code: i32): void {
    this.addRange(code, code);
    if (!this.ignoreCase || code < 0x80) return;
    const folded = foldCase(code, this.utf8);
    this.addRange(folded, folded);
  }

  addSet(subset: CharSet): void {
    if (!this.subsets) this.subsets = [];
    this.subsets!.push(subset);
  }

  seal(): void {
    const limit = this.utf8 ? 128 : 256;
    const literal = this.literal;
    if (literal < 0) {
      for (let byte = 0; byte < limit; byte++) this.bytes[byte] = u8(this.has(byte));
    } else if (literal < limit) {
      this.bytes[literal] = 1;
      if (this.ignoreCase && foldCase(literal ^ 32, false) == foldCase(literal, false)) {
        this.bytes[literal ^ 32] = 1;
      }
    }
  }

  /** As `has`, but quicker, for a set that is sealed. */
  accepts(code: i32): bool {
    return code < 0x80 ? unchecked(this.bytes[code]) != 0 : this.has(code);
  }

  private has(code: i32): bool {
    if (code >= STRAY_BYTE) return !this.negated && this.lists(code);
    let found = this.lists(code);
    if (!found && this.ignoreCase) {
      found = this.lists(foldCase(code, this.utf8)) || this.lists(changeCase(code, true, this.utf8));
    }
    return found != this.negated;
  }

  private lists(code: i32): bool {
    const ranges = this.ranges;
    for (let index = 0; index < ranges.length; index += 2) {
      if (code >= ranges[index] && code <= ranges[index + 1]) return true;
    }
    const subsets = this.subsets;
    if (subsets) {
      for (let index = 0; index < subsets.length; index++) if (subsets[index].has(code)) return true;
    }
    return this.classes != 0 && (classesOf(code, this.unicodeClasses) & this.classes) != 0;
  }
}
