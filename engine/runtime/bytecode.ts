// The VM's instructions. It is a register machine, and a call's registers start as a copy of its function's
// template, which already holds the constants and the captured cells. So every operand is simply a register.
import type { Source, Span } from '../syntax/span.ts';
import type { Parameter } from './functions.ts';
import type { Variable } from './ir.ts';

/**
 * Operands follow the opcode. `to` is the register of the result, `target` a position in the code, and `[x]` an
 * index into `Code.objects`. A jump with a `sense` (1 or 0) is taken when its test is true, or false.
 */
export enum Op {
  /** to, from */
  Move,
  /** to */
  NewCell,
  /** register: replaces its value with a cell that holds it */
  Box,
  /** to, cell, [name] */
  LoadCell,
  /** cell, from */
  StoreCell,
  /** to, register or cell */
  IsUnset,
  /** to, left, right */
  Add,
  Subtract,
  Multiply,
  FloorDivide,
  Remainder,
  /** to, left, right, [operator] */
  Binary,
  /** to, collection, key */
  Index,
  /** to, from, [guard] */
  Guard,
  /** to, count, items… */
  List,
  /** to, [code] */
  Closure,
  /** target */
  Jump,
  /** target: a jump backwards, which burns fuel */
  Loop,
  /** register, sense, target */
  JumpIf,
  /** left, right, sense, target */
  JumpIfLess,
  JumpIfAtMost,
  JumpIfGreater,
  JumpIfAtLeast,
  JumpIfEqual,
  JumpIfUnequal,
  /** to, cursor: always followed by JumpIfDone, which it skips when it has an item at once */
  Next,
  /** register, target */
  JumpIfDone,
  /** to, callee, count, arguments… */
  Call,
  /** to, [native], count, arguments… */
  Native,
  /** to, from */
  Force,
  /** from */
  Return,
  /** register, target: enters a cleanup, and notes in the register where to go on */
  EnterCleanup,
  /** register */
  LeaveCleanup,
  /** register */
  Rethrow,
  /** Only in code compiled for the debugger. */
  Statement,
}

/** Values, cells, and the VM's own notes such as a cleanup's way back. The compiler knows which is where. */
export type Registers = unknown[];

/** Instructions from `start` up to `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export interface Handler extends Stretch {
  readonly target: number;
  /** Gets what was thrown. */
  readonly register: number;
  /** A cleanup runs for exits and interrupts too. */
  readonly isCleanup: boolean;
}

export interface LiveVariable extends Stretch {
  readonly name: string;
  readonly register: number;
}

/** What the functions compiled from one text share. */
export interface Unit {
  readonly source: Source;
  /** The top level's variables that have cells of their own, for the debugger. */
  readonly globals: readonly Variable[];
}

export interface Code {
  readonly unit: Unit;
  /** Empty for a top level. */
  readonly name: string;
  /** They take the first registers. */
  readonly parameters: readonly Parameter[];
  readonly required: number;
  /** The number of parameters if all are required, so that a call with as many arguments just copies them; else -1. */
  readonly plainArity: number;
  /** The host reads a plain array of small integers faster than a typed one. */
  readonly instructions: readonly number[];
  readonly template: Registers;
  readonly objects: readonly unknown[];
  /** Pairs: a register of the enclosing function that holds a cell, and the register that gets it here. */
  readonly captures: readonly number[];
  /** The registers of its blocks' variables, which a call that reuses a frame must find unset. */
  readonly locals: readonly number[];
  /** Innermost first. */
  readonly handlers: readonly Handler[];
  /** By an instruction's position. */
  readonly spans: ReadonlyMap<number, Span>;
  /** Only in code compiled for the debugger. */
  readonly variables: readonly LiveVariable[];
}
