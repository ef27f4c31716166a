// Turns the tree into instructions. The code for each node leaves exactly one value on the stack.
import type { DebugHook } from '../../../runtime/debug.ts';
import { ScriptError, suggest } from '../../../runtime/errors.ts';
import { Float, GuestObject, type Value } from '../../../runtime/values.ts';
import type { Source, Span } from '../../../syntax/span.ts';
import type { Node, NodeOf } from '../syntax/ast.ts';
import {
  indexInto,
  negate,
  type Operation,
  OPERATIONS,
  rangeList,
  rangeOf,
  truthOf,
} from '../values/operators.ts';
import { plainText } from '../values/text.ts';
import { Callable, describeType, Path, Sequence, Size, spellingOf, Sym, Table } from '../values/values.ts';
import { Builtin, Closure, type Code, type Instruction } from './functions.ts';
import type { Machine } from './machine.ts';
import { pauseIfAsked } from './pausing.ts';
import type { Scopes } from './scopes.ts';
import { runProgram } from './system.ts';

/** What each builtin name evaluates to while it has no binding. */
export type Library = ReadonlyMap<string, { readonly read: (machine: Machine) => Value }>;

export interface Setting {
  readonly source: Source;
  readonly scopes: Scopes;
  readonly library: Library;
  readonly debug?: DebugHook;
}

/** Where a jump goes. It is set once the code there is reached. */
interface Label {
  at: number;
}

/** What a `for` keeps on the stack, under the value of its last round. */
class Walk extends GuestObject {
  readonly items: Pick<Sequence, 'length' | 'at'>;
  index = 0;

  constructor(items: Walk['items']) {
    super();
    this.items = items;
  }
}

class Compiler {
  private readonly setting: Setting;
  private readonly instructions: Instruction[] = [];
  private readonly spans: Span[] = [];

  constructor(setting: Setting) {
    this.setting = setting;
  }

  finish(name: string, span: Span): Code {
    this.emit(span, (machine) => machine.leave());
    return { source: this.setting.source, name, instructions: this.instructions, spans: this.spans };
  }

  statements(statements: readonly Node[]): void {
    const { debug, source } = this.setting;
    if (statements.length === 0) this.constant({ start: 0, end: 0 }, null);
    statements.forEach((statement, index) => {
      if (index > 0) this.drop(statement);
      if (debug) this.emit(statement, (machine) => pauseIfAsked(machine, debug, source, statement));
      this.node(statement);
    });
  }

  /** A body, which runs in the scope that is already open. */
  body(node: Node): void {
    this.statements(node.kind === 'block' ? node.statements : [node]);
  }

  private emit({ start, end }: Span, instruction: Instruction): void {
    this.instructions.push(instruction);
    this.spans.push({ start, end });
  }

  private place(label: Label = { at: 0 }): Label {
    label.at = this.instructions.length;
    return label;
  }

  private constant(span: Span, value: Value): void {
    this.emit(span, (machine) => machine.stack.push(value));
  }

  private drop(span: Span): void {
    this.emit(span, (machine) => machine.stack.pop());
  }

  private jump(span: Span, label: Label): void {
    this.emit(span, (machine) => machine.jump(label.at));
  }

  private unless(condition: Node, label: Label): void {
    this.node(condition);
    this.emit(condition, (machine) => truthOf(machine.pop()) || machine.jump(label.at));
  }

  private apply(span: Span, operation: Operation): void {
    this.emit(span, (machine) => {
      const right = machine.pop();
      machine.pushMade(operation(machine.pop(), right, machine.limits));
    });
  }

  private nodes(nodes: readonly Node[]): void {
    for (const node of nodes) this.node(node);
  }

