// Shell patterns: `*`, `?`, `[…]`, a backslash that quotes, and optionally `@(a|b)` and its kin.
//
// Nothing here backtracks. An ordinary pattern is a row of fixed-length pieces with stars between them, and
// placing each piece as early (or as late) as it fits is always right. An extended pattern is matched by
// carrying forward the set of offsets that each part can reach.
import { codePointSource, readBracket } from './bracket.ts';

export interface PatternOptions {
  readonly extglob?: boolean;
  readonly nocase?: boolean;
}

export interface Pattern {
  /** Whether the whole text matches. */
  test(text: string): boolean;
  /** The same for a name with a leading dot, which only a dot in the pattern matches. */
  testHidden(name: string): boolean;
  /** Where the longest or shortest match that starts at `from` ends, or -1. */
  matchPrefix(text: string, longest: boolean, from?: number): number;
  /** Where the longest or shortest match that reaches the end starts, or -1. */
  matchSuffix(text: string, longest: boolean): number;
  /** The leftmost, longest match at or after `from`. */
  find(text: string, from: number): { start: number; end: number } | undefined;
}

/** A run of single-character matchers. */
class Piece {
  /** In code points. */
  private length = 0;
  opensWithDot = false;
  private source = '';
  private literal: string | undefined;
  private sticky: RegExp | undefined;
  private readonly flags: string;

  constructor(nocase: boolean) {
    this.flags = nocase ? 'iuy' : 'uy';
    this.literal = nocase ? undefined : '';
  }

  add(source: string, character?: string): void {
    if (this.length++ === 0) this.opensWithDot = character === '.';
    this.source += source;
    this.literal =
      character === undefined || this.literal === undefined ? undefined : this.literal + character;
  }

  /** The end of a match at `at`, or -1. */
  endFrom(text: string, at: number): number {
    if (this.literal !== undefined) return text.startsWith(this.literal, at) ? at + this.literal.length : -1;
    if (isInsidePair(text, at)) return -1;
    this.sticky ??= new RegExp(this.source, this.flags);
    this.sticky.lastIndex = at;
    return this.sticky.test(text) ? this.sticky.lastIndex : -1;
  }

  /** The start of the first match at or after `from`, or -1. */
  first(text: string, from: number): number {
    if (this.literal !== undefined) return text.indexOf(this.literal, from);
    for (let at = from; at <= text.length; at++) if (this.endFrom(text, at) >= 0) return at;
    return -1;
  }

  /** The start of the last match that ends at or before `end`, or -1. */
  last(text: string, end: number): number {
    let at = this.startFor(text, end);
    if (this.literal !== undefined) return at < 0 ? -1 : text.lastIndexOf(this.literal, at);
    while (at >= 0 && this.endFrom(text, at) < 0) at--;
    return Math.max(at, -1);
  }

  /** The start of a match that ends with the text, or -1. */
  atEnd(text: string): number {
    const at = this.startFor(text, text.length);
    return at >= 0 && this.endFrom(text, at) >= 0 ? at : -1;
  }

  private startFor(text: string, end: number): number {
    if (this.literal !== undefined) return end - this.literal.length;
    let at = end;
    for (let count = 0; count < this.length; count++) at -= isInsidePair(text, at - 1) ? 2 : 1;
    return at;
  }
}

function isInsidePair(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;
}

class PlainPattern implements Pattern {
  /** A star stands between each two. */
  private readonly pieces: readonly Piece[];
  private readonly head: Piece;
  private readonly tail: Piece;

  constructor(pieces: readonly Piece[]) {
    this.pieces = pieces;
    this.head = pieces[0];
    this.tail = pieces[pieces.length - 1];
  }

  test(text: string): boolean {
    if (this.pieces.length === 1) return this.head.endFrom(text, 0) === text.length;
    const tailStart = this.tail.atEnd(text);
    if (tailStart < 0) return false;
    const reached = this.placeAllButTail(text, 0);
    return reached >= 0 && reached <= tailStart;
  }

  testHidden(name: string): boolean {
    return this.head.opensWithDot && this.test(name);
  }

