// A fiber runs guest code in one process. Its frames are objects and not the host's stack, so it can stop at any
// instruction: to block, to be preempted, to run a signal's handler, or for the debugger.
//
// The work is split in two. interpreter.ts runs bytecode in a plain function, for speed, for as long as it can.
// The generator here does the rest: it resumes host tasks, passes their waits to the kernel, delivers signals and
// unwinds errors. Fibers in forked processes share the heap, and so share every variable that they can reach.
import { describeCrash } from '../kernel/crash.ts';
import type { Process } from '../kernel/process.ts';
import { SIGHUP, SIGINT, SIGPIPE, SIGTERM } from '../kernel/signals.ts';
import { PREEMPT, type Syscall, type Wait } from '../kernel/wait.ts';
import type { DebugHook } from './debug.ts';
import { ExitRequest, Interrupt, limitError, type Place, ScriptError, TRACE_LENGTH } from './errors.ts';
import { CodeFrame, codeFrames, deliver, DISCARD, type Frame, TaskFrame } from './frames.ts';
import { bindArguments, Call, Closure, HostFunction, isValue, type Task } from './functions.ts';
import { interpret } from './interpreter.ts';
import type { Value } from './values.ts';

/** What a language's values mean, where the VM needs to know. Each may throw a ScriptError. */
export interface Semantics {
  binary(operator: string, left: Value, right: Value, fiber: Fiber): Value;
  index(target: Value, key: Value, fiber: Fiber): Value;
  /** Asked of anything but a Bool. */
  isTrue(value: Value): boolean;
  /** For messages. */
  typeName(value: Value): string;
  /** For the debugger: as the language would write it, or undefined to leave the variable out. */
  inspect(value: Value): string | undefined;
}

const ENDING_SIGNALS = [SIGHUP, SIGINT, SIGPIPE, SIGTERM];

/** Lets cleanups run, and block, before a signal ends the process: it then reaches the fiber as an Interrupt. */
export function catchEndingSignals({ signals }: Process): void {
  for (const signal of ENDING_SIGNALS) if (signals.get(signal) === 'default') signals.set(signal, 'catch');
}

export class Fiber {
  readonly process: Process;
  readonly semantics: Semantics;
  readonly debug: DebugHook | undefined;
  /** Functions to call in place of an Interrupt. What was waiting goes on afterwards. */
  readonly traps = new Map<number, Value>();
  /** The innermost frame, while it runs. */
  frame: Frame | undefined;

  constructor(process: Process, semantics: Semantics, debug?: DebugHook) {
    this.process = process;
    this.semantics = semantics;
    this.debug = debug;
  }

  /** A fiber for a forked child. */
  fork(child: Process): Fiber {
    return new Fiber(child, this.semantics, this.debug);
  }

  /** Runs a task, such as `call(script, [])`, and throws what that lets out. One at a time. */
  *run<T>(task: Task<T>): Syscall<T> {
    const { process } = this;
    let result: T | undefined;
    const outermost = function* (): Task {
      result = yield* task;
      return null;
    };
    this.frame = new TaskFrame(outermost(), undefined, DISCARD);
    try {
      for (let frame: Frame | undefined = this.frame; frame; frame = this.frame) {
        if (process.fuel < 0) yield PREEMPT;
        let wait: Wait | undefined;
        try {
          if (process.signals.pending.length > 0) this.takeSignal(frame);
          else if (frame instanceof CodeFrame) interpret(this, frame);
          else wait = this.resume(frame);
        } catch (thrown) {
          this.unwind(thrown);
        }
        if (wait !== undefined) yield wait;
      }
    } finally {
      // Frames are left only when the process was killed. Their tasks may hold timers and pipes.
      for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller) {
        if (frame instanceof TaskFrame) frame.task.return(null);
      }
      this.frame = undefined;
    }
    return result as T;
  }

  /** Where the calls in progress have got to, innermost first. */
  trace(): Place[] {
    const places: Place[] = [];
    for (const { code, span } of codeFrames(this.frame)) {
      if (places.push({ source: code.unit.source, span, name: code.name }) === TRACE_LENGTH) break;
    }
    return places;
  }

  /** Takes up what host code gave to `caller`: delivers a value, or makes the frame that will give one. */
  follow(caller: Frame, to: number, first: Value | Call | Task<Value | undefined>): void {
    let outcome = first;
    while (outcome instanceof Call) {
      const { callee, args, named } = outcome;
      if (callee instanceof Closure) return this.enter(caller, to, callee, outcome);
      if (!(callee instanceof HostFunction)) {
        throw new ScriptError('type', `a value of type ${this.semantics.typeName(callee)} cannot be called`);
      }
      outcome = callee.invoke(this, args, named);
    }
    if (isValue(outcome)) deliver(caller, to, outcome);
    else this.frame = new TaskFrame(outcome, caller, to);
  }

  private enter(caller: Frame, to: number, callee: Closure, { args, named }: Call): void {
    const { limits } = this.process;
    if (caller.depth > limits.callDepth) throw limitError(limits, 'callDepth');
    const isPlain = args.length === callee.code.plainArity && !named;
    const bound = isPlain ? args : bindArguments(callee, args, named);
    const registers = callee.template.slice();
    for (let index = 0; index < bound.length; index++) registers[index] = bound[index];
    this.frame = new CodeFrame(callee.code, registers, caller, to);
  }

  /** Runs a task up to its next yield, and gives what it waits for, if anything. */
  private resume(frame: TaskFrame): Wait | undefined {
    const { task, thrown, caller } = frame;
    frame.thrown = undefined;
    this.process.fuel--;
    let step: ReturnType<typeof task.next>;
    try {
      step = thrown === undefined ? task.next() : task.throw(thrown);
    } catch (escaped) {
      this.frame = caller;
      throw escaped;
    }
    if (step.done) {
      this.frame = caller;
      if (caller) deliver(caller, frame.to, step.value);
    } else if (step.value instanceof Call) {
      frame.awaiting = step.value;
      this.follow(frame, 0, step.value);
    } else {
      return step.value;
    }
    return undefined;
  }

  private takeSignal(frame: Frame): void {
    const signal = this.process.signals.pending.shift() ?? 0;
    const trap = this.traps.get(signal);
    if (trap === undefined) throw new Interrupt(signal);
    this.follow(frame, DISCARD, new Call(trap, []));
  }

  /** Drops frames until one takes what was thrown. If none does, it is thrown on. */
  private unwind(original: unknown): void {
    const thrown = this.asScriptError(original) ?? original;
    const isError = thrown instanceof ScriptError;
    if (!isError && !(thrown instanceof Interrupt || thrown instanceof ExitRequest)) throw thrown;
    if (isError && thrown.trace.length === 0) thrown.trace = this.trace();
    this.process.fuel -= 20;

    for (let frame = this.frame; frame; frame = frame.caller) {
      this.frame = frame;
      if (frame instanceof TaskFrame) {
        frame.thrown = thrown;
        return;
      }
      const { at } = frame;
      const handler = frame.code.handlers.find(
        ({ start, end, isCleanup }) => start <= at && at < end && (isError || isCleanup),
      );
      if (handler) {
        frame.registers[handler.register] = thrown;
        frame.at = frame.next = handler.target;
        return;
      }
    }
    throw thrown;
  }

  /** The host's own bounds, such as its stack when it prints a deeply nested list, are errors like any other. */
  private asScriptError(thrown: unknown): ScriptError | undefined {
    if (!(thrown instanceof Error)) return undefined;
    const { message, isBug } = describeCrash(thrown, this.process.limits);
    return isBug ? undefined : new ScriptError('error', message);
  }
}
