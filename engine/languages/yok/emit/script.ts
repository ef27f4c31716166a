// Whole scripts: the one that is built and run, one for each test, and one for each input at a prompt.
import type { Program, Routine, Step, StepOf, Test, Value, Variable } from '../check/program.ts';
import { findIntegers } from './integers.ts';
import { functionName, VariableNames } from './names.ts';
import { Output, type ShScript } from './output.ts';
import { mayEndInFailure, StepEmitter } from './steps.ts';
import { supportCode, withoutExit } from './support.ts';
import type { Unit } from './unit.ts';

const SHEBANG = '#!/bin/sh';

/** The names of everything in sh. At a prompt they last from one input to the next. */
export class Naming {
  readonly variables: VariableNames;
  private readonly programs = new Set<string>();
  private readonly functions = new Map<string, string>();

  constructor(atPrompt = false) {
    this.variables = new VariableNames(atPrompt);
  }

  add(program: Program): this {
    this.variables.assign(program.variables);
    for (const step of program.steps) {
      if (step.kind === 'use') for (const command of step.imports) this.programs.add(command.program);
    }
    return this;
  }

  functionName(name: string): string {
    const chosen = this.functions.get(name) ?? functionName(name, this.programs);
    this.functions.set(name, chosen);
    return chosen;
  }
}

function makeUnit(naming: Naming, integers: ReadonlySet<Variable>, mocks: Test['mocks'] = new Map()): Unit {
  return {
    names: naming.variables,
    integers,
    mocks,
    support: new Set(),
    // A mock takes its command's own name, so that sh blocks call it too.
    functionName: (name) => (mocks.has(name) ? functionName(name, new Set()) : naming.functionName(name)),
  };
}

/** A statement, with the comments directly above it and the one at the end of its line. */
function paragraphs(steps: readonly Step[]): Step[][] {
  const result: Step[][] = [];
  let previous: Step | undefined;
  for (const step of steps) {
    const underComment = previous?.kind === 'comment' && !previous.trailing && !step.blankBefore;
    if (previous && (underComment || (step.kind === 'comment' && step.trailing)))
      result[result.length - 1].push(step);
    else result.push([step]);
    previous = step;
  }
  return result;
}

function routineOf(paragraph: readonly Step[]): Routine | undefined {
  return paragraph.find((step) => step.kind === 'function')?.routine;
}

/** sh must have seen a function before it is called, so one that is called early moves up to its first use. */
function inRunningOrder({ steps, mentions }: Program): Step[] {
  const [first] = steps;
  const hasShebang = first?.kind === 'comment' && first.span.start === 0 && first.text.startsWith('#!');
  const all = paragraphs(steps.slice(hasShebang ? 1 : 0));
  const definitions = new Map(all.map((paragraph) => [routineOf(paragraph)?.name, paragraph]));
  const placed = new Set<Step[]>();
  const needed = new Set<string>();
  for (const paragraph of all) {
    const names = new Set(paragraph.flatMap((step) => mentions.get(step) ?? []));
    for (const name of names) {
      const definition = needed.has(name) ? undefined : definitions.get(name);
      if (!definition) continue;
      needed.add(name);
      placed.add(definition);
      for (const next of routineOf(definition)?.frame.mentions ?? []) names.add(next);
    }
    placed.add(paragraph);
  }
  return [...placed].flatMap((paragraph, index, order) => {
    const besideFunction = routineOf(paragraph) ?? (index > 0 ? routineOf(order[index - 1]) : undefined);
    return besideFunction ? [{ ...paragraph[0], blankBefore: true }, ...paragraph.slice(1)] : paragraph;
  });
}

export function emitScript(program: Program, file: string, naming: Naming): ShScript {
  const untouched = program.variables.filter(
    (variable) => !program.shWords.has(naming.variables.of(variable)),
  );
  const unit = makeUnit(naming, findIntegers(untouched));
  const output = new Output();
  const steps = inRunningOrder(program);
  new StepEmitter(unit, output).steps(steps);
  if (mayEndInFailure(steps)) output.scaffold('exit 0');
  return output.finish([SHEBANG, ...supportCode(unit.support, file)]);
}

/** One input at a prompt, as one command, so that a runtime error abandons all of it. */
export function emitInput(program: Program, file: string, naming: Naming): ShScript {
  const unit = makeUnit(naming, new Set());
  const output = new Output();
  output.scaffold('{');
  output.indented(() => new StepEmitter(unit, output).steps(inRunningOrder(program)));
  output.scaffold('}');
  return output.finish(supportCode(unit.support, file).map(withoutExit));
}

function operandsOf(value: Value): readonly Value[] {
  switch (value.kind) {
    case 'arithmetic':
      return value.operands;
    case 'builtin':
      return value.args;
    case 'negate':
      return [value.inner];
    case 'slice':
      return [value.subject, value.from, value.to].filter((operand) => operand !== undefined);
    default:
      return [];
  }
}

function callsSomething(value: Value): boolean {
  return value.kind === 'capture' || value.kind === 'fallback' || operandsOf(value).some(callsSomething);
}

function readsVariable(value: Value): boolean {
  if (value.kind === 'text') return value.parts.some((part) => typeof part !== 'string');
  return operandsOf(value).some(readsVariable);
}

/** A top-level declaration as a test sees it: run only if it calls nothing. */
function declareForTest(step: StepOf<'assign'>, name: string, emitter: StepEmitter, output: Output): void {
  const { value } = step;
  const declare = (): void => emitter.steps([{ ...step, handler: undefined }]);
  if (value && callsSomething(value)) return output.scaffold(`${name}=""`);
  if (!value || value.kind === 'text' || !readsVariable(value)) return declare();
  // Its operands may be empty only because the code that sets them has not run. That fails no test.
  output.scaffold('if (');
  output.indented(declare);
  output.scaffold(') 2>/dev/null; then');
  output.indented(declare);
  output.scaffold(`else ${name}=""; fi`);
}

export function emitTest(program: Program, test: Test, file: string, naming: Naming): ShScript {
  const unit = makeUnit(naming, new Set(), test.mocks);
  const output = new Output();
  const emitter = new StepEmitter(unit, output);
  for (const step of program.steps) {
    if (step.kind === 'function' && !test.mocks.has(step.routine.name)) emitter.define(step.routine);
  }
  for (const mock of test.mocks.values()) emitter.define(mock);
  output.scaffold('_yok_self() (');
  output.indented(() => {
    emitter.steps(program.steps.filter((step) => step.kind !== 'function'));
    output.scaffold('exit 0');
  });
  output.scaffold(')');
  for (const step of program.steps) {
    if (step.kind === 'assign' && step.declares)
      declareForTest(step, unit.names.of(step.variable), emitter, output);
  }
  emitter.steps(test.body);
  output.scaffold('exit 0');
  return output.finish([SHEBANG, ...supportCode(unit.support, file)]);
}
