// From the IR to bytecode, one function at a time.
//
// A variable lives in a register of its own, unless an inner function uses it: then the register holds a cell,
// made anew whenever its block is entered. A `finally` is compiled once, as a subroutine that every way out of
// its body enters.
import type { Source, Span } from '../syntax/span.ts';
import { Assembler, Target } from './assembler.ts';
import { type Code, Op, type Unit } from './bytecode.ts';
import { Call, Closure, type Native } from './functions.ts';
import {
  branch,
  childrenOf,
  constant,
  type FunctionNode,
  type Label,
  NIL,
  type Node,
  type Variable,
} from './ir.ts';

export interface CompileOptions {
  /** Lets a fiber that has a debug hook pause at statements and list variables. */
  readonly debug?: boolean;
  /** Variables with cells of their own that the debugger should list. */
  readonly globals?: readonly Variable[];
}

/** In place of a register, where nobody wants the value. */
const NOWHERE = -1;

const ARITHMETIC = new Map([
  ['+', Op.Add],
  ['-', Op.Subtract],
  ['*', Op.Multiply],
  ['//', Op.FloorDivide],
  ['%', Op.Remainder],
]);

const COMPARISONS = new Map([
  ['<', Op.JumpIfLess],
  ['<=', Op.JumpIfAtMost],
  ['>', Op.JumpIfGreater],
  ['>=', Op.JumpIfAtLeast],
  ['==', Op.JumpIfEqual],
  ['!=', Op.JumpIfUnequal],
]);

/** What a `leave` or a `return` may have to pass on its way out. */
type Enclosure =
  | { readonly label: Label; readonly end: Target }
  | { readonly label?: undefined; readonly cleanup: Target; readonly wayBack: number };

/** What is known of the whole tree before any of it is compiled. */
class Survey {
  readonly captured = new Set<Variable>();
  /** Nodes that set a variable, themselves or further down. */
  readonly assigning = new Set<Node>();
  private readonly owners = new Map<Variable, Node>();

  visit(node: Node, owner: Node): void {
    const within = node.kind === 'function' ? node : owner;
    if (node.kind === 'function') for (const { variable } of node.parameters) this.owners.set(variable, node);
    else if (node.kind === 'block') for (const variable of node.variables) this.owners.set(variable, owner);
    else if (node.kind === 'each' || node.kind === 'try') this.owners.set(node.variable, owner);
    else if ('variable' in node && this.owners.get(node.variable) !== owner) this.captured.add(node.variable);

    if (node.kind === 'set') this.assigning.add(node);
    for (const child of childrenOf(node)) {
      this.visit(child, within);
      if (this.assigning.has(child)) this.assigning.add(node);
    }
  }
}

interface Compilation {
  readonly unit: Unit;
  readonly survey: Survey;
  readonly debug: boolean;
}

function callWithNames(names: readonly string[]): Native {
  return (_fiber, [callee, ...args]) => {
    const values = args.splice(args.length - names.length);
    return new Call(callee, args, new Map(names.map((name, index) => [name, values[index]])));
  };
}

class FunctionCompiler {
  private readonly compilation: Compilation;
  private readonly parent: FunctionCompiler | undefined;
  private readonly out: Assembler;
  private readonly registers = new Map<Variable, number>();
  private readonly enclosures: Enclosure[] = [];

  constructor(compilation: Compilation, span: Span, parent?: FunctionCompiler) {
    this.compilation = compilation;
    this.parent = parent;
    this.out = new Assembler(span);
  }

  compile({ name, parameters, body }: FunctionNode): Code {
    const variables = parameters.map(({ variable }) => variable);
    this.declaring(variables, Op.Box, () => this.out.emit(Op.Return, this.operand(body)));
    return this.out.finish(this.compilation.unit, name, parameters);
  }

  // Variables

  private isBoxed(variable: Variable): boolean {
    return variable.cell !== undefined || this.compilation.survey.captured.has(variable);
  }

  private registerOf(variable: Variable): number {
    if (variable.cell) return this.out.constant(variable.cell);
    const known = this.registers.get(variable);
    if (known !== undefined) return known;
    if (!this.parent) throw new Error(`the variable '${variable.name}' is used outside its block`);
    const register = this.out.reserve();
    this.registers.set(variable, register);
    this.out.captures.push(this.parent.registerOf(variable), register);
    return register;
  }

  private reserve(variable: Variable): number {
    const register = this.registers.get(variable) ?? this.out.reserve();
    this.registers.set(variable, register);
    return register;
  }

  /** `boxing` is Box where the registers hold values already. */
  private declaring(all: readonly Variable[], boxing: Op.Box | Op.NewCell, emitBody: () => void): void {
    const variables = all.filter(({ cell }) => !cell);
    for (const variable of variables) {
      const register = this.reserve(variable);
      if (this.isBoxed(variable)) this.out.emit(boxing, register);
      else if (boxing === Op.NewCell) this.out.locals.push(register);
    }
    const start = this.out.position;
    emitBody();
    if (!this.compilation.debug) return;
    for (const variable of variables) {
      const register = this.registerOf(variable);
      this.out.variables.push({ name: variable.name, register, start, end: this.out.position });
    }
  }