  private node(node: Node): void {
    switch (node.kind) {
      case 'constant':
        return this.constant(node, node.value);
      case 'float':
        return this.constant(node, new Float(node.value));
      case 'size':
        return this.constant(node, new Size(node.value));
      case 'root':
        return this.constant(node, new Path('/'));
      case 'symbol':
        return this.symbol(node);
      case 'group':
        return this.node(node.inner);
      case 'not':
        this.node(node.inner);
        return this.emit(node, (machine) => machine.stack.push(!truthOf(machine.pop())));
      case 'negate':
        this.node(node.inner);
        return this.emit(node, (machine) => machine.stack.push(negate(machine.pop())));
      case 'list':
        this.nodes(node.items);
        return this.emit(node, (machine) =>
          machine.stack.push(new Sequence(machine.popMany(node.items.length))),
        );
      case 'table':
        this.nodes(node.values);
        return this.emit(node, (machine) => {
          const values = machine.popMany(node.keys.length);
          machine.stack.push(new Table(node.keys.map((key, index) => [key, values[index]])));
        });
      case 'block':
        this.emit(node, ({ scopes }) => scopes.enter());
        this.statements(node.statements);
        return this.emit(node, ({ scopes }) => scopes.leaveTo(scopes.depth - 1));
      case 'define':
        return this.define(node);
      case 'lambda':
        return this.lambda(node, node.isMacro ? 'a macro' : 'a function');
      case 'if':
        return this.conditional(node);
      case 'while':
        return this.whileLoop(node);
      case 'for':
        return this.forLoop(node);
      case 'binary':
        this.node(node.operands[0]);
        return node.operators.forEach((operator, index) => {
          const right = node.operands[index + 1];
          this.node(right);
          this.apply({ start: node.start, end: right.end }, OPERATIONS[operator]);
        });
      case 'logical':
        return this.logical(node);
      case 'range':
        this.nodes([node.from, node.to]);
        return this.apply(node, rangeList);
      case 'postfix':
        this.node(node.subject);
        return node.suffixes.forEach((suffix, index) => {
          if (suffix.kind === 'call')
            return this.call(suffix, index === 0 ? node.subject : undefined, suffix.args, false);
          this.node(suffix.key);
          this.apply(suffix, indexInto);
        });
      case 'command':
        this.node(node.head);
        return this.call(node, node.head, node.args, true);
    }
  }

  private symbol(node: NodeOf<'symbol'>): void {
    const slot = this.setting.scopes.slot(node.name);
    const itself = new Sym(node.name);
    const unbound = this.setting.library.get(node.name)?.read ?? ((): Value => itself);
    this.emit(node, (machine) =>
      machine.stack.push(slot.value === undefined ? unbound(machine) : slot.value),
    );
  }

  private define(node: NodeOf<'define'>): void {
    const slot = this.setting.scopes.slot(node.name);
    if (node.value.kind === 'lambda') this.lambda(node.value, node.name);
    else this.node(node.value);
    this.emit(node, ({ scopes, stack }) => scopes.set(slot, stack[stack.length - 1]));
  }

  private lambda(node: NodeOf<'lambda'>, name: string): void {
    const { isMacro, parameters, body } = node;
    const { scopes } = this.setting;
    const compiler = new Compiler(this.setting);
    compiler.body(body);
    const captured = isMacro
      ? []
      : [...node.reads].filter((read) => read !== 'CWD' && !parameters.includes(read));
    const template = {
      code: compiler.finish(name, body),
      isMacro,
      parameters: parameters.map((parameter) => scopes.slot(parameter)),
      reads: captured.map((read) => scopes.slot(read)),
      body: { start: body.start, end: body.end },
    };
    this.emit(node, (machine) => machine.stack.push(new Closure(template)));
  }

  private conditional(node: NodeOf<'if'>): void {
    const end = { at: 0 };
    const branch = (result: Node): void => (node.scoped ? this.node(result) : this.body(result));
    for (const { condition, result } of node.branches) {
      const next = { at: 0 };
      this.unless(condition, next);
      branch(result);
      this.jump(node, end);
      this.place(next);
    }
    if (node.otherwise) branch(node.otherwise);
    else this.constant(node, null);
    this.place(end);
  }

  private whileLoop(node: NodeOf<'while'>): void {
    const end = { at: 0 };
    this.constant(node, null);
    const start = this.place();
    this.unless(node.condition, end);
    this.drop(node);
    this.body(node.body);
    this.jump(node, start);
    this.place(end);
  }

