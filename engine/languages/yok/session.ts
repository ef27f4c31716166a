// A prompt: each input is checked against what the earlier ones declared, and runs in one lasting sh.
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import type { Analysis } from '../../syntax/editing.ts';
import { Source } from '../../syntax/span.ts';
import type { CompletionContext, Session, SessionOptions } from '../language.ts';
import type { Declarations } from './check/context.ts';
import { examine } from './compile.ts';
import { analyze, complete } from './editor.ts';
import { emitInput, Naming } from './emit/script.ts';
import { builtName, CANNOT_LOAD, COMPILE_ERROR, loadSh, report } from './running.ts';

class YokSession implements Session {
  private readonly process: Process;
  /** Missing if sh could not be loaded. */
  private readonly sh: Session | undefined;
  private readonly naming = new Naming(true);
  private declarations: Declarations | undefined;

  constructor(process: Process, sh: Session | undefined) {
    this.process = process;
    this.sh = sh;
  }

  get exited(): boolean {
    return this.sh?.exited ?? true;
  }

  *evaluate(source: Source): Syscall<number> {
    if (!this.sh) return CANNOT_LOAD;
    const { program, diagnostics, declarations } = examine(source, this.declarations);
    if (diagnostics.length > 0) {
      yield* report(this.process, source, diagnostics);
      return COMPILE_ERROR;
    }
    this.declarations = declarations;
    const { text } = emitInput(program, source.name, this.naming.add(program));
    return yield* this.sh.evaluate(new Source(builtName(source.name), text));
  }

  *close(status: number): Syscall<number> {
    return this.sh ? yield* this.sh.close(status) : CANNOT_LOAD;
  }

  commandNames(): Iterable<string> {
    return this.sh?.commandNames() ?? [];
  }

  analyze(text: string): Analysis {
    return analyze(text, this.declarations);
  }

  *complete(text: string, offset: number): Syscall<CompletionContext | undefined> {
    return complete(text, offset, this.declarations);
  }
}

export function* openSession(process: Process, options: SessionOptions): Syscall<Session> {
  const sh = yield* loadSh(process);
  return new YokSession(process, sh && (yield* sh.openSession(process, options)));
}