  matchPrefix(text: string, longest: boolean, from = 0): number {
    const reached = this.placeAllButTail(text, from);
    if (reached < 0 || this.pieces.length === 1) return reached;
    const start = longest ? this.tail.last(text, text.length) : this.tail.first(text, reached);
    return start < reached ? -1 : this.tail.endFrom(text, start);
  }

  matchSuffix(text: string, longest: boolean): number {
    let start = this.tail.atEnd(text);
    for (let index = this.pieces.length - 2; index >= 0 && start >= 0; index--) {
      start = this.pieces[index].last(text, start);
    }
    return longest && start >= 0 && this.pieces.length > 1 ? this.head.first(text, 0) : start;
  }

  find(text: string, from: number): { start: number; end: number } | undefined {
    const start = this.head.first(text, from);
    const end = start < 0 ? -1 : this.matchPrefix(text, true, start);
    return end < 0 ? undefined : { start, end };
  }

  private placeAllButTail(text: string, from: number): number {
    let at = this.head.endFrom(text, from);
    for (let index = 1; index < this.pieces.length - 1 && at >= 0; index++) {
      const start = this.pieces[index].first(text, at);
      at = start < 0 ? -1 : this.pieces[index].endFrom(text, start);
    }
    return at;
  }
}

interface Group {
  readonly operator: string;
  readonly choices: readonly (readonly Part[])[];
}
type Part = Piece | '*' | Group;

function offsetsFrom(text: string, start: number): number[] {
  const offsets: number[] = [];
  for (let at = start; at <= text.length; at++) if (!isInsidePair(text, at)) offsets.push(at);
  return offsets;
}

function mayMeetLeadingDot(part: Part): boolean {
  if (part === '*') return false;
  return part instanceof Piece ? part.opensWithDot || part.endFrom('', 0) === 0 : part.operator !== '!';
}

/** The offsets, in order, at which `parts` can end if they begin at one of `starts`. */
function reach(
  parts: readonly Part[],
  text: string,
  starts: readonly number[],
  isHidden = false,
): readonly number[] {
  let offsets = starts;
  for (const part of parts) {
    if (isHidden && offsets[0] === 0 && !mayMeetLeadingDot(part)) offsets = offsets.slice(1);
    if (offsets.length === 0) break;
    if (part === '*') offsets = offsetsFrom(text, offsets[0]);
    else if (part instanceof Piece)
      offsets = offsets.map((at) => part.endFrom(text, at)).filter((at) => at >= 0);
    else offsets = [...reachGroup(part, text, offsets, isHidden)].sort((a, b) => a - b);
  }
  return offsets;
}

function reachGroup(
  { operator, choices }: Group,
  text: string,
  starts: readonly number[],
  isHidden: boolean,
): Set<number> {
  const once = (from: readonly number[]): number[] =>
    choices.flatMap((choice) => reach(choice, text, from, isHidden));
  if (operator === '!') {
    const ends = new Set<number>();
    for (const start of starts) {
      const matched = new Set(once([start]));
      for (const end of offsetsFrom(text, start)) if (!matched.has(end)) ends.add(end);
    }
    return ends;
  }
  const ends = new Set(operator === '?' || operator === '*' ? starts : []);
  let fresh = starts;
  do {
    fresh = [...new Set(once(fresh))].filter((end) => !ends.has(end)).sort((a, b) => a - b);
    for (const end of fresh) ends.add(end);
  } while (fresh.length > 0 && (operator === '*' || operator === '+'));
  return ends;
}

class ExtendedPattern implements Pattern {
  private readonly parts: readonly Part[];

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }

  test(text: string): boolean {
    return this.matchPrefix(text, true) === text.length;
  }

  testHidden(name: string): boolean {
    return reach(this.parts, name, [0], true).at(-1) === name.length;
  }

  matchPrefix(text: string, longest: boolean, from = 0): number {
    return reach(this.parts, text, [from]).at(longest ? -1 : 0) ?? -1;
  }

  matchSuffix(text: string, longest: boolean): number {
    const starts = offsetsFrom(text, 0);
    if (!longest) starts.reverse();
    return starts.find((start) => this.matchPrefix(text, true, start) === text.length) ?? -1;
  }

  find(text: string, from: number): { start: number; end: number } | undefined {
    for (let start = from; start <= text.length; start++) {
      const end = isInsidePair(text, start) ? -1 : this.matchPrefix(text, true, start);
      if (end >= 0) return { start, end };
    }
    return undefined;
  }
}

