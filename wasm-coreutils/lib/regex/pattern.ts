// A parsed pattern: its tree, its character sets, and what the matchers need to know about it.

import { Assertion, Side } from './assertions.ts';
import { CharSet } from './char-set.ts';
import { WORD_CLASSES, classesOf, decode, decodeBefore } from './characters.ts';
import { MAX_INSTRUCTIONS, MAX_NESTING, Syntax, TOO_BIG } from './syntax.ts';

export const UNBOUNDED: i32 = -1;

export enum Kind {
  /** One character of the set numbered `value`. */
  Char,
  Sequence,
  Choice,
  /** `value` to `most` times its child. */
  Repeat,
  LazyRepeat,
  /** The capturing group numbered `value`. */
  Group,
  /** The Assertion `value`. */
  Assert,
  // Those from here on are beyond a DFA.
  BackReference,
  Atomic,
  Lookahead,
  NegativeLookahead,
  /** Moves `value` characters back. A lookbehind is a lookahead that starts so. */
  StepBack,
  /** `\K`: the reported match starts here. */
  Keep,
}

export class Node {
  most: i32 = 0;
  ignoreCase: bool = false;
  depth: i32 = 0;
  /** No fewer than the instructions that it compiles to. */
  size: i64 = 2;
  private list: Node[] | null = null;

  constructor(
    readonly kind: Kind,
    readonly value: i32 = 0,
  ) {}

  get count(): i32 {
    return this.list ? this.list!.length : 0;
  }

  child(index: i32 = 0): Node {
    return this.list![index];
  }

  add(child: Node): Node {
    if (!this.list) this.list = [];
    this.list!.push(child);
    this.depth = max(this.depth, child.depth + 1);
    this.size += child.size + (this.kind == Kind.Sequence ? 0 : 4);
    return this;
  }

  /** How many characters it always matches, or -1 if that varies. */
  fixedWidth(): i32 {
    const kind = this.kind;
    if (kind == Kind.Char) return 1;
    if (kind == Kind.BackReference) return -1;
    if (kind == Kind.Lookahead || kind == Kind.NegativeLookahead) return 0;
    let total = 0;
    for (let index = 0; index < this.count; index++) {
      const width = this.child(index).fixedWidth();
      if (width < 0 || (kind == Kind.Choice && index > 0 && width != total)) return -1;
      total = kind == Kind.Choice ? width : total + width;
    }
    if (kind != Kind.Repeat && kind != Kind.LazyRepeat) return total;
    return this.value == this.most ? total * this.most : -1;
  }

  mayBeEmpty(): bool {
    const kind = this.kind;
    if (kind == Kind.Char) return false;
    if (kind == Kind.Lookahead || kind == Kind.NegativeLookahead) return true;
    if ((kind == Kind.Repeat || kind == Kind.LazyRepeat) && this.value == 0) return true;
    // One empty branch settles a choice, and one part that can't be empty settles anything else.
    const isChoice = kind == Kind.Choice;
    for (let index = 0; index < this.count; index++) {
      if (this.child(index).mayBeEmpty() == isChoice) return isChoice;
    }
    return !isChoice;
  }

  /** Whether it can match only at the start of the text. */
  isAnchored(): bool {
    if (this.kind == Kind.Assert) return this.value == Assertion.TextStart;
    if (this.count == 0) return false;
    if (this.kind == Kind.Sequence || this.kind == Kind.Group) return this.child().isAnchored();
    if (this.kind != Kind.Choice) return false;
    for (let index = 0; index < this.count; index++) if (!this.child(index).isAnchored()) return false;
    return true;
  }
}

export class Pattern {
  root: Node = new Node(Kind.Sequence);
  readonly sets: CharSet[] = [];
  groupCount: i32 = 0;
  /** The first thing wrong with it, in GNU's words, or ''. */
  error: string = '';
  readonly warnings: string[] = [];
  /** Whether a DFA can tell exactly which texts match. */
  isRegular: bool = true;
  /** Perl's rule, where POSIX's is the longest match. */
  firstChoiceWins: bool = false;
  readonly utf8: bool;
  unicodeWords: bool;
  private seesWords: bool = false;
  private lineBreak: i32 = -1;
  /** One node for each distinct literal, so that a list of thousands of words stays small. */
  private readonly literals: Map<i32, Node> = new Map<i32, Node>();

