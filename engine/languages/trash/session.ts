// Scripts, and the prompt.
import type { Process } from '../../kernel/process.ts';
import { SIGHUP, SIGINT, SIGQUIT, SIGTERM } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { compile } from '../../runtime/compiler.ts';
import { renderError, ScriptError } from '../../runtime/errors.ts';
import { Fiber } from '../../runtime/fiber.ts';
import { call, Callable, type Closure, type Task } from '../../runtime/functions.ts';
import { runAsInput, runAsProcess } from '../../runtime/lifetime.ts';
import { signalFamily } from '../../runtime/pipeline.ts';
import type { Analysis } from '../../syntax/editing.ts';
import type { Source } from '../../syntax/span.ts';
import { compileParsed, SYNTAX_ERROR } from '../compiling.ts';
import type { CompletionContext, Script, Session, SessionOptions } from '../language.ts';
import { analyze, complete, type Names } from './editor.ts';
import { Lowering } from './lowering/lowering.ts';
import { lowerBlock } from './lowering/statements.ts';
import { BUILTINS } from './running/builtins.ts';
import { ScriptState, Shell, shellOf } from './running/shell.ts';
import { parse } from './syntax/statements.ts';

function compileSource(fiber: Fiber, source: Source): Syscall<Closure | undefined> {
  const { scope } = shellOf(fiber).script;
  const { statements, diagnostics } = parse(source.text, scope);
  const options = { debug: fiber.debug !== undefined, globals: [...scope.variables.values()] };
  return compileParsed(fiber.process, source, diagnostics, () =>
    compile(lowerBlock(new Lowering(source), statements), source, options),
  );
}

function* perform(fiber: Fiber, program: Closure): Task<number> {
  yield* call(program, []);
  return shellOf(fiber).status;
}

function signalJobs({ jobs }: ScriptState, signal: number): void {
  for (const process of jobs.jobs.flatMap(({ processes }) => processes)) signalFamily(process, signal);
}

export function* runScript(process: Process, { source, args, debug }: Script): Syscall<number> {
  const script = new ScriptState(process, source.name, args);
  const fiber = new Fiber(process, new Shell(script, process), debug);
  const program = yield* compileSource(fiber, source);
  if (!program) return SYNTAX_ERROR;
  return yield* runAsProcess(fiber, perform(fiber, program), function* (thrown) {
    if (!(thrown instanceof ScriptError)) return;
    yield* process.write(2, renderError(thrown, source));
    // The script will never get to the statement that was to end them.
    signalJobs(script, SIGTERM);
  });
}

export class TrashSession implements Session {
  exited = false;
  private readonly script: ScriptState;
  private readonly fiber: Fiber;

  constructor(process: Process, { interactive }: SessionOptions) {
    this.script = new ScriptState(process, 'trash', [], interactive);
    this.fiber = new Fiber(process, new Shell(this.script, process));
    if (interactive) for (const signal of [SIGINT, SIGQUIT]) process.signals.set(signal, 'catch');
  }

  *evaluate(source: Source): Syscall<number> {
    const { fiber } = this;
    const program = yield* compileSource(fiber, source);
    const end = program && (yield* runAsInput(fiber, perform(fiber, program)));
    if (end?.error) yield* fiber.process.write(2, renderError(end.error, source));
    this.exited = end?.exited ?? false;
    const status = end?.status ?? SYNTAX_ERROR;
    shellOf(fiber).finish(status);
    return status;
  }

  *prompt(kind: 'first' | 'continued'): Syscall<undefined> {
    if (kind === 'first') yield* this.fiber.process.write(2, this.script.jobs.takeNotices());
    return undefined;
  }

  *close(status: number): Syscall<number> {
    if (this.script.isInteractive) signalJobs(this.script, SIGHUP);
    return status;
  }

  commandNames(): Iterable<string> {
    return BUILTINS.keys();
  }

  analyze(text: string): Analysis {
    return analyze(text, this.names());
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    return complete(text, offset, this.names(), this.script.jobs.jobs);
  }

  private names(): Names {
    const variables = [...this.script.scope.variables.values()].filter(
      ({ cell }) => cell?.value !== undefined,
    );
    return new Map(
      variables.map(({ name, cell }) => [name, cell?.value instanceof Callable ? 'function' : 'variable']),
    );
  }
}
