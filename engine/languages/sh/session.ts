// A shell that outlives its inputs: at a prompt, or under the examples of a page.
import type { Process } from '../../kernel/process.ts';
import { SIGINT } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Source } from '../../syntax/span.ts';
import type { CompletionContext, Session, SessionOptions } from '../language.ts';
import { DEFAULT_PROMPTS, environmentOf } from './exec/environment.ts';
import { runSource, runText } from './exec/script.ts';
import { handleSignals, runExitTrap, survivePromptSignals } from './exec/traps.ts';
import { expandPrompt } from './expand/words.ts';
import { getScalar, getValue, itemsOf } from './state/access.ts';
import { ExitRequest, INTERRUPTED, ShellError } from './state/errors.ts';
import type { Shell } from './state/shell.ts';
import { drive, finished } from './state/step.ts';
import { createShell, runIfPresent } from './startup.ts';

class ShellSession implements Session {
  private readonly shell: Shell;
  private ending: ExitRequest | undefined;

  constructor(shell: Shell) {
    this.shell = shell;
  }

  get exited(): boolean {
    return this.ending !== undefined;
  }

  *evaluate(source: Source): Syscall<number> {
    const { shell } = this;
    shell.process.signals.take(SIGINT);
    yield* this.guarded(function* () {
      yield* handleSignals(shell);
      shell.status = yield* runSource(shell, source);
    });
    return shell.status;
  }

  *close(status: number): Syscall<number> {
    const final = yield* drive(runExitTrap(this.shell, this.ending?.status ?? status));
    yield* this.shell.flushBacklog();
    return final;
  }

  *prompt(kind: 'first' | 'continued'): Syscall<string | undefined> {
    const { shell } = this;
    const { status } = shell;
    let text: string | undefined;
    yield* this.guarded(function* () {
      if (kind === 'first') {
        shell.report(shell.jobs.takeNotices());
        for (const command of itemsOf(getValue(shell, 'PROMPT_COMMAND'))) yield* runText(shell, command);
        shell.status = status;
      }
      const name = kind === 'first' ? 'PS1' : 'PS2';
      const written = getScalar(shell, name);
      if (written === DEFAULT_PROMPTS.get(name)) return;
      text = written && (yield* finished(expandPrompt(shell, written)));
    });
    if (!this.exited) shell.status = status;
    return text;
  }

  commandNames(): Iterable<string> {
    const { effects, functions, aliases } = this.shell;
    return [...effects.builtins.keys(), ...functions.all.keys(), ...aliases.all.keys()];
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    const { shell } = this;
    const { status } = shell;
    const module = yield* shell.process.settle(import('./editor/live-completion.ts').catch(() => undefined));
    let context: CompletionContext | undefined;
    yield* this.guarded(function* () {
      context = module && (yield* module.completeInShell(shell, text, offset));
    });
    shell.status = status;
    return context;
  }

  /** Only `exit` and `set -e` end the session. Any other failure, and Ctrl-C, ends just `body`. */
  *guarded(body: () => Syscall<unknown>): Syscall<void> {
    const { shell } = this;
    try {
      yield* drive(body());
    } catch (error) {
      if (error instanceof ShellError) shell.reportOnce(error);
      else if (!(error instanceof ExitRequest)) throw error;
      else if (error !== INTERRUPTED) this.ending = error;
      shell.status = error instanceof ExitRequest ? error.status : 1;
      shell.conditionDepth = shell.loopDepth = 0;
      shell.jump = undefined;
    }
    yield* shell.flushBacklog();
    // The prompt finds commands, and home, in the process's environment.
    shell.process.env = environmentOf(shell);
  }
}

export function homeFile(shell: Shell, name: string): string {
  return `${getScalar(shell, 'HOME') ?? ''}/${name}`;
}

export function* startSession(shell: Shell, startUpFile: string | undefined): Syscall<Session> {
  const { process, origin } = shell;
  const monitor = origin.interactive && process.terminalAt(0) !== undefined;
  shell.options = {
    ...shell.options,
    expand_aliases: true,
    monitor,
    emacs: origin.interactive,
    history: origin.interactive,
  };
  survivePromptSignals(shell);
  const session = new ShellSession(shell);
  yield* session.guarded(() => runIfPresent(shell, startUpFile));
  return session;
}

export function openSession(process: Process, { interactive }: SessionOptions): Syscall<Session> {
  const shell = createShell(process, new Source(process.name, ''), {
    mode: 's',
    interactive,
    isSession: true,
  });
  return startSession(shell, interactive ? homeFile(shell, '.bashrc') : undefined);
}