  private assign(variable: Variable, value: Node): void {
    const register = this.registerOf(variable);
    if (this.isBoxed(variable)) return this.out.emit(Op.StoreCell, register, this.operand(value));
    // These write their result early, and the variable must keep its old value until the end.
    const writesEarly = ['and', 'or', 'try', 'finally', 'if', 'block', 'statement'].includes(value.kind);
    if (writesEarly) this.move(register, this.operand(value));
    else this.into(value, register);
  }

  // Operands

  /** A register that holds the node's value. */
  private operand(node: Node): number {
    if (node.kind === 'constant') return this.out.constant(node.value);
    if (node.kind === 'get' && !this.isBoxed(node.variable)) return this.registerOf(node.variable);
    return this.copy(node);
  }

  private copy(node: Node): number {
    const register = this.out.temporary();
    this.into(node, register);
    return register;
  }

  /** Evaluates in order. A variable is copied where a later operand might change it. */
  private operands(nodes: readonly Node[]): number[] {
    const lastAssigning = nodes.findLastIndex((node) => this.compilation.survey.assigning.has(node));
    return nodes.map((node, index) =>
      index < lastAssigning && node.kind === 'get' ? this.copy(node) : this.operand(node),
    );
  }

  private move(to: number, from: number): void {
    if (to !== NOWHERE && to !== from) this.out.emit(Op.Move, to, from);
  }

  // Nodes

  private into(node: Node, to: number): void {
    this.out.scoped(node.at, () => {
      if (!this.control(node, to)) this.compute(node, to === NOWHERE ? this.out.temporary() : to);
    });
  }

  /** Compiles the nodes that can do without a result register, and says whether this is one. */
  private control(node: Node, to: number): boolean {
    const { out } = this;
    switch (node.kind) {
      case 'constant':
        if (to !== NOWHERE) this.move(to, out.constant(node.value));
        return true;
      case 'block':
        this.declaring(node.variables, Op.NewCell, () => {
          for (const step of node.body.slice(0, -1)) this.into(step, NOWHERE);
          this.into(node.body.at(-1) ?? NIL, to);
        });
        return true;
      case 'statement':
        if (this.compilation.debug) out.emit(Op.Statement);
        this.into(node.body, to);
        return true;
      case 'if':
        this.conditional(node.test, node.then, node.otherwise, to);
        return true;
      case 'try':
        this.attempt(node.body, node.variable, node.handler, to);
        return true;
      case 'finally':
        this.cleanUpAfter(node.body, node.cleanup, to);
        return true;
      case 'leave':
        this.leave(node.label);
        return true;
      case 'return':
        this.return(node.value);
        return true;
      case 'set':
        this.assign(node.variable, node.value);
        break;
      case 'loop': {
        const start = out.place(new Target());
        this.into(node.body, NOWHERE);
        out.emit(Op.Loop, start);
        break;
      }
      case 'each':
        this.each(node.variable, node.cursor, node.body);
        break;
      case 'labelled': {
        const end = new Target();
        this.enclosures.push({ label: node.label, end });
        this.into(node.body, NOWHERE);
        this.enclosures.pop();
        out.place(end);
        break;
      }
      default:
        return false;
    }
    return this.control(NIL, to);
  }

  private compute(node: Node, to: number): void {
    const { out } = this;
    switch (node.kind) {
      case 'get':
        if (!this.isBoxed(node.variable)) return this.move(to, this.registerOf(node.variable));
        return out.emit(Op.LoadCell, to, this.registerOf(node.variable), out.object(node.variable.name));
      case 'isUnset':
        return out.emit(Op.IsUnset, to, this.registerOf(node.variable));
      case 'not':
        return this.into(branch(node.operand, constant(false), constant(true)), to);
      case 'and':
      case 'or': {
        const end = new Target();
        this.into(node.left, to);
        out.emit(Op.JumpIf, to, Number(node.kind === 'or'), end);
        this.into(node.right, to);
        out.place(end);
        return;
      }
      case 'binary': {
        const operands = this.operands([node.left, node.right]);
        const op = ARITHMETIC.get(node.operator);
        if (op !== undefined) return out.emit(op, to, ...operands);
        return out.emit(Op.Binary, to, ...operands, out.object(node.operator));
      }
      case 'index':
        return out.emit(Op.Index, to, ...this.operands([node.target, node.key]));
      case 'guard':
        return out.emit(Op.Guard, to, this.operand(node.value), out.object(node.guard));
      case 'force':
        return out.emit(Op.Force, to, this.operand(node.value));
      case 'function':
        return out.emit(
          Op.Closure,
          to,
          out.object(new FunctionCompiler(this.compilation, out.span, this).compile(node)),
        );
      case 'list':
        return this.withList(this.operands(node.items), Op.List, to);
      case 'native':
        return this.withList(this.operands(node.args), Op.Native, to, out.object(node.run));
      case 'call': {
        const all = this.operands([node.callee, ...node.args]);
        if (node.names?.length)
          return this.withList(all, Op.Native, to, out.object(callWithNames(node.names)));
        return this.withList(all.slice(1), Op.Call, to, all[0]);
      }
    }
  }