  private forLoop(node: NodeOf<'for'>): void {
    const { source } = node;
    const slot = this.setting.scopes.slot(node.name);
    const end = { at: 0 };
    this.nodes(source.kind === 'range' ? [source.from, source.to] : [source]);
    this.emit(source, (machine) => {
      const last = machine.pop();
      if (source.kind === 'range') machine.stack.push(new Walk(rangeOf(machine.pop(), last)), null);
      else if (last instanceof Sequence) machine.stack.push(new Walk(last), null);
      else throw new ScriptError('type', `'for' needs a list, found ${describeType(last)}`);
    });
    const start = this.place();
    this.emit(node, (machine) => {
      const { stack } = machine;
      const result = machine.pop();
      const walk = stack[stack.length - 1] as Walk;
      if (walk.index < walk.items.length) return machine.scopes.set(slot, walk.items.at(walk.index++));
      stack[stack.length - 1] = result;
      machine.jump(end.at);
    });
    this.body(node.body);
    this.jump(node, start);
    this.place(end);
  }

  /** They group to the right, so each `nand` or `nor` negates all that follows it, last first. */
  private logical(node: NodeOf<'logical'>): void {
    const { operands, operators } = node;
    const decided = operators.map((operator, index) => {
      const label = { at: 0 };
      const decisive = operator === 'or' || operator === 'nor';
      this.node(operands[index]);
      this.emit(operands[index], (machine) => {
        if (truthOf(machine.pop()) !== decisive) return;
        machine.stack.push(decisive);
        machine.jump(label.at);
      });
      return { label, negates: operator.startsWith('n') };
    });
    const last = operands[operands.length - 1];
    this.node(last);
    this.emit(last, (machine) => machine.stack.push(truthOf(machine.pop())));
    for (const { label, negates } of decided.reverse()) {
      this.place(label);
      if (negates) this.emit(node, (machine) => machine.stack.push(!machine.pop()));
    }
  }

  /** With the callee on the stack. Builtins can be renamed, so only then is it known how arguments are taken. */
  private call(span: Span, head: Node | undefined, args: readonly Node[], isCommand: boolean): void {
    const invoke = { at: 0 };
    const end = { at: 0 };
    const [first] = args;
    if (args.length === 1) {
      this.emit(span, (machine) => {
        const callee = machine.stack[machine.stack.length - 1];
        const form = callee instanceof Builtin ? callee.form : undefined;
        if (form === 'catches errors') machine.guard(end.at);
        if (form !== 'takes a symbol as written' || first.kind !== 'symbol') return;
        machine.stack.push(new Sym(first.name));
        machine.jump(invoke.at);
      });
    }
    this.nodes(args);
    this.place(invoke);
    this.emit(span, (machine) => {
      const values = machine.popMany(args.length);
      const callee = machine.pop();
      if (callee instanceof Builtin && callee.form === 'catches errors' && args.length === 1)
        machine.unguard();
      if (callee instanceof Callable) return machine.call(callee, values);
      if (args.length === 0 && this.builtinNamed(head) === 'env') return void machine.stack.push(callee);
      const program = isCommand ? spellingOf(callee) : undefined;
      if (program === undefined) throw this.notCallable(callee, head, isCommand);
      const words = values.map((value, index) => {
        const name = value instanceof Path ? undefined : this.builtinNamed(args[index]);
        return name ?? plainText(value, machine.limits);
      });
      machine.waitFor(runProgram(machine, [program, ...words]));
    });
    this.place(end);
  }

  /** The name, if the node is the bare name of a builtin and that has no binding now. */
  private builtinNamed(node: Node | undefined): string | undefined {
    const { library, scopes } = this.setting;
    if (node?.kind !== 'symbol' || !library.has(node.name)) return undefined;
    return scopes.slot(node.name).value === undefined ? node.name : undefined;
  }

  private notCallable(callee: Value, head: Node | undefined, isCommand: boolean): ScriptError {
    const { library, scopes } = this.setting;
    if (isCommand) {
      const hint = head?.kind === 'symbol' ? `for the program, write "${head.name}"'` : undefined;
      return new ScriptError('type', `cannot run ${describeType(callee)}`, hint);
    }
    const hint =
      callee instanceof Sym
        ? (suggest(callee.text, [...scopes.bindings().keys(), ...library.keys()]) ??
          `to run a program, write ${callee.text}' …`)
        : undefined;
    return new ScriptError('type', `cannot call ${describeType(callee)}`, hint);
  }
}

export function compile(statements: readonly Node[], setting: Setting): Code {
  const compiler = new Compiler(setting);
  compiler.statements(statements);
  return compiler.finish('', { start: 0, end: 0 });
}
