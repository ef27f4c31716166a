// How an interpreter talks to the debugger. With no hook, an interpreter does none of this work.
import type { Syscall } from '../kernel/wait.ts';
import type { Source, Span } from '../syntax/span.ts';

export interface DebugVariable {
  readonly name: string;
  /** As the language would write it, cut short if it is long. */
  readonly value: string;
}

export interface DebugFrame {
  /** The function's name; the script's name at the top level. */
  readonly name: string;
  readonly line: number;
  readonly variables: readonly DebugVariable[];
}

/** One word of a command as it was written, and the arguments that it became. */
export interface WordExpansion {
  readonly written: string;
  readonly fields: readonly string[];
  /** True where expanding has effects, such as running a command, so `fields` is not known yet. */
  readonly deferred?: boolean;
}

export interface DebugPause {
  /** The statement that is about to run. */
  readonly span: Span;
  readonly line: number;
  /** Innermost first. */
  readonly frames: readonly DebugFrame[];
  /** For sh: the next command, word by word. */
  readonly words?: readonly WordExpansion[];
}

export interface DebugHook {
  /** Asked before each statement. `depth` is the number of calls in progress. */
  shouldPause(source: Source, line: number, depth: number): boolean;
  /** Blocks until the user goes on. */
  pause(state: DebugPause): Syscall<void>;
}