  private withList(registers: readonly number[], op: Op, ...operands: number[]): void {
    this.out.emit(op, ...operands);
    this.out.emitList(registers);
  }

  /** Jumps when the test's truth is `sense`, and otherwise falls through. */
  private jumpIf(test: Node, sense: boolean, target: Target): void {
    const { out } = this;
    out.scoped(test.at, () => {
      if (test.kind === 'not') return this.jumpIf(test.operand, !sense, target);
      if (test.kind === 'and' || test.kind === 'or') {
        const deciding = test.kind === 'or';
        const end = new Target();
        this.jumpIf(test.left, deciding, deciding === sense ? target : end);
        this.jumpIf(test.right, sense, target);
        out.place(end);
        return;
      }
      const op = test.kind === 'binary' ? COMPARISONS.get(test.operator) : undefined;
      if (op !== undefined) out.emit(op, ...this.operands(childrenOf(test)), Number(sense), target);
      else out.emit(Op.JumpIf, this.operand(test), Number(sense), target);
    });
  }

  private conditional(test: Node, then: Node, otherwise: Node, to: number): void {
    const end = new Target();
    const hasOtherwise = to !== NOWHERE || otherwise.kind !== 'constant';
    const skip = hasOtherwise ? new Target() : end;
    this.jumpIf(test, false, skip);
    this.into(then, to);
    if (hasOtherwise) {
      this.out.emit(Op.Jump, end);
      this.out.place(skip);
      this.into(otherwise, to);
    }
    this.out.place(end);
  }

  private each(variable: Variable, cursor: Node, body: Node): void {
    const { out } = this;
    const source = this.copy(cursor);
    const item = this.reserve(variable);
    const start = out.place(new Target());
    const end = new Target();
    out.emit(Op.Next, item, source);
    out.emit(Op.JumpIfDone, item, end);
    this.declaring([variable], Op.Box, () => this.into(body, NOWHERE));
    out.emit(Op.Loop, start);
    out.place(end);
  }

  private attempt(body: Node, variable: Variable, handler: Node, to: number): void {
    const { out } = this;
    const done = new Target();
    const start = out.position;
    this.into(body, to);
    const end = out.position;
    out.emit(Op.Jump, done);
    out.handlers.push({
      start,
      end,
      target: out.position,
      register: this.reserve(variable),
      isCleanup: false,
    });
    this.declaring([variable], Op.Box, () => this.into(handler, to));
    out.place(done);
  }

  private cleanUpAfter(body: Node, cleanupBody: Node, to: number): void {
    const { out } = this;
    const [cleanup, done] = [new Target(), new Target()];
    const [wayBack, thrown] = [out.reserve(), out.reserve()];
    const start = out.position;
    this.enclosures.push({ cleanup, wayBack });
    this.into(body, to);
    this.enclosures.pop();
    const end = out.position;
    out.emit(Op.EnterCleanup, wayBack, cleanup);
    out.emit(Op.Jump, done);

    out.handlers.push({ start, end, target: out.position, register: thrown, isCleanup: true });
    out.emit(Op.EnterCleanup, wayBack, cleanup);
    out.emit(Op.Rethrow, thrown);

    out.place(cleanup);
    this.into(cleanupBody, NOWHERE);
    out.emit(Op.LeaveCleanup, wayBack);
    out.place(done);
  }

  /** Runs the cleanups on the way to a label, or with none on the way out of the function. */
  private leave(label?: Label): void {
    for (const enclosure of this.enclosures.toReversed()) {
      if (!enclosure.label) this.out.emit(Op.EnterCleanup, enclosure.wayBack, enclosure.cleanup);
      else if (enclosure.label === label) return this.out.emit(Op.Jump, enclosure.end);
    }
    if (label) throw new Error('a leave has no enclosing label');
  }

  private return(value: Node): void {
    if (this.enclosures.every(({ label }) => label)) return this.out.emit(Op.Return, this.operand(value));
    // The cleanups reuse the temporaries, and may change any variable.
    const result = this.out.reserve();
    this.into(value, result);
    this.leave();
    this.out.emit(Op.Return, result);
  }
}

/** Compiles a top level into a function of no arguments. */
export function compile(body: Node, source: Source, options: CompileOptions = {}): Closure {
  const top: FunctionNode = { kind: 'function', name: '', parameters: [], body };
  const survey = new Survey();
  survey.visit(top, top);
  const unit = { source, globals: options.globals ?? [] };
  const compiler = new FunctionCompiler(
    { unit, survey, debug: options.debug ?? false },
    { start: 0, end: 0 },
  );
  return new Closure(compiler.compile(top));
}
