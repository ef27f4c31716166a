// The regex engine of grep, sed, awk, expr, find and the rest.
//
// A search uses the cheapest means that can answer it. The prefilter looks for a literal that every
// match holds. A forward DFA says whether there is a match and where the leftmost-longest one ends, and
// a reverse DFA where it starts. Only then, and only if asked, does the backtracker work out the groups.
// All that is linear in the text. Back-references and Perl's rules need a true backtracking search,
// which runs once the DFA has failed to rule a match out. Each part is built when first needed.

import { addressOf } from '../bytes.ts';
import { die } from '../errors.ts';
import { isUtf8Locale } from '../utf8.ts';
import { Alphabet } from './alphabet.ts';
import { Side } from './assertions.ts';
import { Backtracker } from './backtracker.ts';
import { Dfa } from './dfa.ts';
import { Pattern } from './pattern.ts';
import { parsePosix } from './posix-parser.ts';
import { Prefilter } from './prefilter.ts';
import { Purpose } from './program.ts';
import { Syntax } from './syntax.ts';

export { Syntax };

/** Texts are pointers with a length. Offsets count bytes from the text's start. */
export class Regex {
  /** What is wrong with the pattern, in GNU's words, or ''. */
  readonly error: string;
  readonly groupCount: i32;
  /** The bounds of the match that `find` found. */
  start: i32 = 0;
  end: i32 = 0;
  /** Set when the text continues an earlier one, so that `^` does not match at its start. */
  notAtStart: bool = false;
  readonly pattern: Pattern;
  private readonly prefilter: Prefilter;
  private readonly isAnchored: bool;
  private alphabet: Alphabet | null = null;
  private forward: Dfa | null = null;
  private reverse: Dfa | null = null;
  private backtracker: Backtracker | null = null;
  private text: usize = 0;
  private textEnd: usize = 0;
  private knowsGroups: bool = false;

  /** `flags` are of Syntax. `parse` is a parameter so that only grep carries `parsePerl`. */
  constructor(
    source: usize,
    length: i32,
    flags: i32,
    parse: (source: usize, length: i32, flags: i32) => Pattern = parsePosix,
  ) {
    const pattern = parse(source, length, flags);
    this.pattern = pattern;
    this.error = pattern.error;
    this.groupCount = pattern.groupCount;
    this.prefilter = new Prefilter(pattern);
    this.isAnchored = pattern.isAnchored;
  }

  /** Whether the text holds a match. */
  test(text: usize, length: i32): bool {
    if (!this.isAnchored && this.prefilter.find(text, text + length) == 0) return false;
    return this.confirm(text, length);
  }

  /** The first place, or 0, around which a match may lie. It skips many lines in one go. */
  candidate(at: usize, end: usize): usize {
    return this.prefilter.find(at, end);
  }

  /** As `test`, for a text that holds a `candidate`. */
  confirm(text: usize, length: i32): bool {
    if (this.prefilter.exactLength > 0 && this.prefilter.find(text, text + length) != 0) return true;
    this.setText(text, length);
    if (this.findEnd(text, true) == 0) return false;
    return this.pattern.isRegular || this.backtrack(text);
  }

  /** Looks for the first match that starts at or after `from`, and sets `start` and `end`. */
  find(text: usize, length: i32, from: i32 = 0): bool {
    if (from > length) return false;
    this.setText(text, length);
    const at = text + from;
    let start = this.isAnchored ? at : this.prefilter.find(at, this.textEnd);
    if (start == 0) return false;
    let end = start + this.prefilter.exactLength;
    if (end == start) {
      const needsSearch = !this.pattern.isRegular || this.pattern.firstChoiceWins;
      end = this.findEnd(at, needsSearch);
      if (end == 0) return false;
      if (needsSearch) return this.backtrack(at);
      if (!this.isAnchored) start = this.findStart(at, end);
    }
    this.start = i32(start - text);
    this.end = i32(end - text);
    return true;
  }

  /** Works out the groups of the match that `find` found. Its text must still be in place. */
  capture(): void {
    if (this.knowsGroups || this.groupCount == 0) return;
    this.readyBacktracker().explain(this.text + this.start, this.text + this.end);
    this.knowsGroups = true;
  }

  /** After `capture`: where a group starts, or -1 if it took no part. Group 0 is the whole match. */
  groupStart(group: i32): i32 {
    return group == 0 ? this.start : this.groupBound(group, 0);
  }

  groupEnd(group: i32): i32 {
    return group == 0 ? this.end : this.groupBound(group, 1);
  }

  private groupBound(group: i32, side: i32): i32 {
    if (group > this.groupCount) return -1;
    const groups = this.backtracker!.groups;
    return groups[2 * group + 1] == 0 ? -1 : i32(groups[2 * group + side] - this.text);
  }

  private setText(text: usize, length: i32): void {
    this.text = text;
    this.textEnd = text + length;
    this.knowsGroups = false;
  }

  private newDfa(purpose: Purpose): Dfa {
    if (!this.alphabet) this.alphabet = new Alphabet(this.pattern);
    return new Dfa(this.pattern, this.alphabet!, purpose);
  }

  private findEnd(at: usize, anyWillDo: bool): usize {
    if (!this.forward) this.forward = this.newDfa(Purpose.ForwardDfa);
    const before = at == this.text && this.notAtStart ? Side.Other : this.pattern.sideBefore(this.text, at);
    return this.forward!.findEnd(at, this.textEnd, before, anyWillDo);
  }

  private findStart(limit: usize, end: usize): usize {
    if (!this.reverse) this.reverse = this.newDfa(Purpose.ReverseDfa);
    const after = this.pattern.sideAfter(end, this.textEnd);
    return this.reverse!.findStart(this.text, limit, end, after, !this.notAtStart);
  }

  private readyBacktracker(): Backtracker {
    if (!this.backtracker) this.backtracker = new Backtracker(this.pattern);
    const backtracker = this.backtracker!;
    backtracker.setText(this.text, this.textEnd, !this.notAtStart);
    return backtracker;
  }

  private backtrack(from: usize): bool {
    const backtracker = this.readyBacktracker();
    if (!backtracker.search(from)) return false;
    this.end = i32(backtracker.groups[1] - this.text);
    this.start = min(i32(backtracker.groups[0] - this.text), this.end);
    this.knowsGroups = true;
    return true;
  }
}

export function regexOrDie(regex: Regex): Regex {
  if (regex.error != '') die(regex.error);
  return regex;
}

/** Compiles a byte string, with characters as the locale has them. */
export function compileRegex(
  source: string,
  flags: i32,
  parse: (source: usize, length: i32, flags: i32) => Pattern = parsePosix,
): Regex {
  return new Regex(addressOf(source), source.length, flags | (isUtf8Locale() ? Syntax.Utf8 : 0), parse);
}
