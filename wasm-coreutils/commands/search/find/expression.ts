// What every part of a find expression shares, and the operators that join the parts.

import { Stat } from '../../../lib/stat.ts';

export enum Links {
  FollowNone,
  FollowOperands,
  FollowAll,
}

/** How the walk goes. */
export class Plan {
  links: Links = Links.FollowNone;
  minDepth: i64 = 0;
  maxDepth: i64 = i64.MAX_VALUE;
  isDepthFirst: bool = false;
  staysOnDevice: bool = false;
  ignoresVanished: bool = false;
  pathList: string | null = null;
  hasQuit: bool = false;
  /** The parts that have work left when the walk ends. */
  readonly batches: Expression[] = [];
}

/** A file that the walk has come to. */
export class Entry {
  isPruned: bool = false;

  constructor(
    readonly path: string,
    /** The operand under which it was found. */
    readonly root: string,
    readonly depth: i32,
    readonly status: Stat,
    readonly followsLink: bool,
  ) {}
}

export abstract class Expression {
  abstract evaluate(entry: Entry): bool;

  finish(): void {}
}

export class Constant extends Expression {
  constructor(private readonly value: bool) {
    super();
  }

  evaluate(_entry: Entry): bool {
    return this.value;
  }
}

export class Not extends Expression {
  constructor(private readonly operand: Expression) {
    super();
  }

  evaluate(entry: Entry): bool {
    return !this.operand.evaluate(entry);
  }
}

/** Loosest first. */
export enum Operator {
  Comma,
  Or,
  And,
}

export class Chain extends Expression {
  constructor(
    private readonly plan: Plan,
    private readonly operator: Operator,
    private readonly operands: Expression[],
  ) {
    super();
  }

  evaluate(entry: Entry): bool {
    let result = true;
    for (let index = 0; index < this.operands.length && !this.plan.hasQuit; index++) {
      result = this.operands[index].evaluate(entry);
      if (this.operator == (result ? Operator.Or : Operator.And)) break;
    }
    return result;
  }
}
