// The bookkeeping for one function's bytecode: registers, jumps and tables.
import type { Span } from '../syntax/span.ts';
import type { Code, Handler, LiveVariable, Op, Registers, Unit } from './bytecode.ts';
import { countRequired, type Parameter } from './functions.ts';

/** A position that jumps may name before it is known. */
export class Target {
  position = -1;
}

export class Assembler {
  /** Given to each instruction that is emitted. */
  span: Span;
  readonly captures: number[] = [];
  readonly locals: number[] = [];
  readonly handlers: Handler[] = [];
  readonly variables: LiveVariable[] = [];
  private readonly words: (number | Target)[] = [];
  private readonly template: Registers = [];
  private readonly objects: unknown[] = [];
  private readonly spans = new Map<number, Span>();
  private readonly constants = new Map<unknown, number>();
  private readonly temporaries: number[] = [];
  private temporariesInUse = 0;

  constructor(span: Span) {
    this.span = span;
  }

  get position(): number {
    return this.words.length;
  }

  emit(op: Op, ...operands: (number | Target)[]): void {
    this.spans.set(this.words.length, this.span);
    this.words.push(op, ...operands);
  }

  /** Adds a count and that many registers to the last instruction. */
  emitList(registers: readonly number[]): void {
    this.words.push(registers.length);
    for (const register of registers) this.words.push(register);
  }

  place(target: Target): Target {
    target.position = this.words.length;
    return target;
  }

  /** A register that nothing else will use. */
  reserve(initial?: unknown): number {
    return this.template.push(initial) - 1;
  }

  constant(value: unknown): number {
    const register = this.constants.get(value) ?? this.reserve(value);
    this.constants.set(value, register);
    return register;
  }

  object(value: unknown): number {
    return this.objects.push(value) - 1;
  }

  /** A register that is free again once the enclosing `scoped` ends. */
  temporary(): number {
    return (this.temporaries[this.temporariesInUse++] ??= this.reserve());
  }

  /** Runs `emit` with `span` as the place of its instructions, and frees the temporaries that it took. */
  scoped(span: Span | undefined, emit: () => void): void {
    const { span: outer, temporariesInUse } = this;
    this.span = span ?? outer;
    emit();
    this.span = outer;
    this.temporariesInUse = temporariesInUse;
  }

  finish(unit: Unit, name: string, parameters: readonly Parameter[]): Code {
    const required = countRequired(parameters);
    return {
      unit,
      name,
      parameters,
      required,
      plainArity: required === parameters.length ? required : -1,
      instructions: this.words.map((word) => (word instanceof Target ? word.position : word)),
      template: this.template,
      objects: this.objects,
      captures: this.captures,
      locals: this.locals,
      handlers: this.handlers,
      spans: this.spans,
      variables: this.variables,
    };
  }
}
