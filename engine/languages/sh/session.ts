// A shell that outlives its inputs: at a prompt, or under the examples of a page.
import type { Process } from '../../kernel/process.ts';
import { SIGINT } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import { Source } from '../../syntax/span.ts';
import type { CompletionContext, Session, SessionOptions } from '../language.ts';
import { DEFAULT_PROMPTS, environmentOf } from './exec/environment.ts';
import { runSource, runText } from './exec/script.ts';
import { warnOfJobs } from './exec/subshell.ts';
import { handleSignals, runExitTrap, runTrap, survivePromptSignals } from './exec/traps.ts';
import { expandPrompt } from './expand/words.ts';
import { getScalar, getValue, itemsOf } from './state/access.ts';
import { ExitRequest, INTERRUPTED, ShellError } from './state/errors.ts';
import type { Shell } from './state/shell.ts';
import { drive, finished } from './state/step.ts';
import { createShell, runIfPresent } from './startup.ts';

/** What `set -o ignoreeof`, or an IGNOREEOF that is no number, stands for. */
const USUAL_IGNORED_ENDS = 10;

function ignoredEndsOfInput(shell: Shell): number {
  const count = getScalar(shell, 'IGNOREEOF');
  if (count === undefined) return shell.options.ignoreeof ? USUAL_IGNORED_ENDS : 0;
  return /^\d+$/.test(count) ? Number(count) : USUAL_IGNORED_ENDS;
}

/** The text of a prompt variable, if it is set. Its substitutions leave `$?` alone. */
function* expanded(shell: Shell, name: string): Syscall<string | undefined> {
  const { status } = shell;
  const written = getScalar(shell, name);
  const text = written && (yield* finished(expandPrompt(shell, written)));
  shell.status = status;
  return text;
}

class ShellSession implements Session {
  private readonly shell: Shell;
  private ending: ExitRequest | undefined;
  /** Ctrl-Ds in a row. */
  private endsOfInput = 0;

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
      if (shell.atPrompt) shell.report((yield* expanded(shell, 'PS0')) ?? '');
      shell.status = yield* runSource(shell, source);
    });
    shell.commandNumber++;
    this.endsOfInput = 0;
    return shell.status;
  }

  *lineCancelled(): Syscall<void> {
    const { shell } = this;
    shell.status = INTERRUPTED.status;
    yield* this.guarded(() => runTrap(shell, SIGINT));
  }

  *mayLeave(): Syscall<boolean> {
    const { shell } = this;
    const isIgnored = this.endsOfInput++ < ignoredEndsOfInput(shell);
    if (isIgnored) shell.report('Use "exit" to leave the shell.\n');
    const stays = isIgnored || warnOfJobs(shell);
    yield* shell.flushBacklog();
    return !stays;
  }

  *close(status: number): Syscall<number> {
    const final = yield* drive(runExitTrap(this.shell, this.ending?.status ?? status));
    yield* this.shell.flushBacklog();
    return final;
  }

  *prompt(kind: 'first' | 'continued', historyNumber: number): Syscall<string | undefined> {
    const { shell } = this;
    const { status } = shell;
    let text: string | undefined;
    yield* this.guarded(function* () {
      if (kind === 'first') {
        shell.historyNumber = historyNumber;
        shell.report(shell.jobs.takeNotices());
        for (const command of itemsOf(getValue(shell, 'PROMPT_COMMAND'))) yield* runText(shell, command);
        shell.status = status;
      }
      const name = kind === 'first' ? 'PS1' : 'PS2';
      if (getScalar(shell, name) !== DEFAULT_PROMPTS.get(name)) text = yield* expanded(shell, name);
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
