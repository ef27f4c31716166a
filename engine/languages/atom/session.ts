// Inputs that share one scope. At a prompt, the user's `prompt`, `incomplete-prompt` and `report` are called.
import type { Process } from '../../kernel/process.ts';
import { SIGINT, SIGQUIT, SIGTSTP } from '../../kernel/signals.ts';
import type { Syscall } from '../../kernel/wait.ts';
import type { Value } from '../../runtime/values.ts';
import type { Analysis } from '../../syntax/editing.ts';
import { Source } from '../../syntax/span.ts';
import { readScript } from '../command-line.ts';
import type { CompletionContext, Session, SessionOptions } from '../language.ts';
import { analyze, complete } from './editor.ts';
import { LIBRARY, preludeOf } from './library/library.ts';
import type { Instruction } from './machine/functions.ts';
import { Machine } from './machine/machine.ts';
import { explain, type Outcome, runCode, runSource } from './running.ts';
import { plainText } from './values/text.ts';
import { ErrorValue, Path, spellingOf } from './values/values.ts';

class AtomSession implements Session {
  private readonly machine: Machine;
  private readonly interactive: boolean;
  private exitStatus: number | undefined;

  constructor(process: Process, interactive: boolean) {
    this.machine = new Machine(process);
    this.interactive = interactive;
  }

  get exited(): boolean {
    return this.exitStatus !== undefined;
  }

  *loadPrelude(): Syscall<void> {
    const { machine } = this;
    const path = preludeOf(machine).text;
    if (!machine.process.files.kindOf(path)) return;
    const source = yield* readScript(machine.process, path);
    if (typeof source !== 'number') yield* this.conclude(source, yield* runSource(machine, source));
  }

  *evaluate(source: Source): Syscall<number> {
    const outcome = yield* runSource(this.machine, source);
    const reported = this.interactive ? reportedValue(outcome) : undefined;
    if (reported === undefined) yield* this.conclude(source, outcome);
    else yield* this.callHook('report', reported);
    // The prompt shows a failed command's status, though to Atom that is just a value.
    const isStatus = this.interactive && outcome.kind === 'value' && outcome.ranCommand;
    if (isStatus && typeof reported === 'number' && reported > 0 && reported < 256) return reported;
    return this.exitStatus ?? outcome.status;
  }

  *close(status: number): Syscall<number> {
    return this.exitStatus ?? status;
  }

  *prompt(kind: 'first' | 'continued'): Syscall<string | undefined> {
    const { cwd, limits, process } = this.machine;
    const name = kind === 'first' ? 'prompt' : 'incomplete-prompt';
    const text = yield* this.callHook(name, cwd.value ?? new Path(process.files.cwd), (value) =>
      plainText(value, limits),
    );
    return typeof text === 'string' ? text : undefined;
  }

  commandNames(): Iterable<string> {
    return [];
  }

  analyze(text: string): Analysis {
    return analyze(text, this.machine.scopes.bindings());
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    return complete(text, offset, this.machine.scopes.bindings());
  }

  /** Undefined if the call fails. `convert` runs in the machine, where passing a limit is a plain error. */
  private *callHook(
    name: string,
    argument: Value,
    convert = (value: Value): Value => value,
  ): Syscall<Value | undefined> {
    const { machine } = this;
    const hook = machine.scopes.bindings().get(name) ?? LIBRARY.get(name)?.shape ?? null;
    const source = new Source('prompt', `${name}(…)`);
    const instructions: Instruction[] = [
      () => machine.call(hook, [argument]),
      () => machine.stack.push(convert(machine.pop())),
      () => machine.leave(),
    ];
    const spans = instructions.map(() => ({ start: 0, end: source.text.length }));
    const outcome = yield* runCode(machine, { source, name: '', instructions, spans });
    yield* this.conclude(source, outcome);
    return outcome.kind === 'value' ? outcome.value : undefined;
  }

  private *conclude(source: Source, outcome: Outcome): Syscall<void> {
    const { process, cwd } = this.machine;
    if (outcome.kind === 'exit') this.exitStatus = outcome.status;
    yield* explain(process, source, outcome);
    // Completion and history go by the process's folder. A CWD that names none is reported when it is used.
    const folder = spellingOf(cwd.value ?? null);
    if (folder?.startsWith('/')) process.files.changeDirectory(folder);
  }
}

function reportedValue(outcome: Outcome): Value | undefined {
  if (outcome.kind === 'value') return outcome.value;
  if (outcome.kind !== 'error' && outcome.kind !== 'syntax error') return undefined;
  const { message, hint } = outcome.kind === 'error' ? outcome.error : outcome.diagnostic;
  return new ErrorValue(hint ? `${message} (${hint})` : message, outcome.kind === 'syntax error');
}

export function* openSession(process: Process, { interactive }: SessionOptions): Syscall<Session> {
  const session = new AtomSession(process, interactive);
  process.signals.set(SIGINT, 'catch');
  if (!interactive) return session;
  process.signals.set(SIGQUIT, 'catch');
  // Atom has no job control, so nothing could bring a stopped program back.
  process.signals.set(SIGTSTP, 'ignore');
  yield* session.loadPrelude();
  return session;
}
