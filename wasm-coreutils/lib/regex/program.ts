// Compiles a pattern's tree to the instructions of a nondeterministic machine. The backtracker runs
// an exact program. A DFA runs one with only the first six operations, in which whatever is beyond
// it accepts too much, never too little: so its "no" is always right.

import { Kind, Node, Pattern, UNBOUNDED } from './pattern.ts';

/** An instruction is three i32: the operation and its operands, `a` and `b`. */
export const INSTRUCTION_BYTES: i32 = 12;

export enum Op {
  /** Takes a character of set `a`, whose table of bytes is at `b`. */
  Char,
  AnyChar,
  /** Goes on at `a`, and failing that at `b`. */
  Split,
  Jump,
  Assert,
  Match,
  /** As Char, any number of times, the most first. */
  Star,
  /** Stores the position in slot `a`. */
  Save,
  /** If nothing was taken since slot `a` was saved: goes to `b`, or fails if that is -1. */
  Progress,
  /** Takes the text of group `a` again, ignoring case if `b`. */
  BackReference,
  /** Stores the height of the stack in slot `a`. */
  Enter,
  /** Forgets the choices made since the Enter of slot `a`. */
  Commit,
  /** Returns to the position in slot `a`. */
  Rewind,
  StepBack,
  Fail,
}

export enum Purpose {
  Backtracking,
  ForwardDfa,
  ReverseDfa,
}

/** Common prefixes are shared only this deep, which bounds the recursion. */
const MAX_SHARED_PREFIX: i32 = 24;

export class Program {
  readonly code: i32[] = [];
  /** Two slots for each group, the whole match being group 0, and then the machine's own. */
  slotCount: i32;
  private readonly isExact: bool;

  constructor(
    private readonly pattern: Pattern,
    private readonly purpose: Purpose,
  ) {
    this.slotCount = 2 * (pattern.groupCount + 1);
    this.isExact = purpose == Purpose.Backtracking;
    this.compile(pattern.root);
    this.emit(Op.Match);
  }

  /** The number of instructions, which is also the address of the next. */
  get length(): i32 {
    return this.code.length / 3;
  }

  private emit(op: Op, a: i32 = 0, b: i32 = 0): i32 {
    this.code.push(op);
    this.code.push(a);
    this.code.push(b);
    return this.length - 1;
  }

  /** Makes a Split choose between going straight on and skipping to here. */
  private skipToHere(split: i32, prefersToSkip: bool = false): void {
    this.code[split * 3 + 1] = prefersToSkip ? this.length : split + 1;
    this.code[split * 3 + 2] = prefersToSkip ? split + 1 : this.length;
  }

  private emitSet(op: Op, set: i32): void {
    this.emit(op, set, changetype<i32>(this.pattern.sets[set].bytes));
  }

  private compile(node: Node): void {
    switch (node.kind) {
      case Kind.Char:
        this.emitSet(Op.Char, node.value);
        break;
      case Kind.Sequence:
        this.compileTail(node, 0);
        break;
      case Kind.Choice: {
        const branches: Node[] = [];
        for (let index = 0; index < node.count; index++) branches.push(node.child(index));
        this.compileChoice(branches, 0);
        break;
      }
      case Kind.Repeat:
      case Kind.LazyRepeat:
        this.compileRepeat(node);
        break;
      case Kind.Group:
        if (this.isExact) this.emit(Op.Save, 2 * node.value);
        this.compile(node.child());
        if (this.isExact) this.emit(Op.Save, 2 * node.value + 1);
        break;
      case Kind.Assert:
        this.emit(Op.Assert, node.value);
        break;
      default:
        if (this.isExact) this.compileIrregular(node);
        else this.approximate(node);
    }
  }

  /** The part of a sequence that comes `index`th in the direction of matching. */
  private partOf(sequence: Node, index: i32): Node {
    return sequence.child(this.purpose == Purpose.ReverseDfa ? sequence.count - 1 - index : index);
  }

  private compileTail(branch: Node, from: i32): void {
    if (branch.kind != Kind.Sequence) this.compile(branch);
    else for (let index = from; index < branch.count; index++) this.compile(this.partOf(branch, index));
  }

