// Scripts, and the prompt.
import type { Process } from '../../kernel/process.ts';
import { SIGINT, SIGQUIT, SIGTSTP } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { compile } from '../../runtime/compiler.ts';
import { fail, renderError, ScriptError } from '../../runtime/errors.ts';
import { Fiber, type Semantics } from '../../runtime/fiber.ts';
import { call, Callable, type Closure, type Task, valueOf } from '../../runtime/functions.ts';
import { block } from '../../runtime/ir.ts';
import { runAsInput, runAsProcess } from '../../runtime/lifetime.ts';
import { Cell, List, type Value } from '../../runtime/values.ts';
import type { Source } from '../../syntax/span.ts';
import { compileParsed, SYNTAX_ERROR } from '../compiling.ts';
import type { CompletionContext, Script, Session, SessionOptions } from '../language.ts';
import { complete, SHELL_BUILTINS } from './editor.ts';
import { FUNCTIONS } from './library/globals.ts';
import { print } from './library/system.ts';
import { Lowering, Scope } from './lowering/lowering.ts';
import { lowerBlock, lowerStatements } from './lowering/statements.ts';
import { parse } from './syntax/statements.ts';
import { getElement } from './values/elements.ts';
import { binary } from './values/operators.ts';
import { briefly } from './values/text.ts';
import { describe, kindOf } from './values/values.ts';

const SEMANTICS: Semantics = {
  binary,
  index: getElement,
  isTrue: (value) =>
    fail(
      'type',
      `expected a bool, but this is ${describe(value)}`,
      'compare it with something, as in x != nil',
    ),
  typeName: kindOf,
  inspect: (value) => (value instanceof Callable ? undefined : briefly(value, 500)),
};

/** The builtins are variables like any other, so each script has its own. */
function builtinScope(argv: Value[]): Scope {
  const scope = new Scope();
  for (const [name, value] of [...FUNCTIONS, ['argv', new List(argv)] as const]) {
    scope.variables.set(name, { name, cell: new Cell(value) });
  }
  return scope;
}

function* perform(fiber: Fiber, program: Closure, showsValue = false): Task<number> {
  const value = yield* call(program, []);
  if (showsValue && value !== null) yield* valueOf(print(fiber, [value]));
  return 0;
}

export function* runScript(process: Process, { source, args, debug }: Script): Syscall<number> {
  const { statements, diagnostics } = parse(source.text);
  const lowering = new Lowering(source, builtinScope([source.name, ...args]));
  const program = yield* compileParsed(process, source, diagnostics, () =>
    compile(lowerBlock(lowering, statements), source, { debug: debug !== undefined }),
  );
  if (!program) return SYNTAX_ERROR;
  const fiber = new Fiber(process, SEMANTICS, debug);
  return yield* runAsProcess(fiber, perform(fiber, program), function* (thrown) {
    if (thrown instanceof ScriptError) yield* process.write(2, renderError(thrown, source));
  });
}

/** Each input is a scope inside the earlier ones, so it may declare a name again. */
export class BlueshellSession implements Session {
  exited = false;
  private readonly fiber: Fiber;
  private readonly isInteractive: boolean;
  private readonly earlier = builtinScope(['blueshell']);

  constructor(process: Process, { interactive }: SessionOptions) {
    this.fiber = new Fiber(process, SEMANTICS);
    this.isInteractive = interactive;
    if (!interactive) return;
    process.signals.set(SIGINT, 'catch');
    process.signals.set(SIGQUIT, 'catch');
    // There is no job control, so nothing could bring a stopped program back.
    process.signals.set(SIGTSTP, 'ignore');
  }

  *evaluate(source: Source): Syscall<number> {
    const { fiber } = this;
    const { statements, diagnostics } = parse(source.text);
    const scope = new Scope(this.earlier, true);
    const program = yield* compileParsed(fiber.process, source, diagnostics, () =>
      compile(block(lowerStatements(new Lowering(source, scope), statements)), source),
    );
    if (!program) return SYNTAX_ERROR;
    const showsValue = this.isInteractive && statements.at(-1)?.kind === 'expression';
    const { status, error, exited } = yield* runAsInput(fiber, perform(fiber, program, showsValue));
    if (error) yield* fiber.process.write(2, renderError(error, source));
    for (const [name, variable] of scope.variables) {
      if (variable.cell?.value !== undefined) this.earlier.variables.set(name, variable);
    }
    this.exited = exited;
    return status;
  }

  *close(status: number): Syscall<number> {
    return status;
  }

  commandNames(): Iterable<string> {
    return SHELL_BUILTINS;
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    const values = Array.from(
      this.earlier.variables,
      ([name, { cell }]) => [name, cell?.value ?? null] as const,
    );
    return complete(text, offset, new Map(values));
  }
}
