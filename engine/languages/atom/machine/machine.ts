// Atom's evaluator. A script is compiled to a list of small closures over a stack of values, and each call
// has a frame on the heap. So recursion is bounded by the limit `callDepth` and not by the host's stack, and
// the machine can stop between any two instructions: to wait, to give up the processor, or for the debugger.
import { describeCrash } from '../../../kernel/crash.ts';
import type { Limits } from '../../../kernel/limits.ts';
import type { Process } from '../../../kernel/process.ts';
import { PREEMPT, type Syscall } from '../../../kernel/wait.ts';
import { Interrupt, limitError, type Place, ScriptError, TRACE_LENGTH } from '../../../runtime/errors.ts';
import type { Value } from '../../../runtime/values.ts';
import { describeType, Path, Sequence, Table } from '../values/values.ts';
import {
  ArgumentError,
  Builtin,
  type Caller,
  Closure,
  type Code,
  type Instruction,
  wrongCount,
} from './functions.ts';
import { Scopes, type Slot } from './scopes.ts';

export interface Frame {
  readonly caller: Frame | undefined;
  /** Missing for a builtin that calls functions. */
  readonly code: Code | undefined;
  readonly instructions: readonly Instruction[];
  next: number;
  /** The calls of functions and macros in progress. */
  readonly depth: number;
  /** The depth of scopes to go back to when it ends. */
  readonly outerScope: number;
  /** For a macro: what its parameters' names meant before. */
  readonly shadowed: readonly (readonly [Slot, Value | undefined])[] | undefined;
}

/** An `is-err` whose argument is being evaluated. */
interface Guard {
  readonly frame: Frame;
  readonly resumeAt: number;
  readonly height: number;
  readonly scope: number;
}

/** Items that cost one unit of fuel to make. */
const ITEMS_PER_FUEL = 32;

export class Machine {
  readonly process: Process;
  readonly limits: Limits;
  readonly scopes = new Scopes();
  readonly cwd = this.scopes.slot('CWD');
  /** What a relative `CWD` is relative to. */
  readonly startDirectory: string;
  readonly stack: Value[] = [];
  frame: Frame | undefined;
  private readonly guards: Guard[] = [];
  /** A call that an instruction began, and whose result goes on the stack. */
  private waiting: Syscall<Value | undefined> | undefined;
  /** The builtin that was called last, for its errors. */
  private builtin: Builtin | undefined;

  constructor(process: Process) {
    this.process = process;
    this.limits = process.limits;
    this.startDirectory = process.files.cwd;
    this.cwd.value = new Path(this.startDirectory);
  }

  /** Runs top-level code. Throws a ScriptError, ExitRequest or Interrupt, with its scopes closed. */
  *run(code: Code): Syscall<Value> {
    const { process } = this;
    this.enter(code, code.instructions, 0);
    while (this.frame) {
      try {
        this.advance();
        const { waiting } = this;
        this.waiting = undefined;
        const result = waiting && (yield* this.interruptibly(waiting));
        if (result !== undefined) this.stack.push(result);
        if (process.fuel <= 0) yield PREEMPT;
        const signal = process.signals.pending.shift();
        if (signal !== undefined) throw new Interrupt(signal);
      } catch (thrown) {
        this.unwind(thrown);
      }
    }
    return this.pop();
  }

  pop(): Value {
    return this.stack.pop() ?? null;
  }

  popMany(count: number): Value[] {
    return this.stack.splice(this.stack.length - count, count);
  }

  /** Pushes what an operation made, and pays for its size. */
  pushMade(value: Value): void {
    this.stack.push(value);
    if (typeof value === 'string' || value instanceof Sequence) this.charge(value.length);
    else if (value instanceof Table) this.charge(value.entries.size);
  }

  jump(target: number): void {
    if (this.frame) this.frame.next = target;
  }

  waitFor(call: Syscall<Value | undefined>): void {
    this.waiting = call;
  }

  /** Until `unguard`, an error puts true in place of the callee on the stack, and goes on at `resumeAt`. */
  guard(resumeAt: number): void {
    if (!this.frame) return;
    this.guards.push({
      frame: this.frame,
      resumeAt,
      height: this.stack.length - 1,
      scope: this.scopes.depth,
    });
  }

  unguard(): void {
    this.guards.pop();
  }

  /** The result is on the stack by the time that the calling frame goes on. */
  call(callee: Value, args: readonly Value[]): void {
    if (callee instanceof Closure) return this.callClosure(callee, args);
    if (!(callee instanceof Builtin)) throw new ScriptError('type', `cannot call ${describeType(callee)}`);
    if (args.length < callee.fewest || args.length > callee.most)
      throw wrongCount(callee.name, callee.signature, args.length);
    const { behaviour } = callee;
    this.builtin = callee;
    if ('gives' in behaviour) this.pushMade(behaviour.gives(args, this));
    else if ('waits' in behaviour) this.waitFor(behaviour.waits(args, this));
    else this.startCaller(callee, behaviour.calls(args));
  }

