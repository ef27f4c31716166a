// The one interface between a language and the rest of Tidepool.
import type { Process } from '../kernel/process.ts';
import type { Syscall } from '../kernel/wait.ts';
import type { DebugHook } from '../runtime/debug.ts';
import type { Analysis, Completion, Hover } from '../syntax/editing.ts';
import type { Source, Span } from '../syntax/span.ts';

export interface Script {
  readonly source: Source;
  /** The file that it was read from, if any. */
  readonly path?: string;
  readonly args: readonly string[];
  /** Present only under the debugger. */
  readonly debug?: DebugHook;
}

/** What stands at the cursor. The shared completer adds commands, options and paths from this. */
export interface CompletionContext {
  /** The text that a completion replaces. */
  readonly span: Span;
  /** What only the language knows: variables, members, keywords, builtins, jobs. The completer filters them. */
  readonly items: readonly Completion[];
  /** Inside a command: its words so far without their quoting, the last being the one at the cursor. */
  readonly words?: readonly string[];
}

/** An interpreter that keeps its state from one input to the next, in the process that opened it. */
export interface Session {
  /** Runs one complete input, prints its errors, and gives its status. Ctrl-C ends only this input. */
  evaluate(source: Source): Syscall<number>;
  /** True once an input has asked to leave. */
  readonly exited: boolean;
  /** Runs what the language runs at its end, such as exit traps, and gives the final status. */
  close(status: number): Syscall<number>;
  /** Called before each prompt; may print job notices. Gives the user's own prompt text, if they set one. */
  prompt?(kind: 'first' | 'continued', historyNumber: number): Syscall<string | undefined>;
  /** The user gave up a line with Ctrl-C. */
  lineCancelled?(): Syscall<void>;
  /** The user pressed Ctrl-D at an empty prompt. False keeps the session, which has said why. */
  mayLeave?(): Syscall<boolean>;
  /** The names that run as commands without being on PATH: builtins, functions, aliases. */
  commandNames(): Iterable<string>;
  /** Stand in for the language's own, knowing what earlier inputs defined. */
  analyze?(text: string): Analysis;
  complete?(text: string, offset: number): Syscall<CompletionContext | undefined>;
}

export interface SessionOptions {
  /** At a prompt: load the user's start-up file, control jobs, suggest names. */
  readonly interactive: boolean;
}

/** What a language's command gets from the layers above it. */
export interface CommandContext {
  /** Reads and evaluates lines from the terminal until the session ends, closes it and gives its status. */
  interact(session: Session): Syscall<number>;
}

export interface Language {
  /** Never throws, whatever the text. */
  analyze(text: string): Analysis;
  complete(text: string, offset: number): CompletionContext | undefined;
  /** Help for the language's own names. Commands and their options are looked up by the caller. */
  hover?(text: string, offset: number): Hover | undefined;
  /** Spells any text as exactly one argument of a command. */
  quote(word: string): string;
  /** The text with each secret replaced by a mask, for history and links. */
  maskSecrets?(text: string): string;
  /** For a language that compiles to sh: the generated script, unless the text has errors. */
  translate?(source: Source): string | undefined;

  /** Runs a script in `process`, prints its errors, and gives its status. */
  run(process: Process, script: Script): Syscall<number>;
  openSession(process: Process, options: SessionOptions): Syscall<Session>;
  /**
   * The language as a command, where it takes more than `FILE ARGS` and `-c SOURCE`.
   * `runCommandLine` handles those two, and can serve as the rest of this one.
   */
  main?(process: Process, context: CommandContext): Syscall<number>;
}
