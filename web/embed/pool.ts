// What the element and the parts that it loads later know of each other.
import type { Task, TaskResult, TerminalSize } from 'tidepool-sh';
import type { View } from './view.ts';

export interface Pool extends HTMLElement {
  readonly view: View;
  readonly script: string;
  /** Ends what it was running. The signal is aborted by Stop, Reset or the next run. */
  begin(): AbortSignal;
  started(): void;
  finished(signal: AbortSignal, result: TaskResult): void;
}

export interface EmbeddedTerminal {
  readonly size: TerminalSize;
  /** Gets the keys and the changes of size. */
  task: Task | undefined;
  write(data: Uint8Array | string): Promise<void>;
  /** Moves to the start of an empty line. */
  settle(): Promise<void>;
}

export interface Runtime {
  runPool(pool: Pool, signal: AbortSignal, loaders: Loaders): Promise<TaskResult>;
  /** The fragment of a playground link. */
  linkTo(pool: Pool): Promise<string>;
}

/** How to fetch the rest, which differs between the script tag and a bundler. */
export interface Loaders {
  runtime(): Promise<Runtime>;
  terminal(): Promise<{ openTerminal(view: View): EmbeddedTerminal }>;
  /** The address of the playground, where it is known. */
  readonly playground?: string;
}
