// The syntax tree. One class serves every node; the comment on each kind lists its children.

import { EMPTY, Text } from '../values/text.ts';

export enum Syntax {
  /** An optional part that is not there. */
  Absent,
  Number,
  String,
  /** /re/, which alone means $0 ~ /re/. */
  Regex,
  /** @/re/, a value. */
  TypedRegex,
  Variable,
  /** array, subscript */
  Element,
  /** index */
  Field,
  /** The expressions in a pair of parentheses. */
  Group,
  /** The parts of a subscript with commas. */
  Subscripts,
  /** place, value; `word` is the operator. */
  Assign,
  /** place; `number` is 1 or -1. */
  IncrementBefore,
  IncrementAfter,
  /** condition, then, else */
  Conditional,
  /** left, right; `word` is the operator. */
  Binary,
  Unary,
  Concatenate,
  /** subscript, array */
  In,
  /** source, place; `word` is the redirection. */
  Getline,
  /** The arguments of the function named `word`. */
  Builtin,
  Call,
  /** The same, for the function whose name is in the variable `word`. */
  IndirectCall,

  Block,
  /** Group, destination; `word` is the redirection. */
  Print,
  Printf,
  /** condition, then, else */
  If,
  /** start, condition, step, body; also `while`. */
  For,
  /** body, condition */
  Do,
  /** place, array, body */
  ForIn,
  /** subject, Case… */
  Switch,
  /** label (absent for `default`), Block */
  Case,
  /** array or element */
  Delete,
  /** `word` is break, continue, next, nextfile, exit or return, with a value for the last two. */
  Jump,

  /** pattern, end of the range, action; `word` is BEGIN, END, BEGINFILE, ENDFILE or empty. */
  Rule,
  /** Group of Variables, body */
  Function,
}

export class Node {
  readonly children: Node[] = [];
  number: f64 = 0;
  text: Text = EMPTY;
  height: i32 = 0;

  constructor(
    public kind: Syntax,
    readonly word: string,
    /** As a message gives it: `cmd. line:1: `. */
    readonly location: string,
  ) {}

  get first(): Node {
    return this.children[0];
  }

  get second(): Node {
    return this.children[1];
  }

  get third(): Node {
    return this.children[2];
  }

  get isAbsent(): bool {
    return this.kind == Syntax.Absent;
  }

  get isPlace(): bool {
    return this.kind == Syntax.Variable || this.kind == Syntax.Element || this.kind == Syntax.Field;
  }

  add(child: Node): Node {
    this.children.push(child);
    this.height = max(this.height, child.height + 1);
    return this;
  }
}