  /** For a DFA, branches that go on with the same character share it, so a list of words becomes a trie. */
  private compileChoice(branches: Node[], from: i32): void {
    const families: Node[][] = [];
    const familyOfSet = new Map<i32, i32>();
    const mayShare = !this.isExact && from < MAX_SHARED_PREFIX;
    for (let index = 0; index < branches.length; index++) {
      const branch = branches[index];
      const hasMore = mayShare && branch.kind == Kind.Sequence && from < branch.count;
      if (hasMore && this.partOf(branch, from).kind == Kind.Char) {
        const set = this.partOf(branch, from).value;
        if (familyOfSet.has(set)) {
          families[familyOfSet.get(set)].push(branch);
          continue;
        }
        familyOfSet.set(set, families.length);
      }
      families.push([branch]);
    }
    const jumps: i32[] = [];
    for (let index = 0; index < families.length; index++) {
      const family = families[index];
      const split = index < families.length - 1 ? this.emit(Op.Split) : -1;
      if (family.length == 1) this.compileTail(family[0], from);
      else {
        this.compile(this.partOf(family[0], from));
        this.compileChoice(family, from + 1);
      }
      if (split < 0) break;
      jumps.push(this.emit(Op.Jump));
      this.skipToHere(split);
    }
    for (let index = 0; index < jumps.length; index++) this.code[jumps[index] * 3 + 1] = this.length;
  }

  private compileRepeat(node: Node): void {
    const child = node.child();
    const isLazy = node.kind == Kind.LazyRepeat;
    // POSIX lets only the first turn of a loop match nothing, so that turn is compiled by itself.
    const peelsFirstTurn = this.isExact && !this.pattern.firstChoiceWins && child.mayBeEmpty();
    const optionalTurns =
      node.most != UNBOUNDED ? node.most - node.value : i32(peelsFirstTurn && node.value == 0);
    for (let turn = 0; turn < node.value; turn++) this.compile(child);
    const splits: i32[] = [];
    for (let turn = 0; turn < optionalTurns; turn++) {
      splits.push(this.emit(Op.Split));
      this.compile(child);
    }
    if (node.most == UNBOUNDED) this.compileLoop(child, isLazy);
    for (let index = 0; index < splits.length; index++) this.skipToHere(splits[index], isLazy);
  }

  private compileLoop(child: Node, isLazy: bool): void {
    if (this.isExact && child.kind == Kind.Char && !isLazy) {
      this.emitSet(Op.Star, child.value);
      return;
    }
    const split = this.emit(Op.Split);
    const slot = this.isExact && child.mayBeEmpty() ? this.slotCount++ : -1;
    if (slot >= 0) this.emit(Op.Save, slot);
    this.compile(child);
    if (slot >= 0) this.emit(Op.Progress, slot, this.pattern.firstChoiceWins ? this.length + 2 : -1);
    this.emit(Op.Jump, split);
    this.skipToHere(split, isLazy);
  }

  private approximate(node: Node): void {
    if (node.kind == Kind.Atomic) this.compile(node.child());
    if (node.kind != Kind.BackReference) return;
    const split = this.emit(Op.Split);
    this.emit(Op.AnyChar);
    this.emit(Op.Jump, split);
    this.skipToHere(split);
  }

  private compileIrregular(node: Node): void {
    const kind = node.kind;
    if (kind == Kind.BackReference) this.emit(Op.BackReference, node.value, i32(node.ignoreCase));
    else if (kind == Kind.StepBack) this.emit(Op.StepBack, node.value);
    else if (kind == Kind.Keep) this.emit(Op.Save, 0);
    else {
      const height = this.slotCount++;
      const position = this.slotCount++;
      if (kind == Kind.Lookahead) this.emit(Op.Save, position);
      this.emit(Op.Enter, height);
      const split = kind == Kind.NegativeLookahead ? this.emit(Op.Split) : -1;
      this.compile(node.child());
      this.emit(Op.Commit, height);
      if (kind == Kind.Lookahead) this.emit(Op.Rewind, position);
      if (split < 0) return;
      this.emit(Op.Fail);
      this.skipToHere(split);
    }
  }
}
