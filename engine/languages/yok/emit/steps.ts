// Statements become lines of sh.
import type { Span } from '../../../syntax/span.ts';
import type { Command, Handler, Pattern, Routine, Step, StepOf } from '../check/program.ts';
import { scanShBlock } from '../syntax/sh-block.ts';
import { CommandEmitter, writeLine } from './commands.ts';
import { isPlainInteger } from './integers.ts';
import type { Output } from './output.ts';
import { assignment, doubleQuoted, spell, spellGlob, spellText } from './quoting.ts';
import { Temporaries, type Unit } from './unit.ts';
import { arithmeticWord, type Setup, type ValueEmitter } from './values.ts';

/** The descriptor that a `for` reads its lines from, so that stdin is left to its body. */
const LINES_DESCRIPTOR = 9;

function lastStep(steps: readonly Step[]): Step | undefined {
  return steps.findLast(
    (step) => step.kind !== 'comment' && (step.kind !== 'sequence' || lastStep(step.body) !== undefined),
  );
}

/** Whether sh's status may be other than 0 after these steps. */
export function mayEndInFailure(steps: readonly Step[]): boolean {
  const step = lastStep(steps);
  switch (step?.kind) {
    case 'run': {
      const { command } = step;
      if (command.kind !== 'call' || command.callee.kind !== 'print') return true;
      return command.redirects.length > 0;
    }
    case 'assign':
      return step.value?.kind === 'capture';
    case 'sh':
      return true;
    case 'if':
      return step.branches.some(({ body }) => mayEndInFailure(body)) || mayEndInFailure(step.otherwise ?? []);
    case 'switch':
      return step.subject.kind === 'capture' || step.arms.some(({ body }) => mayEndInFailure(body));
    case 'while':
    case 'range':
    case 'lines':
    case 'sequence':
      return mayEndInFailure(step.body);
    default:
      return false;
  }
}

/** Generates the code of the top level, or of one function. */
export class StepEmitter {
  private readonly unit: Unit;
  private readonly output: Output;
  private readonly routine: Routine | undefined;
  private readonly temporaries = new Temporaries();
  private readonly commands: CommandEmitter;
  private readonly values: ValueEmitter;

  constructor(unit: Unit, output: Output, routine?: Routine) {
    this.unit = unit;
    this.output = output;
    this.routine = routine;
    this.commands = new CommandEmitter(unit, this.temporaries);
    this.values = this.commands.values;
  }

  steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.blankBefore) this.output.blank();
      this.from(step.span, () => this.temporaries.during(() => this.step(step)));
    }
  }

  define(routine: Routine): void {
    const { output, unit } = this;
    const inner = new StepEmitter(unit, output, routine);
    const parameters = routine.parameters.map((parameter) => unit.names.of(parameter));
    const position = (index: number): string => (index < 9 ? `$${index + 1}` : `\${${index + 1}}`);
    output.scaffold(`${unit.functionName(routine.name)}() {`);
    output.indented(() => {
      const fillLocals = output.reserve();
      inner.steps(routine.body);
      if (mayEndInFailure(routine.body)) output.scaffold('return 0');
      const locals = new Set([
        ...routine.frame.variables.map((local) => unit.names.of(local)),
        ...inner.temporaries.all,
      ]);
      const declared = [...locals].map((name, index) =>
        name === parameters[index] ? `${name}="${position(index)}"` : name,
      );
      if (declared.length > 0) fillLocals(`local ${declared.join(' ')}`);
    });
    output.scaffold('}');
  }

  private from(origin: Span, generate: () => void): void {
    const outer = this.output.origin;
    this.output.origin = origin;
    generate();
    this.output.origin = outer;
  }

  /** Writes the setup that `generate` asks for, and gives what it gives. */
  private prepared<T>(generate: (setup: Setup) => T): T {
    const setup: Setup = [];
    const result = generate(setup);
    for (const command of setup) this.output.line(command);
    return result;
  }

  private body(steps: readonly Step[], ...opening: readonly string[]): void {
    this.output.indented(() => {
      for (const line of opening) this.output.line(line);
      this.steps(steps);
    });
  }

  private step(step: Step): void {
    const { output, commands, values } = this;
    switch (step.kind) {
      case 'comment':
        return output.comment(step.text, step.trailing);
      case 'assign':
        return this.assign(step);
      case 'run':
        return this.guarded(
          this.prepared((setup) => commands.text(step.command, setup)),
          step.handler,
        );
      case 'if':
        return this.conditional(step);
      case 'while':
        this.header('while', step.condition, 'do');
        this.body(step.body);
        return output.scaffold('done');
      case 'range':
        return this.rangeLoop(step);
      case 'lines':
        return this.linesLoop(step);
      case 'switch':
        return this.caseCommand(step);
      case 'return': {
        const { value, code } = step;
        if (value) output.line(this.prepared((setup) => commands.writeLines(value, setup)));
        return output.line(`${this.routine ? 'return' : 'exit'} ${code}`);
      }
      case 'yield':
        return output.line(writeLine(this.prepared((setup) => values.word(step.value, setup))));
      case 'break':
      case 'continue':
        return output.line(step.kind);
      case 'assert':
        return this.assertion(step);
      case 'sh':
        return this.shBlock(step);
      case 'use':
        return this.imports(step);
      case 'function':
        return this.define(step.routine);
      case 'sequence':
        return this.steps(step.body);
    }
  }

  private imports({ imports }: StepOf<'use'>): void {
    const { mocks } = this.unit;
    const real = imports.filter(({ name, program }) => !mocks.has(name) && !mocks.has(program));
    if (real.length === 0) return;
    this.output.scaffold(this.values.support('need', ...real.map(({ program }) => spellText(program))));
  }

  private assign({ variable, value, declares, handler }: StepOf<'assign'>): void {
    const name = this.unit.names.of(variable);
    const exports = declares && variable.exported;
    if (!value) return this.output.line(`export ${name}`);
    const text = assignment(
      name,
      this.prepared((setup) => this.values.word(value, setup)),
    );
    // `export NAME=$(…)` would hide the call's code.
    if (exports && handler) this.output.line(`export ${name}`);
    this.guarded(text, handler);
    if (exports && !handler) this.output.line(`export ${name}`);
  }

  private guarded(command: string, handler: Handler | undefined): void {
    if (!handler) return this.output.line(command);
    this.output.line(`${command} || {`);
    this.body(handler.body, ...(handler.variable ? [`${this.unit.names.of(handler.variable)}=$?`] : []));
    this.output.scaffold('}');
  }

  /** For a condition whose setup has to run each time that it is reached. */
  private header(keyword: string, condition: Command, opener: string): void {
    const setup: Setup = [];
    const test = this.commands.text(condition, setup);
    if (setup.length === 0) return this.output.line(`${keyword} ${test}; ${opener}`);
    this.output.line(keyword);
    this.body([], ...setup, test);
    this.output.scaffold(opener);
  }

  private conditional({ branches, otherwise }: StepOf<'if'>): void {
    const { output } = this;
    branches.forEach(({ condition, span, body }, index) => {
      this.temporaries.during(() => {
        if (index > 0) this.from(span, () => this.header('elif', condition, 'then'));
        else output.line(`if ${this.prepared((setup) => this.commands.text(condition, setup))}; then`);
      });
      this.body(body);
    });
    if (otherwise) {
      output.scaffold('else');
      this.body(otherwise);
    }
    output.scaffold('fi');
  }

  /** Counts in a temporary, so that the body may assign to the variable and `continue` still steps. */
  private rangeLoop({ variable, bounds, body }: StepOf<'range'>): void {
    const { values, output } = this;
    const [counter, last, step] = this.prepared((setup) => {
      const fixed = (expression: string): string =>
        /^-?\d+$|^_\d+$/.test(expression) ? expression : values.save(arithmeticWord(expression), setup);
      return [
        values.save(arithmeticWord(values.integer(bounds[0], setup)), setup),
        fixed(values.integer(bounds[1], setup)),
        bounds.length > 2 ? fixed(values.nonZero(bounds[2], 'the step of a range is zero', setup)) : '1',
      ];
    });
    const test = isPlainInteger(step)
      ? `[ "$${counter}" ${step.startsWith('-') ? '-ge' : '-le'} ${spell(arithmeticWord(last))} ]`
      : `[ "$((${step} > 0 ? ${counter} <= ${last} : ${counter} >= ${last}))" -eq 1 ]`;
    output.line(`while ${test}; do`);
    this.body(body, `${this.unit.names.of(variable)}=$${counter}`, `${counter}=$((${counter} + ${step}))`);
    output.scaffold('done');
  }

  private linesLoop({ variable, text, body }: StepOf<'lines'>): void {
    const { values, output } = this;
    const saved = this.prepared((setup) => values.save(values.word(text, setup), setup));
    const read = `IFS= read -r ${this.unit.names.of(variable)} <&${LINES_DESCRIPTOR}`;
    output.line(`while [ -n "$${saved}" ] && ${read}; do`);
    this.body(body);
    output.scaffold(`done ${LINES_DESCRIPTOR}<<EOF`);
    output.verbatim(`\${${saved}%$${values.support('newline')}}\nEOF`);
  }

  private caseCommand({ subject, arms, closingComments }: StepOf<'switch'>): void {
    const { output, values } = this;
    const spellPattern = (pattern: Pattern): string =>
      pattern.kind === 'glob' ? spellGlob(pattern.text) : doubleQuoted(values.word(pattern, []));
    output.line(`case ${doubleQuoted(this.prepared((setup) => values.word(subject, setup)))} in`);
    output.indented(() => {
      for (const { comments, patterns, body } of arms) {
        for (const comment of comments) output.comment(comment);
        output.scaffold(`${patterns.map(spellPattern).join(' | ')})`);
        output.indented(() => {
          this.steps(body);
          output.scaffold(';;');
        });
      }
      for (const comment of closingComments) output.comment(comment);
    }, true);
    output.scaffold('esac');
  }

  private assertion({ condition, message, line }: StepOf<'assert'>): void {
    const { output, values } = this;
    output.line(`${this.prepared((setup) => this.commands.text(condition, setup))} || {`);
    output.indented(() => {
      const text = spell(this.prepared((setup) => values.word(message, setup)));
      output.line(values.support('report', String(line), text));
      // A mock may be running in a subshell, from which `exit` would not reach the test.
      if (this.routine) output.line('kill $$');
      output.line('exit 1');
    });
    output.scaffold('}');
  }

  private shBlock({ code, span }: StepOf<'sh'>): void {
    const { output } = this;
    if (scanShBlock(`{${code}}`, 0).blanksMatter) {
      return output.verbatim(code.replace(/^[ \t]*\n/, '').replace(/\n[ \t]*$/, ''), span);
    }
    const [first, ...rest] = code.split('\n');
    const margins = rest.filter((line) => line.trim() !== '').map((line) => line.search(/[^ \t]/));
    const margin = margins.reduce((least, width) => Math.min(least, width), Infinity);
    let offset = span.end - code.length - 1;
    [first, ...rest].forEach((line, index) => {
      const text = (index === 0 ? line.trimStart() : line.slice(margin)).replace(/(?<![\\ \t])[ \t]+$/, '');
      const origin = { start: offset, end: offset + line.length };
      offset += line.length + 1;
      if (text.trimStart().startsWith('#')) output.comment(text);
      else if (text.trim() !== '') this.from(origin, () => output.line(text));
      else if (index > 0 && index < rest.length) output.blank();
    });
  }
}
