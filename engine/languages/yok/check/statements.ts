// The statements that may stand in any block.
import type { Block, Catch, Expression, Statement, StatementOf } from '../syntax/ast.ts';
import { type Checker, type Place, useSite, visibleVariables } from './context.ts';
import { ExpressionChecker } from './expressions.ts';
import { enterMacro, leaveMacro, soleExpression, unquote, unquotedBlock } from './macros.ts';
import { type Handler, literalText, type Step, type StepForm, type Value } from './program.ts';

export const NOTHING: StepForm = { kind: 'sequence', body: [] };

export function stepFor(statement: Statement, form: StepForm): Step {
  return {
    ...form,
    span: { start: statement.start, end: statement.end },
    blankBefore: statement.blankBefore,
  };
}

export class StatementChecker {
  private readonly checker: Checker;
  private readonly expressions: ExpressionChecker;

  constructor(checker: Checker) {
    this.checker = checker;
    this.expressions = new ExpressionChecker(checker);
  }

  /** Checks a block's statements in the scope that `place` already has. */
  steps(block: Block, place: Place): Step[] {
    return block.statements.map((statement) => this.step(statement, place));
  }

  step(statement: Statement, place: Place): Step {
    return stepFor(
      statement,
      this.checker.descend(statement, place, () => this.form(statement, place)),
    );
  }

  private block(block: Block, place: Place): Step[] {
    return this.checker.scoped(place, block, (inner) => this.steps(block, inner));
  }

  private form(statement: Statement, place: Place): StepForm {
    const { checker, expressions } = this;
    const outside = (what: string): void =>
      checker.report(useSite(statement, place), `'${statement.kind}' is used outside ${what}`);
    switch (statement.kind) {
      case 'comment':
        return statement;
      case 'let':
      case 'super':
        return this.declaration(statement, place);
      case 'assign':
      case 'step':
        return this.assignment(statement, place);
      case 'run':
        return this.run(statement, statement.expression, place);
      case 'if': {
        const branches = statement.branches.map(({ condition, body }) => ({
          condition: expressions.command(condition, place, 'condition'),
          span: condition,
          body: this.block(body, place),
        }));
        return {
          kind: 'if',
          branches,
          otherwise: statement.otherwise && this.block(statement.otherwise, place),
        };
      }
      case 'while': {
        const condition = expressions.command(statement.condition, place, 'condition');
        return { kind: 'while', condition, body: this.block(statement.body, { ...place, inLoop: true }) };
      }
      case 'for':
        return this.forLoop(statement, place);
      case 'switch':
        return this.switchStatement(statement, place);
      case 'return': {
        const value = statement.value && expressions.value(statement.value, place);
        return { kind: 'return', value, code: statement.code ? this.returnCode(statement.code, place) : 0 };
      }
      case 'yield':
        if (place.routine) place.routine.yields = true;
        else outside('a function');
        return { kind: 'yield', value: expressions.value(statement.value, place) };
      case 'break':
      case 'continue':
        if (!place.inLoop) outside('a loop');
        return statement;
      case 'assert':
        if (!place.mocks) outside('a test');
        return this.assertion(statement, place);
      case 'sh':
        return this.shBlock(statement, place);
      case 'quote':
        if (!place.expansion) outside('a macro');
        return { kind: 'sequence', body: this.steps(statement.body, place) };
      case 'use':
        checker.report(statement, "'use' must come before all other statements");
        return NOTHING;
      default: {
        const name = typeof statement.name === 'string' ? `"${statement.name}"` : statement.name.text;
        checker.report(statement, `'${statement.kind} ${name}' must stand at the top level`);
        return NOTHING;
      }
    }
  }

  private declaration(statement: StatementOf<'let' | 'super'>, place: Place): StepForm {
    const { checker } = this;
    const exported = statement.kind === 'super';
    if (exported && place.scope !== checker.top.scope) {
      checker.report(statement, `'super ${statement.name.text}' must stand at the top level`);
    }
    const value = statement.value && this.expressions.value(statement.value, place);
    const variable = checker.declare(statement.name, place, exported);
    variable.stores.push(value ?? 'text');
    return {
      kind: 'assign',
      variable,
      value,
      declares: true,
      handler: this.handler(statement.handler, place, value),
    };
  }

  private assignment(statement: StatementOf<'assign' | 'step'>, place: Place): StepForm {
    const variable = this.expressions.target(statement.target, place);
    if (!variable) return NOTHING;
    if (statement.kind === 'assign') {
      const value = this.expressions.value(statement.value, place);
      variable.stores.push(value);
      return {
        kind: 'assign',
        variable,
        value,
        declares: false,
        handler: this.handler(statement.handler, place, value),
      };
    }
    const line = this.checker.source.lineAt(statement.start);
    const operands = [variable, '1'].map((part): Value => ({ kind: 'text', parts: [part], line }));
    const value: Value = { kind: 'arithmetic', operands, operators: [statement.operator], line };
    return { kind: 'assign', variable, value, declares: false };
  }