  leave(): void {
    const { frame, scopes } = this;
    if (!frame) return;
    scopes.leaveTo(frame.outerScope);
    if (frame.shadowed) for (const [slot, value] of frame.shadowed) scopes.set(slot, value);
    this.frame = frame.caller;
  }

  /** The frames that run Atom code, innermost first, and where each has got to. */
  *places(): Generator<Place & { readonly frame: Frame }> {
    for (let { frame } = this; frame; frame = frame.caller) {
      const { code, next } = frame;
      if (code)
        yield { source: code.source, span: code.spans[Math.max(0, next - 1)], name: code.name, frame };
    }
  }

  private charge(items: number): void {
    this.process.fuel -= Math.floor(items / ITEMS_PER_FUEL);
  }

  private advance(): void {
    const { process } = this;
    while (this.frame && !this.waiting && process.fuel-- > 0)
      this.frame.instructions[this.frame.next++](this);
  }

  private enter(
    code: Code | undefined,
    instructions: Frame['instructions'],
    depth: number,
    shadowed?: Frame['shadowed'],
  ): void {
    this.frame = {
      caller: this.frame,
      code,
      instructions,
      next: 0,
      depth,
      outerScope: this.scopes.depth,
      shadowed,
    };
  }

  private callClosure(closure: Closure, args: readonly Value[]): void {
    const { scopes } = this;
    const { code, isMacro, parameters, reads } = closure.template;
    if (args.length !== parameters.length) throw wrongCount(code.name, closure.signature, args.length);
    const depth = (this.frame?.depth ?? 0) + 1;
    if (depth > this.limits.callDepth) throw limitError(this.limits, 'callDepth');
    this.enter(
      code,
      code.instructions,
      depth,
      isMacro ? parameters.map((slot) => [slot, slot.value]) : undefined,
    );
    if (!isMacro) scopes.enter();
    for (let index = 0; index < reads.length; index++) {
      const value = closure.captured[index];
      if (value !== undefined && value !== reads[index].value) scopes.set(reads[index], value);
    }
    for (let index = 0; index < args.length; index++) scopes.set(parameters[index], args[index]);
  }

  /** Such a builtin is a function like any other, so a macro that it calls binds nothing outside it. */
  private startCaller(builtin: Builtin, caller: Caller): void {
    const resume = (): void => {
      this.builtin = builtin;
      const step = caller.next(this.pop());
      if (step.done) {
        this.stack.push(step.value);
        return this.leave();
      }
      this.jump(0);
      this.call(step.value[0], step.value.slice(1));
    };
    this.enter(undefined, [resume], this.frame?.depth ?? 0);
    this.scopes.enter();
    this.stack.push(null);
  }

  /** Runs a system call, and throws an Interrupt into it when a caught signal comes. */
  private *interruptibly<T>(call: Syscall<T>): Syscall<T> {
    let step = call.next();
    while (!step.done) {
      let thrown: unknown;
      try {
        yield step.value;
        const signal = this.process.signals.pending.shift();
        if (signal !== undefined) thrown = new Interrupt(signal);
      } catch (killed) {
        thrown = killed;
      }
      step = thrown === undefined ? call.next() : call.throw(thrown);
    }
    return step.value;
  }

  private unwind(original: unknown): void {
    const thrown = this.asScriptError(original) ?? original;
    const guard = thrown instanceof ScriptError ? this.guards.pop() : undefined;
    if (thrown instanceof ScriptError && !guard) {
      const trace: Place[] = [];
      for (const place of this.places()) if (trace.push(place) === TRACE_LENGTH) break;
      thrown.trace = trace;
    }
    while (this.frame && this.frame !== guard?.frame) this.leave();
    this.stack.length = guard?.height ?? 0;
    if (!guard) {
      this.guards.length = 0;
      throw thrown;
    }
    this.scopes.leaveTo(guard.scope);
    this.stack.push(true);
    this.jump(guard.resumeAt);
  }

  private asScriptError(thrown: unknown): ScriptError | undefined {
    const { builtin } = this;
    if (thrown instanceof ArgumentError && builtin) {
      return new ScriptError('type', `'${builtin.name}' ${thrown.message}`, `it is ${builtin.signature}`);
    }
    // The host's own bounds, such as its stack when it prints a deeply nested list.
    const crash = thrown instanceof Error ? describeCrash(thrown, this.limits) : undefined;
    return crash && !crash.isBug ? new ScriptError('error', crash.message) : undefined;
  }
}
