// The calls in progress in one fiber, as a chain from the innermost outwards.
import type { Span } from '../syntax/span.ts';
import type { Code, Registers } from './bytecode.ts';
import type { Call, Closure, Task } from './functions.ts';
import type { Value } from './values.ts';

/** In place of a result register, for a call whose value nobody gets. */
export const DISCARD = -1;

export type Frame = CodeFrame | TaskFrame;

export class CodeFrame {
  declare readonly code: Code;
  declare readonly registers: Registers;
  declare readonly caller: Frame;
  /** The caller's register that gets the result. */
  declare to: number;
  /** Calls of guest functions in progress, this one included. */
  declare readonly depth: number;
  /** The instruction that is under way, and the one to go on with. */
  declare at: number;
  declare next: number;
  /** The function and the frame of this one's last call. Calling it again reuses the frame, and allocates nothing. */
  declare lastCallee: Closure | undefined;
  declare lastCall: CodeFrame | undefined;

  // The fields are only declared, since defining them before they are assigned slows every call.
  constructor(code: Code, registers: Registers, caller: Frame, to: number) {
    this.code = code;
    this.registers = registers;
    this.caller = caller;
    this.to = to;
    this.depth = caller.depth + 1;
    this.at = 0;
    this.next = 0;
    this.lastCallee = undefined;
    this.lastCall = undefined;
  }

  get span(): Span {
    return this.code.spans.get(this.at) ?? { start: 0, end: 0 };
  }
}

/** Host code in progress. The outermost frame is always one of these. */
export class TaskFrame {
  readonly task: Task<Value | undefined>;
  readonly caller: Frame | undefined;
  readonly to: number;
  readonly depth: number;
  /** The call that it yielded last. */
  awaiting: Call | undefined;
  /** To be thrown into the task when it is next resumed. */
  thrown: unknown;

  constructor(task: Task<Value | undefined>, caller: Frame | undefined, to: number) {
    this.task = task;
    this.caller = caller;
    this.to = to;
    this.depth = caller?.depth ?? 0;
  }
}

/** Hands the result of a call to the frame that made it. */
export function deliver(frame: Frame, to: number, value: Value | undefined): void {
  if (to === DISCARD) return;
  if (frame instanceof CodeFrame) frame.registers[to] = value;
  else if (frame.awaiting) frame.awaiting.result = value ?? null;
}

export function* codeFrames(innermost: Frame | undefined): Generator<CodeFrame> {
  for (let frame = innermost; frame; frame = frame.caller) if (frame instanceof CodeFrame) yield frame;
}
