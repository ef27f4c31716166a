// The instructions of a stack machine. To change something, one instruction picks it as the "place",
// and the next acts on that place, so that each kind of change is written once for variables, elements
// and fields alike.

import { Cell } from '../values/cell.ts';

export enum Op {
  /** Pushes `constant`. */
  Constant,
  Pop,
  Duplicate,
  /** For these, `operand` is a global's index, or the complement of a parameter's. */
  Variable,
  PlaceVariable,
  /** Pops an array and a subscript. */
  PlaceElement,
  /** Pops an index. */
  Field,
  PlaceField,
  /** Pops a value, which becomes a place that nobody sees. */
  PlaceTemporary,
  /** Pushes the place: as a scalar, as an array, or as whichever it is or may become. */
  Load,
  LoadArray,
  LoadAny,
  /** These leave their result on the stack if `count` is 1. Update's `operand` is an arithmetic Op. */
  Store,
  Update,
  IncrementBefore,
  IncrementAfter,
  /** Make the change of a field or special variable take effect; if `count` is 1, only after a positive result. */
  CommitField,
  CommitSpecial,
  CountFields,

  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Power,
  Negate,
  ToNumber,
  Not,
  /** `operand` is a mask of the Outcomes that make it true. */
  Compare,
  Match,
  /** Pops a value and a label of `switch`. */
  MatchCase,
  /** Joins `count` values, with SUBSEP between them for Subscripts. */
  Concatenate,
  Subscripts,
  In,
  Delete,
  DeleteAll,
  /** `operand` is a Builtin, with `count` arguments. */
  Builtin,

  /** `operand` is the address to go to. */
  Jump,
  JumpIfFalse,
  JumpIfTrue,
  /** Pushes the next subscript of a `for in` loop, or jumps if there is none. */
  NextKey,
  /** `operand` is a function's index, with `count` arguments. */
  Call,
  CallIndirect,
  Return,

  // The rest may wait, so the machine stops and leaves them to its driver.
  /** `operand` is a Redirection. */
  Print,
  Printf,
  Getline,
  WaitingBuiltin,
  /** Pops an array and pushes its subscripts, for NextKey. */
  ListKeys,
  /** Reads the next record of the main input, or jumps. */
  NextRecord,
  Next,
  NextFile,
  /** Pops the status if `count` is 1. */
  Exit,
  /** Ends a stretch of code that the driver started. */
  Halt,
}

export enum Outcome {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** One side is NaN. */
  Unordered = 8,
}

/** The spellings of Redirection's members, in order. */
export const REDIRECTIONS: string[] = ['', '>', '>>', '|', '|&', '<'];

export enum Redirection {
  None,
  Write,
  Append,
  Pipe,
  Coprocess,
  Read,
}

export class Instruction {
  constant: Cell | null = null;
  /** What to call the variable or element in a message. */
  name: string = '';

  constructor(
    readonly op: Op,
    public operand: i32,
    readonly count: i32,
    readonly location: string,
  ) {}
}