/** Deeper groups are taken as plain text, which keeps matching within the host's stack. */
const DEEPEST_GROUP = 100;

/** Splits the group whose `(` is at `open` into its choices. Gives nothing if it is never closed. */
export function readGroup(source: string, open: number): { choices: string[]; end: number } | undefined {
  const choices: string[] = [];
  let start = open + 1;
  let depth = 0;
  for (let at = start; at < source.length && depth < DEEPEST_GROUP; at++) {
    const character = source[at];
    if (character === '\\') at++;
    else if (character === '[') at = (readBracket(source, at, 'shell')?.end ?? at + 1) - 1;
    else if (character === '(') depth++;
    else if (character === ')' && depth > 0) depth--;
    else if (depth === 0 && (character === '|' || character === ')')) {
      choices.push(source.slice(start, at));
      if (character === ')') return { choices, end: at + 1 };
      start = at + 1;
    }
  }
  return undefined;
}

/** Pieces stand first, last, and between each two other parts. */
function parse(source: string, options: PatternOptions): Part[] {
  let piece = new Piece(options.nocase ?? false);
  const parts: Part[] = [piece];
  const addPart = (part: Part): void => {
    piece = new Piece(options.nocase ?? false);
    parts.push(part, piece);
  };
  for (let at = 0; at < source.length;) {
    const character = source[at];
    const opensGroup = options.extglob && source[at + 1] === '(' && '?*+@!'.includes(character);
    const group = opensGroup ? readGroup(source, at + 1) : undefined;
    const bracket = character === '[' ? readBracket(source, at, 'shell') : undefined;
    if (group) {
      addPart({ operator: character, choices: group.choices.map((choice) => parse(choice, options)) });
      at = group.end;
    } else if (bracket) {
      piece.add(bracket.source);
      at = bracket.end;
    } else if (character === '*' || character === '?') {
      if (character === '*') addPart('*');
      else piece.add('[^]');
      at++;
    } else {
      if (character === '\\' && at + 1 < source.length) at++;
      const codePoint = source.codePointAt(at) ?? 0;
      piece.add(codePointSource(codePoint), String.fromCodePoint(codePoint));
      at += codePoint > 0xffff ? 2 : 1;
    }
  }
  return parts;
}

const CACHE_SIZE = 500;
/** One for each combination of options. */
const caches = Array.from({ length: 4 }, () => new Map<string, Pattern>());

/** Any text is a valid pattern. Results are cached. */
export function compilePattern(source: string, options: PatternOptions = {}): Pattern {
  const cache = caches[(options.extglob ? 1 : 0) + (options.nocase ? 2 : 0)];
  let pattern = cache.get(source);
  if (!pattern) {
    const parts = parse(source, options);
    const isPlain = parts.every((part) => part === '*' || part instanceof Piece);
    pattern = isPlain
      ? new PlainPattern(parts.filter((part) => part instanceof Piece))
      : new ExtendedPattern(parts);
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(source, pattern);
  }
  return pattern;
}

/** Whether the pattern can match anything other than its own unescaped text. */
export function hasWildcards(source: string, extglob = false): boolean {
  let bracketOpen = false;
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (character === '\\') at++;
    else if (character === '*' || character === '?' || (character === ']' && bracketOpen)) return true;
    else if (character === '[') bracketOpen = true;
    else if (extglob && source[at + 1] === '(' && '+@!'.includes(character)) return true;
  }
  return false;
}

const SPECIAL = /[\\*?[\]()|!@+^:.=-]/g;

/** A pattern that matches exactly this text, wherever in a pattern it is put. */
export function escapePattern(text: string): string {
  return text.replace(SPECIAL, '\\$&');
}

export function unescapePattern(source: string): string {
  return source.includes('\\') ? source.replace(/\\([^])/g, '$1') : source;
}
