// The top level of a script: imports, functions, macros and tests.
import type { Diagnostic } from '../../../syntax/diagnostic.ts';
import { SyntaxFault } from '../../../syntax/fault.ts';
import type { Source } from '../../../syntax/span.ts';
import type { Block, Definition, Name, Statement, StatementOf } from '../syntax/ast.ts';
import { type Callable, Checker, type Declarations, type FunctionInfo, type Place } from './context.ts';
import { defineMacro } from './macros.ts';
import type { Frame, Program, Routine, Step, StepForm, Test, Variable } from './program.ts';
import { NOTHING, StatementChecker, stepFor } from './statements.ts';

export interface Checked {
  readonly program: Program;
  /** In the order of the text. With any, the program is good only for the editor. */
  readonly diagnostics: readonly Diagnostic[];
  readonly declarations: Declarations;
  readonly references: ReadonlyMap<number, Variable>;
}

const KINDS: Readonly<Record<Callable['kind'], string>> = {
  builtin: 'a builtin',
  command: 'an import',
  function: 'a function',
  macro: 'a macro',
};

class ScriptChecker {
  readonly checker: Checker;
  readonly steps: Step[] = [];
  readonly mentions = new Map<Step, string[]>();
  readonly tests: Test[] = [];
  private readonly statements: StatementChecker;
  private readonly defined = new Map<Definition, Callable>();
  /** The names that this text defines. At a prompt they replace those of earlier inputs. */
  private readonly names = new Set<string>();

  constructor(source: Source, earlier?: Declarations) {
    this.checker = new Checker(source, earlier);
    this.statements = new StatementChecker(this.checker);
  }

  check(script: Block): void {
    const { mentions } = this.checker.top.frame;
    for (const statement of script.statements) this.collect(statement);
    let started = false;
    for (const statement of script.statements) {
      started ||= statement.kind !== 'use' && statement.kind !== 'comment';
      mentions.clear();
      const form = this.topLevelForm(statement, started);
      const step = form ? stepFor(statement, form) : this.statements.step(statement, this.checker.top);
      this.steps.push(step);
      this.mentions.set(step, [...mentions]);
    }
    // Last, since a test sees the whole script wherever it stands.
    for (const statement of script.statements) {
      if (statement.kind === 'test') this.tests.push(this.test(statement));
    }
    this.checkStages();
    this.checkExports();
  }

  private collect(statement: Statement): void {
    if (statement.kind === 'use') {
      for (const { name, program } of statement.imports) {
        this.define(name, { kind: 'command', name: name.text, program });
      }
    } else if (statement.kind === 'fn' || statement.kind === 'mx') {
      const callable: Callable =
        statement.kind === 'fn'
          ? { kind: 'function', definition: statement, reads: false, yields: false }
          : { kind: 'macro', definition: statement };
      this.defined.set(statement, callable);
      this.define(statement.name, callable);
      this.checkParameters(statement);
    }
  }

  private define(name: Name, callable: Callable): void {
    const taken = this.checker.callables.get(name.text);
    if (taken && (taken.kind === 'builtin' || this.names.has(name.text))) {
      this.checker.report(name, `'${name.text}' is already the name of ${KINDS[taken.kind]}`);
    } else {
      this.checker.callables.set(name.text, callable);
      this.names.add(name.text);
    }
  }

  private checkParameters({ parameters }: Definition): void {
    const seen = new Set<string>();
    for (const parameter of parameters) {
      if (seen.has(parameter.text))
        this.checker.report(parameter, `two parameters are named '${parameter.text}'`);
      seen.add(parameter.text);
    }
  }

  private topLevelForm(statement: Statement, started: boolean): StepForm | undefined {
    if (statement.kind === 'use' && !started) {
      const imports = statement.imports.map(
        ({ name, program }) => ({ kind: 'command', name: name.text, program }) as const,
      );
      return { kind: 'use', imports };
    }
    if (statement.kind === 'test') return NOTHING;
    if (statement.kind !== 'fn' && statement.kind !== 'mx') return undefined;
    const callable = this.defined.get(statement);
    if (callable?.kind === 'function')
      return { kind: 'function', routine: this.routine(callable, this.checker.top) };
    if (callable?.kind === 'macro') defineMacro(this.checker, callable);
    return NOTHING;
  }

  private routine(info: FunctionInfo, outer: Place): Routine {
    const { name, parameters, body } = info.definition;
    const frame: Frame = { variables: [], mentions: new Set() };
    return this.checker.scoped({ ...outer, frame, routine: info }, body, (place) => {
      const variables = parameters.map((parameter) => this.checker.declare(parameter, place));
      for (const variable of variables) variable.stores.push('text');
      return { name: name.text, parameters: variables, frame, body: this.statements.steps(body, place) };
    });
  }

  private test({ name, body }: StatementOf<'test'>): Test {
    const definitions = new Map<string, Definition>();
    for (const statement of body.statements) {
      if (statement.kind === 'fn') definitions.set(statement.name.text, statement);
    }
    const mocks = new Map<string, Routine>();
    const steps = this.checker.scoped({ ...this.checker.top, mocks: definitions }, body, (place) =>
      body.statements.flatMap((statement) => {
        if (statement.kind !== 'fn') return [this.statements.step(statement, place)];
        const info: FunctionInfo = { kind: 'function', definition: statement, reads: false, yields: false };
        mocks.set(statement.name.text, this.routine(info, place));
        return [];
      }),
    );
    return { name, mocks, body: steps };
  }

  private checkStages(): void {
    for (const { name, info } of this.checker.stages) {
      const missing = [...(info.reads ? [] : ['read']), ...(info.yields ? [] : ['yield'])].join(' or ');
      const hint = 'a function in a pipeline must both read and yield in its own body';
      if (missing)
        this.checker.report(name, `'${name.text}' is in a pipeline, but does not ${missing}`, hint);
    }
  }

  private checkExports(): void {
    const spellings = new Map<string, string>();
    for (const { name } of this.checker.variables.filter((variable) => variable.exported)) {
      const exported = name.text.toUpperCase();
      const other = spellings.get(exported) ?? name.text;
      if (other !== name.text)
        this.checker.report(name, `'${name.text}' and '${other}' would both be exported as ${exported}`);
      spellings.set(exported, other);
    }
  }
}

/** A template that is used twice has its mistakes found twice. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = new Map(
    diagnostics.map((diagnostic) => [`${diagnostic.span.start} ${diagnostic.message}`, diagnostic]),
  );
  return [...byPlace.values()].sort((a, b) => a.span.start - b.span.start);
}

export function checkScript(source: Source, script: Block, earlier?: Declarations): Checked {
  const scriptChecker = new ScriptChecker(source, earlier);
  const { checker, steps, mentions, tests } = scriptChecker;
  try {
    scriptChecker.check(script);
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    if (fault.diagnostic) checker.diagnostics.push(fault.diagnostic);
  }
  const { callables, top, clock, variables, shWords, references } = checker;
  return {
    program: { steps, mentions, tests, variables, shWords },
    diagnostics: distinct(checker.diagnostics),
    declarations: { callables, globals: top.scope.variables, frame: top.frame, clock },
    references,
  };
}
