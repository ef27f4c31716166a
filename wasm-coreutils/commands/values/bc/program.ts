// What the compiler makes and the machine runs: instructions for a stack of numbers, and names.

import { Decimal } from '../../../lib/numbers/decimal.ts';

export enum Op {
  /** `text` is read when it runs, in the input base of that moment. */
  Constant,
  /** `operand` is 1 for an element, whose index is on the stack. Store leaves the value there. */
  Load,
  Store,
  /** `operand` is 1 or -1. */
  Step,
  /** An argument such as `a[]`. */
  LoadArray,
  Duplicate,
  Pop,
  /** `text` is the operator, or the name of a built-in function. */
  Binary,
  Unary,
  Read,
  /** `operand` is where to go. */
  Jump,
  JumpIfZero,
  JumpUnlessZero,
  /** `operand` is the number of arguments. */
  Call,
  Return,
  /** Pops a number and prints it, with `text` after it. */
  Print,
  Write,
  Halt,
}

export class Instruction {
  /** The value of a Constant, as last read, in the base `operand`. */
  value: Decimal | null = null;

  constructor(
    readonly op: Op,
    public operand: i32,
    readonly text: string,
    readonly name: Name | null,
    /** Where it would end in GNU's byte code, which error messages give. */
    readonly address: i32,
  ) {}
}

/** A value on the stack or in a variable: a number, or an array's elements. */
export class Value {
  constructor(
    readonly number: Decimal,
    readonly elements: Array<Decimal | null> | null = null,
  ) {}
}

export enum Passing {
  Number,
  Array,
  ArrayByReference,
}

export class Local {
  constructor(
    readonly name: Name,
    readonly passing: Passing,
  ) {}
}

export class Routine {
  readonly code: Instruction[] = [];
  /** The parameters, then the `auto` variables. */
  readonly locals: Local[] = [];
  parameterCount: i32 = 0;
  /** Its size so far in GNU's byte code. */
  size: i32 = 0;
  isVoid: bool = false;

  constructor(readonly name: string) {}
}

/** A variable, an array and a function may share a name. A call hides the first two while it runs. */
export class Name {
  number: Decimal = Decimal.from(0);
  elements: Array<Decimal | null> = [];
  routine: Routine | null = null;

  constructor(readonly text: string) {}
}

const names: Name[] = [];

export function nameFor(text: string): Name {
  for (let i = 0; i < names.length; i++) if (names[i].text == text) return names[i];
  return names[names.push(new Name(text)) - 1];
}
