// The same expression means different things as a value, as a condition and as a statement.
import type { Span } from '../../../syntax/span.ts';
import type { Call, Expression } from '../syntax/ast.ts';
import { type Checker, type Place, useSite } from './context.ts';
import { checkArgumentCount, type Placed, unwrap } from './macros.ts';
import type { Callee, Command, Invocation, Pattern, TextBuiltin, Value, Variable } from './program.ts';

const TEXT_BUILTINS: readonly string[] = ['len', 'replace', 'replace_all', 'remove_prefix', 'remove_suffix'];

// These stand in for what had an error. No script is generated from them.
const NO_VALUE: Value = { kind: 'text', parts: [], line: 0 };
const NO_CALL: Invocation = { kind: 'call', callee: { kind: 'self' }, args: [], redirects: [] };

function isTextBuiltin(name: string): name is TextBuiltin {
  return TEXT_BUILTINS.includes(name);
}

export class ExpressionChecker {
  private readonly checker: Checker;

  constructor(checker: Checker) {
    this.checker = checker;
  }

  private within<T>(expression: Expression, place: Place, failed: T, check: (placed: Placed) => T): T {
    return this.checker.descend(expression, place, () => {
      const placed = unwrap(this.checker, expression, place);
      return placed ? check(placed) : failed;
    });
  }

  value(expression: Expression, place: Place): Value {
    return this.within(expression, place, NO_VALUE, (placed) => this.placedValue(placed));
  }

  /** In a condition, a function's value counts and any value may stand. In a statement, neither. */
  command(expression: Expression, place: Place, role: 'condition' | 'statement'): Command {
    return this.within<Command>(expression, place, NO_CALL, (placed) => this.placedCommand(placed, role));
  }

  /** The variable that an assignment or `read` stores into. */
  target(expression: Expression, place: Place): Variable | undefined {
    return this.within(expression, place, undefined, (placed) => {
      if (placed.expression.kind === 'variable')
        return this.checker.lookUp(placed.expression.name, placed.place);
      this.checker.report(placed.expression, 'expected a variable to store into');
      return undefined;
    });
  }

  pattern(expression: Expression, place: Place): Pattern {
    return this.within<Pattern>(expression, place, NO_VALUE, (placed) => {
      const inner = placed.expression;
      if (inner.kind === 'pattern') return { kind: 'glob', text: inner.text };
      const value = this.placedValue(placed);
      if (value.kind === 'text') return value;
      this.checker.report(inner, 'a pattern must be _, a quoted text, an atom, a number or a variable');
      return NO_VALUE;
    });
  }

  /** What a `for` visits: the bounds of a range, or a text. */
  sequence(expression: Expression, place: Place): Value[] | Value {
    return this.within<Value[] | Value>(expression, place, NO_VALUE, (placed) => {
      const call = placed.expression;
      if (call.kind !== 'call' || call.name.text !== 'range') return this.placedValue(placed);
      return this.builtinArguments(call, placed.place);
    });
  }

  private placedValue({ expression, place }: Placed): Value {
    const line = this.checker.source.lineAt(expression.start);
    const value = (inner: Expression): Value => this.value(inner, place);
    switch (expression.kind) {
      case 'text': {
        const parts = expression.parts
          .filter((part) => part !== '')
          .map((part) => (typeof part === 'string' ? part : this.checker.lookUp(part, place)));
        return { kind: 'text', parts, line };
      }
      case 'variable':
        return { kind: 'text', parts: [this.checker.lookUp(expression.name, place)], line };
      case 'negate': {
        const inner = value(expression.inner);
        const digits = inner.kind === 'text' && inner.parts.length === 1 ? inner.parts[0] : undefined;
        const isNumber = typeof digits === 'string' && /^[1-9]\d{0,17}$/.test(digits);
        return isNumber ? { kind: 'text', parts: [`-${digits}`], line } : { kind: 'negate', inner, line };
      }
      case 'arithmetic':
        return {
          kind: 'arithmetic',
          operands: expression.operands.map(value),
          operators: expression.operators,
          line,
        };
      case 'slice': {
        const { subject, from, to } = expression;
        return {
          kind: 'slice',
          subject: value(subject),
          from: from && value(from),
          to: to && value(to),
          line,
        };
      }
      case 'or': {
        const attempts = expression.operands.slice(0, -1).flatMap((operand) => this.attempts(operand, place));
        return {
          kind: 'fallback',
          attempts,
          otherwise: value(expression.operands[expression.operands.length - 1]),
          line,
        };
      }
      case 'call': {
        const name = expression.name.text;
        if (isTextBuiltin(name))
          return { kind: 'builtin', name, args: this.builtinArguments(expression, place), line };
        return { kind: 'capture', command: this.invocation(expression, place), line };
      }
      case 'pipeline':
        return { kind: 'capture', command: this.pipeline(expression.operands, place), line };
      case 'pattern':
        this.checker.report(
          expression,
          'a single-quoted string can only be a switch pattern',
          'use double quotes',
        );
        return NO_VALUE;
      default: {
        const what = expression.kind === 'and' ? "'and'" : 'a comparison';
        this.checker.report(
          expression,
          `${what} has no value`,
          "test it with 'if', and assign :true or :false",
        );
        return NO_VALUE;
      }
    }
  }

