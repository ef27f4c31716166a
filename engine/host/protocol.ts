// The messages between a sandbox (client/) and the machine that serves it (machine/), wherever that runs.
import type { FileChange } from '../fs/entries.ts';
import type { JournalRecord } from '../fs/journal.ts';
import type { Limits } from '../kernel/limits.ts';
import type { OutputChunk } from '../kernel/outlet.ts';
import type { JobPicture } from '../kernel/picture.ts';
import type { HistoryEntry } from '../repl/history-entry.ts';
import type { DebugPause } from '../runtime/debug.ts';
import type { DebugStep, EditorServices, LanguageName, TerminalSize } from './api.ts';

export const HOME = '/home/user';

export interface BootOptions {
  readonly env: Readonly<Record<string, string>>;
  readonly limits: Limits;
  /** True in a worker, which the client may have to replace: the journal is then sent without being asked for. */
  readonly replaceable: boolean;
}

export interface FileWrite {
  readonly path: string;
  readonly content: Uint8Array;
  readonly mode?: number;
}

export interface TaskSpec {
  readonly lang: LanguageName;
  /** Undefined for a prompt. */
  readonly source?: string;
  readonly name?: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** The session that evaluates it, or whose files a prompt uses. */
  readonly session?: number;
  readonly isolated?: boolean;
  readonly files?: readonly FileWrite[];
  readonly terminal?: TerminalSize;
  /** Present under the debugger. */
  readonly breakpoints?: readonly number[];
  readonly observe?: boolean;
  readonly slow?: boolean;
  readonly hasEditor?: boolean;
}

export type TaskControl =
  | { readonly type: 'input'; readonly bytes: Uint8Array }
  | { readonly type: 'endInput' }
  | { readonly type: 'acknowledge'; readonly count: number }
  | { readonly type: 'resize'; readonly size: TerminalSize }
  | { readonly type: 'kill'; readonly pid: number; readonly signal: string }
  | { readonly type: 'stop' }
  | { readonly type: 'resume'; readonly step: DebugStep }
  | { readonly type: 'breakpoints'; readonly lines: readonly number[] }
  | { readonly type: 'slow'; readonly slow: boolean };

export type TaskEvent =
  | { readonly type: 'output'; readonly chunks: readonly OutputChunk[] }
  | { readonly type: 'inputWanted' }
  | { readonly type: 'pause'; readonly pause: DebugPause }
  | { readonly type: 'picture'; readonly picture: JobPicture }
  | { readonly type: 'edit'; readonly path: string }
  | { readonly type: 'finished'; readonly exitCode: number };

/** Calls that get a reply. Changes to files are in the journal before it. */
export interface Calls extends EditorServices {
  writeFiles(files: readonly FileWrite[]): void;
  applyChanges(changes: readonly FileChange[]): void;
  readFile(path: string): Uint8Array;
  makeDirectory(path: string): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
  /** Sends the journal now, and with `always` from now on. */
  sendJournal(always: boolean): void;
  addHistory(entries: readonly HistoryEntry[]): void;
  removeHistory(ids: readonly string[]): void;
  closeSession(session: number): void;
  /** Shows that the machine still answers. */
  ping(): void;
  shutDown(): Promise<void>;
}

export type Request =
  | {
      readonly type: 'call';
      readonly id: number;
      readonly method: keyof Calls;
      readonly args: readonly unknown[];
    }
  | { readonly type: 'start'; readonly task: number; readonly spec: TaskSpec }
  | { readonly type: 'control'; readonly task: number; readonly control: TaskControl };

export type Notice =
  | { readonly type: 'reply'; readonly id: number; readonly value: unknown }
  | { readonly type: 'refusal'; readonly id: number; readonly message: string; readonly code?: string }
  | { readonly type: 'task'; readonly task: number; readonly event: TaskEvent }
  | { readonly type: 'journal'; readonly records: readonly JournalRecord[] }
  | { readonly type: 'history'; readonly entries: readonly HistoryEntry[] }
  | { readonly type: 'erased'; readonly ids: readonly string[] };

/** What the engine's entry chunk exports. `bootMachine` gives the function that takes requests. */
export interface EngineEntry {
  bootMachine(
    options: BootOptions,
    readAsset: (name: string) => Promise<Uint8Array>,
    notify: (notice: Notice) => void,
  ): (request: Request) => void;
}

/** A worker says `hello`, gets this, and answers `ready` or `failed`. Requests and notices follow. */
export interface WorkerBoot {
  readonly assets: Readonly<Record<string, string>>;
  readonly options: BootOptions;
}

export type WorkerStatus =
  | { readonly type: 'hello' }
  | { readonly type: 'ready' }
  | { readonly type: 'failed'; readonly message: string };
