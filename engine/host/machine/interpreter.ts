// A process that evaluates the host's inputs one after another, keeping its interpreter's state.
import type { Program } from '../../kernel/exec.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGINT } from '../../kernel/signals.ts';
import { type Syscall, WaitQueue } from '../../kernel/wait.ts';
import type { LanguageEntry } from '../../languages/registry.ts';
import type { Source } from '../../syntax/span.ts';
import { CANNOT_LOAD, loadLanguage } from './scripts.ts';
import type { Streams } from './streams.ts';

interface Input {
  readonly source: Source;
  status?: number;
}

export class Interpreter {
  readonly process: Process;
  /** Kept from input to input, so that redirections and background jobs keep their meaning. */
  streams: Streams | undefined;
  private readonly submitted = new WaitQueue();
  private next: Input | undefined;

  constructor(entry: LanguageEntry, start: (program: Program) => Process) {
    this.process = start((process) => this.serve(process, entry));
  }

  /** Gives a function that tells the input's status once it has one. */
  submit(source: Source): () => number | undefined {
    const input: Input = { source };
    this.next = input;
    this.submitted.wakeAll();
    return () => input.status;
  }

  private *serve(process: Process, entry: LanguageEntry): Syscall<number> {
    const language = yield* loadLanguage(process, entry);
    if (!language) return CANNOT_LOAD;
    const session = yield* language.openSession(process, { interactive: false });
    for (;;) {
      while (!this.next) yield this.submitted;
      const input = this.next;
      this.next = undefined;
      process.signals.take(SIGINT);
      const status = yield* session.evaluate(input.source);
      if (session.exited) return yield* session.close(status);
      input.status = status;
    }
  }
}
