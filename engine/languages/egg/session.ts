// Egg at a prompt. Each input is compiled against the names that the earlier ones declared.
import type { Process } from '../../kernel/process.ts';
import { SIGHUP, SIGINT } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Fiber } from '../../runtime/fiber.ts';
import { call, type Task } from '../../runtime/functions.ts';
import { runAsInput } from '../../runtime/lifetime.ts';
import type { Value } from '../../runtime/values.ts';
import type { Analysis } from '../../syntax/editing.ts';
import { Source } from '../../syntax/span.ts';
import type { CompletionContext, Session, SessionOptions } from '../language.ts';
import { analyze, complete } from './editor/editor.ts';
import { COMPILE_ERROR, Loader } from './loader.ts';
import { Scope } from './lowering/scope.ts';
import { OWN_COMMANDS } from './running/own-commands.ts';
import { takeUnhandled, waitForPromises } from './running/promises.ts';
import { ScriptState } from './running/state.ts';
import { cancelPromises, compileOrComplain } from './script.ts';
import { renderUncaught } from './values/errors.ts';

export class EggSession implements Session {
  exited = false;
  private readonly process: Process;
  private readonly state: ScriptState;
  private readonly fiber: Fiber;
  private readonly loader: Loader;
  private scope = new Scope();

  constructor(process: Process, { interactive }: SessionOptions) {
    this.process = process;
    this.state = new ScriptState(process, [], interactive);
    this.fiber = new Fiber(process, this.state);
    this.loader = new Loader(process);
    if (interactive) process.signals.set(SIGINT, 'catch');
  }

  *evaluate(source: Source): Syscall<number> {
    const { process } = this;
    const module = yield* compileOrComplain(process, this.loader, source, { scope: this.scope.successor() });
    if (!module) return COMPILE_ERROR;
    function* input(run: Value): Task<number> {
      yield* call(run, []);
      return 0;
    }
    const { status, error, exited } = yield* runAsInput(this.fiber, input(module.run));
    if (error) yield* process.write(2, renderUncaught(error, source));
    this.exited = exited;
    this.scope = module.scope.successor();
    this.state.releaseJobs();
    return status;
  }

  *prompt(kind: 'first' | 'continued'): Syscall<undefined> {
    if (kind === 'first') yield* this.process.write(2, this.failures() + this.state.jobs.takeNotices());
    return undefined;
  }

  /** Leaving a prompt cancels its jobs. Inputs that came from elsewhere are a script, which waits for them. */
  *close(status: number): Syscall<number> {
    if (this.state.isInteractive)
      for (const job of this.state.jobs.jobs) if (job.state === 'stopped') job.signal(SIGHUP);
    yield* (this.state.isInteractive ? cancelPromises : waitForPromises)(this.state);
    const failures = this.failures();
    yield* this.process.write(2, failures);
    return status || Number(failures !== '' && !this.state.isInteractive);
  }

  commandNames(): string[] {
    return [...OWN_COMMANDS.keys()];
  }

  analyze(text: string): Analysis {
    return analyze(text, this.scope.successor());
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    return complete(text, offset, this.scope, this.state.jobs.jobs);
  }

  private failures(): string {
    return takeUnhandled(this.state)
      .map((error) => renderUncaught(error, new Source('egg', '')))
      .join('');
  }
}