  constructor(readonly flags: i32) {
    this.utf8 = (flags & Syntax.Utf8) != 0;
    this.unicodeWords = this.utf8;
  }

  /** Whether there is only one place where a search need try. */
  get isAnchored(): bool {
    return (this.flags & Syntax.Anchored) != 0 || this.root.isAnchored();
  }

  fail(message: string): void {
    if (this.error.length == 0) this.error = message;
  }

  /** Makes `root` the tree, inside the assertions that the flags ask for. */
  finish(root: Node): void {
    if (this.flags & Syntax.WholeText) root = this.between(Assertion.TextStart, root, Assertion.TextEnd);
    else if (this.flags & Syntax.WholeWords) {
      root = this.between(Assertion.NoWordBefore, root, Assertion.NoWordAfter);
    }
    this.checkSize(root);
    if (this.error.length == 0) this.root = root;
  }

  charOf(set: CharSet): Node {
    set.index = this.sets.length;
    set.seal();
    this.sets.push(set);
    return new Node(Kind.Char, set.index);
  }

  literal(code: i32, ignoreCase: bool): Node {
    const key = code * 2 + i32(ignoreCase);
    if (this.literals.has(key)) return this.literals.get(key);
    const set = new CharSet(this.utf8, ignoreCase);
    set.literal = code;
    set.add(code);
    const node = this.charOf(set);
    this.literals.set(key, node);
    return node;
  }

  assertion(assertion: Assertion): Node {
    if (assertion >= Assertion.WordBoundary) this.seesWords = true;
    else if (assertion >= Assertion.LineStart) this.lineBreak = this.flags & Syntax.NulLines ? 0 : 10;
    return new Node(Kind.Assert, assertion);
  }

  repeat(kind: Kind, child: Node, least: i32, most: i32): Node {
    const node = new Node(kind, least).add(child);
    node.most = most;
    const loopCopies = child.mayBeEmpty() ? max(least, 1) + 1 : least + 1;
    if (least == most) node.size = child.size * most + 2;
    else node.size *= most == UNBOUNDED ? loopCopies : most;
    this.checkSize(node);
    return node;
  }

  /** A node that only backtracking can match. */
  irregular(kind: Kind, value: i32 = 0): Node {
    this.isRegular = false;
    return new Node(kind, value);
  }

  backReference(group: i32, ignoreCase: bool): Node {
    const node = this.irregular(Kind.BackReference, group);
    node.ignoreCase = ignoreCase;
    return node;
  }

  /** Sides that no assertion tells apart are all `Other`, which keeps the DFA small. */
  sideOf(code: i32): Side {
    if (code == this.lineBreak) return Side.LineBreak;
    const isWord = this.seesWords && (classesOf(code, this.unicodeWords) & WORD_CLASSES) != 0;
    return isWord ? Side.Word : Side.Other;
  }

  sideBefore(start: usize, at: usize): Side {
    if (at == start) return Side.Edge;
    return this.sideOf(this.utf8 ? decodeBefore(start, at) : load<u8>(at - 1));
  }

  sideAfter(at: usize, end: usize): Side {
    if (at == end) return Side.Edge;
    return this.sideOf(this.utf8 ? decode(at, end) : load<u8>(at));
  }

  private between(before: Assertion, node: Node, after: Assertion): Node {
    return new Node(Kind.Sequence).add(this.assertion(before)).add(node).add(this.assertion(after));
  }

  private checkSize(node: Node): void {
    // A group, its choice, a sequence and a repeat make up one written level.
    if (node.size > MAX_INSTRUCTIONS || node.depth > MAX_NESTING * 4) this.fail(TOO_BIG);
  }
}
