// Commands, compiled once to closures. Each gives its status at once if nothing in it had to wait (see step.ts).
// Lists and branches are here; they stop early when `shell.jump` is set, and pass the status up unchanged.
import type { Syscall } from '../../../kernel/wait.ts';
import { escapePattern } from '../../../text/pattern.ts';
import { matches } from '../expand/strings.ts';
import type { Expander } from '../expand/values.ts';
import { compileEscaped, compileText } from '../expand/words.ts';
import type { Run, Shell } from '../state/shell.ts';
import { after, finished, later, type Step } from '../state/step.ts';
import type { Command, CommandOf } from '../syntax/ast.ts';
import { printHeading } from '../syntax/print.ts';
import { compileBlock } from './blocks.ts';
import { compileCalculation, compileConditional } from './conditional.ts';
import { compileDefinition } from './functions.ts';
import { announce, arriveAt, attempt, conclude, leaf, runCondition } from './leaf.ts';
import { compileCounted, compileFor, compileWhile } from './loops.ts';
import { compileBackground, compileCoprocess, compilePipeline, compileSubshell } from './pipeline.ts';
import { closingSubstitutions, compileRedirects, settleRedirections, undoRedirections } from './redirect.ts';
import { compileSimple } from './simple.ts';
import { compileTime } from './timing.ts';
import { maskWritten, trace } from './trace.ts';

/** Runs commands in turn. `isWanted` says whether the one at an index runs, given the status so far. */
function sequence(runs: readonly Run[], isWanted?: (index: number, status: number) => boolean): Run {
  function* finish(shell: Shell, pending: Syscall<number>, next: number): Syscall<number> {
    let status = (shell.status = yield* pending);
    for (let index = next; index < runs.length && !shell.jump; index++) {
      if (isWanted && !isWanted(index, status)) continue;
      const step = runs[index](shell);
      shell.status = status = typeof step === 'number' ? step : yield* step;
    }
    return status;
  }
  return (shell) => {
    let status = 0;
    for (let index = 0; index < runs.length && !shell.jump; index++) {
      if (isWanted && !isWanted(index, status)) continue;
      const step = runs[index](shell);
      if (typeof step !== 'number') return finish(shell, step, index + 1);
      shell.status = status = step;
    }
    return status;
  };
}

function compileLogical({ commands, operators }: CommandOf<'logical'>): Run {
  const runs = commands
    .map(compile)
    .map((run, index): Run => (index < operators.length ? (shell) => runCondition(shell, run) : run));
  return sequence(runs, (index, status) => index === 0 || (status === 0) === (operators[index - 1] === '&&'));
}

function compileNot({ body }: CommandOf<'not'>): Run {
  const run = compile(body);
  return (shell) => {
    // As in bash, a `set -e` that is only turned on inside the command does apply there.
    const outer = shell.exemptCommand;
    shell.exemptCommand = body;
    return after(shell.options.errexit ? runCondition(shell, run) : run(shell), (status) => {
      shell.exemptCommand = outer;
      return shell.jump === 'return' ? status : (shell.status = status === 0 ? 1 : 0);
    });
  };
}

function compileIf({ branches, otherwise }: CommandOf<'if'>): Run {
  const tests = branches.map(({ test }) => compile(test));
  const bodies = branches.map(({ body }) => compile(body));
  const fallback: Run = otherwise ? compile(otherwise) : () => 0;
  const choose = (shell: Shell, first: number, known?: number): Step<number> => {
    for (let index = first; index < tests.length; index++) {
      const status = index === first && known !== undefined ? known : runCondition(shell, tests[index]);
      if (typeof status !== 'number') return later(status, (result) => choose(shell, index, result));
      if (shell.jump) return status;
      if (status === 0) return bodies[index](shell);
    }
    return fallback(shell);
  };
  return (shell) => choose(shell, 0);
}

function compileCase(command: CommandOf<'case'>): Run {
  const { clauses } = command;
  const subjectOf = compileText(command.subject.parts);
  const bodies = clauses.map(({ body }) => compile(body));
  const patterns: { readonly clause: number; readonly expand: Expander<string> }[] = clauses.flatMap(
    (each, clause) =>
      each.patterns.map((pattern) => ({ clause, expand: compileEscaped(pattern, escapePattern) })),
  );

  function runClause(shell: Shell, subject: string, index: number): Step<number> {
    const { terminator } = clauses[index];
    if (terminator === ';;' || index + 1 === clauses.length) return bodies[index](shell);
    return after(bodies[index](shell), (status) => {
      if (shell.jump) return status;
      shell.status = status;
      if (terminator === ';&') return runClause(shell, subject, index + 1);
      return search(
        shell,
        subject,
        patterns.findIndex(({ clause }) => clause > index),
        status,
      );
    });
  }

  function search(
    shell: Shell,
    subject: string,
    first: number,
    status: number,
    known?: string,
  ): Step<number> {
    for (let index = first; index < patterns.length; index++) {
      const pattern = index === first && known !== undefined ? known : attempt(shell, patterns[index].expand);
      if (typeof pattern !== 'string')
        return later(pattern, (text) => search(shell, subject, index, status, text));
      if (matches(shell, subject, pattern)) return runClause(shell, subject, patterns[index].clause);
    }
    return status;
  }

  function run(shell: Shell): Step<number> {
    const subject = attempt(shell, subjectOf);
    return typeof subject === 'string'
      ? search(shell, subject, 0, 0)
      : later(subject, (text) => search(shell, text, 0, 0));
  }

  return closingSubstitutions([command.subject], (shell) => {
    if (!arriveAt(shell, command)) return run(shell);
    return later(announce(shell, command), () => {
      if (shell.options.xtrace) trace(shell, maskWritten(printHeading(command)).trimEnd());
      return run(shell);
    });
  });
}

function compileRedirected(command: CommandOf<'redirected'>): Run {
  const redirect = compileRedirects(command.redirects);
  const body = compile(command.body);
  const targets = command.redirects.map(({ target }) => target);
  return closingSubstitutions(targets, function* (shell) {
    const mark = shell.displaced.length;
    shell.line = command.line;
    try {
      if (yield* finished(attempt(shell, redirect))) {
        settleRedirections(shell, command, mark);
        return yield* finished(body(shell));
      }
    } finally {
      undoRedirections(shell, mark);
    }
    return yield* finished(conclude(shell, command, 1));
  });
}

export function compile(command: Command): Run {
  switch (command.type) {
    case 'simple':
      return compileSimple(command);
    case 'list':
      return sequence(command.commands.map(compile));
    case 'logical':
      return compileLogical(command);
    case 'pipeline':
      return compilePipeline(command, compile);
    case 'not':
      return compileNot(command);
    case 'time':
      return compileTime(compile(command.body), command.portable);
    case 'background':
      return compileBackground(command, compile);
    case 'coproc':
      return compileCoprocess(command, compile);
    case 'subshell':
      return compileSubshell(command, compile);
    case 'group':
      return compile(command.body);
    case 'redirected':
      return compileRedirected(command);
    case 'if':
      return compileIf(command);
    case 'while':
    case 'until':
      return compileWhile(command, compile(command.test), compile(command.body));
    case 'for':
    case 'select':
      return compileFor(command, compile(command.body));
    case 'counted':
      return compileCounted(command, compile(command.body));
    case 'case':
      return compileCase(command);
    case 'arithmetic':
      return leaf(command, compileCalculation(command.expression));
    case 'conditional':
      return compileConditional(command);
    case 'function':
      return leaf(command, compileDefinition(command));
    case 'block':
      return compileBlock(command);
  }
}