  /** The left side of a fallback. `(a() or b()) or c` tries both. */
  private attempts(operand: Expression, outer: Place): Command[] {
    return this.within<Command[]>(operand, outer, [], ({ expression, place }) => {
      if (expression.kind === 'or')
        return expression.operands.flatMap((inner) => this.attempts(inner, place));
      if (expression.kind === 'pipeline') return [this.pipeline(expression.operands, place)];
      if (this.isRunnable(expression)) return [this.invocation(expression, place)];
      if (expression.kind === 'comparison' || expression.kind === 'and')
        this.placedValue({ expression, place });
      else
        this.misplaced(expression, "on the left of 'or' there must be a command, a function or a pipeline");
      return [];
    });
  }

  private isRunnable(expression: Expression): expression is Call {
    if (expression.kind !== 'call') return false;
    return (
      expression.name.text === 'self' || this.checker.findCallable(expression.name.text)?.kind !== 'builtin'
    );
  }

  private misplaced(expression: Expression, rule: string): void {
    const builtin = expression.kind === 'call' ? `, not the builtin '${expression.name.text}'` : '';
    this.checker.report(expression, rule + builtin);
  }

  private placedCommand({ expression, place }: Placed, role: 'condition' | 'statement'): Command {
    switch (expression.kind) {
      case 'and':
      case 'or':
        return {
          kind: expression.kind,
          operands: expression.operands.map((inner) => this.command(inner, place, role)),
        };
      case 'comparison': {
        const { operator, left, right } = expression;
        return { kind: 'compare', operator, left: this.value(left, place), right: this.value(right, place) };
      }
      case 'pipeline':
        return this.pipeline(expression.operands, place);
    }
    if (expression.kind === 'call' && !isTextBuiltin(expression.name.text)) {
      const call = this.invocation(expression, place);
      return role === 'condition' && call.callee.kind === 'function' ? { kind: 'says-true', call } : call;
    }
    const errors = this.checker.diagnostics.length;
    const value = this.placedValue({ expression, place });
    if (role === 'condition') return { kind: 'is-true', value };
    if (expression.kind !== 'call' && this.checker.diagnostics.length === errors) {
      this.checker.report(
        useSite(expression, place),
        'this value is not used',
        'print it, or store it with let',
      );
    }
    return { kind: 'write', value };
  }

  private pipeline(operands: readonly Expression[], outer: Place): Command & { kind: 'pipeline' } {
    const stagesOf = ({ expression, place }: Placed): readonly Invocation[] => {
      if (expression.kind === 'pipeline') return this.pipeline(expression.operands, place).stages;
      if (!this.isRunnable(expression)) {
        this.misplaced(expression, 'a pipeline stage must be a command or a function');
        return [];
      }
      const { name } = expression;
      const info = this.checker.findCallable(name.text);
      if (info?.kind === 'function' && !place.mocks?.has(name.text)) this.checker.stages.push({ name, info });
      return [this.invocation(expression, place)];
    };
    return {
      kind: 'pipeline',
      stages: operands.flatMap((operand) => this.within(operand, outer, [], stagesOf)),
    };
  }

  private builtinArguments(call: Call, place: Place): Value[] {
    const callable = this.checker.findCallable(call.name.text);
    if (callable?.kind === 'builtin') checkArgumentCount(this.checker, call, ...callable.builtin.arity);
    if (call.redirections.length > 0)
      this.checker.report(call.name, `'${call.name.text}' takes no redirections`);
    return call.args.map((argument) => this.value(argument, place));
  }

  private invocation(call: Call, place: Place): Invocation {
    const callee = this.callee(call, place);
    if (!callee) return NO_CALL;
    const args = callee.kind === 'read' ? [] : call.args.map((argument) => this.value(argument, place));
    const redirects = call.redirections.map(({ stream, operator, target }) => ({
      stream,
      operator,
      target: typeof target === 'string' ? target : this.value(target, place),
    }));
    return { kind: 'call', callee, args, redirects };
  }

  private callee(call: Call, place: Place): Callee | undefined {
    const { checker } = this;
    const name = call.name.text;
    const callable = checker.findCallable(name);
    const mocked = place.mocks?.has(name);
    if (callable?.kind === 'command') return callable;
    if (callable?.kind === 'builtin') return this.builtinCallee(call, place);
    if (callable || mocked) {
      if (callable && !mocked) checkArgumentCount(checker, call, callable.definition.parameters.length);
      place.frame.mentions.add(name);
      return { kind: 'function', name };
    }
    const hint =
      checker.suggest(name, () => checker.callables.keys()) ??
      `to run it as a command, add use { ${name} } at the top`;
    return this.refuse(call.name, `'${name}' is not a function or an imported command`, hint);
  }

  private builtinCallee(call: Call, place: Place): Callee | undefined {
    switch (call.name.text) {
      case 'print':
        return { kind: 'print' };
      case 'self':
        return place.mocks
          ? { kind: 'self' }
          : this.refuse(useSite(call.name, place), "'self' is used outside a test");
      case 'range':
        return this.refuse(
          call.name,
          "'range' is used outside a for loop",
          'write for i in range(a, b) { … }',
        );
    }
    if (place.routine) place.routine.reads = true;
    const variable = checkArgumentCount(this.checker, call, 1) ? this.target(call.args[0], place) : undefined;
    variable?.stores.push('text');
    return variable && { kind: 'read', variable };
  }

  private refuse(span: Span, message: string, hint?: string): undefined {
    this.checker.report(span, message, hint);
    return undefined;
  }
}