  private handler(handler: Catch | undefined, place: Place, guarded?: Value): Handler | undefined {
    if (!handler) return undefined;
    if (guarded && guarded.kind !== 'capture' && guarded.kind !== 'builtin') {
      this.checker.report(handler, "'catch' can only follow a call or a pipeline");
    }
    return this.checker.scoped(place, handler.body, (inner) => {
      const variable = handler.variable && this.checker.declare(handler.variable, inner);
      variable?.stores.push('integer');
      return { variable, body: this.steps(handler.body, inner) };
    });
  }

  /** A call, pipeline or comparison; or a macro or its block, which may stand for many statements. */
  private run(statement: StatementOf<'run'>, expression: Expression, place: Place, home = place): StepForm {
    const { checker } = this;
    const { block, handler } = statement;
    const given = unquotedBlock(expression, place);
    if (given && !handler) return { kind: 'sequence', body: this.block(given, leaveMacro(place)) };
    if (expression.kind === 'unquote') {
      const argument = unquote(checker, expression, place);
      return argument ? this.run(statement, argument.expression, argument.place, home) : NOTHING;
    }
    if (expression.kind === 'call') {
      const macro = checker.findCallable(expression.name.text);
      if (macro?.kind === 'macro' && (block || !handler || !soleExpression(macro.definition.body))) {
        if (handler) checker.report(handler, `'catch' cannot follow the macro '${expression.name.text}'`);
        const inner = enterMacro(checker, macro, expression, place, block);
        return inner ? { kind: 'sequence', body: this.block(macro.definition.body, inner) } : NOTHING;
      }
      if (block)
        checker.report(expression.name, `'${expression.name.text}' is not a macro, so it takes no block`);
    }
    const command = this.expressions.command(expression, place, 'statement');
    return { kind: 'run', command, handler: this.handler(handler, home) };
  }

  private forLoop(statement: StatementOf<'for'>, place: Place): StepForm {
    const source = this.expressions.sequence(statement.source, place);
    return this.checker.scoped({ ...place, inLoop: true }, statement.body, (inner) => {
      const variable = this.checker.declare(statement.variable, inner);
      variable.stores.push(Array.isArray(source) ? 'integer' : 'text');
      const body = this.steps(statement.body, inner);
      return Array.isArray(source)
        ? { kind: 'range', variable, bounds: source, body }
        : { kind: 'lines', variable, text: source, body };
    });
  }

  private switchStatement(statement: StatementOf<'switch'>, place: Place): StepForm {
    const subject = this.expressions.value(statement.subject, place);
    const arms = statement.arms.map(({ comments, patterns, body }) => ({
      comments,
      patterns: patterns.map((pattern) =>
        pattern === 'anything'
          ? ({ kind: 'glob', text: '*' } as const)
          : this.expressions.pattern(pattern, place),
      ),
      body: this.block(body, place),
    }));
    return { kind: 'switch', subject, arms, closingComments: statement.closingComments };
  }

  private returnCode(expression: Expression, place: Place): number {
    const text = literalText(this.expressions.value(expression, place)) ?? '';
    const code = /^\d+$/.test(text) ? Number(text) : 0;
    if (code < 1 || code > 255) {
      this.checker.report(
        expression,
        'a return code must be a literal from 1 to 255',
        'leave it out for code 0',
      );
    }
    return code;
  }

  private assertion(statement: StatementOf<'assert'>, place: Place): StepForm {
    const { source } = this.checker;
    const line = source.lineAt(statement.start);
    const condition = this.expressions.command(statement.condition, place, 'condition');
    const written = source.text.slice(statement.condition.start, statement.condition.end);
    const message: Value = statement.message
      ? this.expressions.value(statement.message, place)
      : { kind: 'text', parts: [`assertion failed: ${written}`], line };
    return { kind: 'assert', condition, message, line };
  }

  /** The block is not checked, so any word in it may be a variable or a function. */
  private shBlock(statement: StatementOf<'sh'>, place: Place): StepForm {
    const words = new Set(statement.code.match(/[A-Za-z_]\w*/g));
    for (const word of words) {
      this.checker.shWords.add(word);
      place.frame.mentions.add(word);
    }
    if (place.routine) {
      for (const [name, variable] of visibleVariables(place.scope)) {
        if (words.has(name.toUpperCase())) this.checker.markUsed(variable, place);
      }
    }
    return statement;
  }
}
