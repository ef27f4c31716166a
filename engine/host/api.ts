// The types of the public API.
import type { FileChange, FileEntry } from '../fs/entries.ts';
import type { Limits } from '../kernel/limits.ts';
import type { JobPicture } from '../kernel/picture.ts';
import type { HistoryEntry } from '../repl/history-entry.ts';
import type { DebugPause } from '../runtime/debug.ts';
import type { Analysis, Completions, Hover } from '../syntax/editing.ts';

export type LanguageName = 'egg' | 'sh' | 'yok' | 'atom' | 'blueshell' | 'trash';

export interface LanguageInfo {
  readonly name: LanguageName;
  readonly title: string;
  /** With its dot. */
  readonly extension: string;
  readonly lineComment: string;
}

export type FileData = string | Uint8Array;
export type FileInit = FileData | { readonly content: FileData; readonly mode?: number };

/** Everything that the user made, by absolute path. Taking one copies no file's content. */
export type Snapshot = ReadonlyMap<string, FileEntry>;

export interface SandboxOptions {
  /** Paths are absolute or relative to /home/user. Folders are made. */
  readonly files?: Readonly<Record<string, FileInit>>;
  /** Files to start from, before `files` are added. */
  readonly snapshot?: Snapshot;
  /** Added to the default environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly limits?: Partial<Limits>;
  /** False runs in the caller's thread, where nothing can stop a foreign module or a regex that spins. */
  readonly worker?: boolean;
}

export interface ScriptOptions {
  /** Egg by default. */
  readonly lang?: LanguageName;
  /** The script's name in diagnostics. */
  readonly name?: string;
  readonly args?: readonly string[];
  readonly cwd?: string;
  /** Added to the sandbox's environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Runs it on a throw-away copy of the files, which nothing else sees. */
  readonly isolated?: boolean;
  /** Written before it starts, as by `writeFile`. */
  readonly files?: Readonly<Record<string, FileInit>>;
  /** Ends it with status 124. */
  readonly timeoutMs?: number;
  /** Ends it with status 130. */
  readonly signal?: AbortSignal;
}

export interface RunOptions extends ScriptOptions {
  readonly stdin?: FileData;
  readonly onStdout?: (chunk: Uint8Array) => void;
  readonly onStderr?: (chunk: Uint8Array) => void;
  /** Counts stderr as stdout, with the two in the order of their writing. */
  readonly mergeStderr?: boolean;
}

export interface RunResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
  readonly stdoutBytes: Uint8Array;
}

export interface TerminalSize {
  readonly columns: number;
  readonly rows: number;
}

export type OutputStream = 'stdout' | 'stderr';

/** Gets output as it is written. While a returned promise is pending, little more is produced. */
export type OutputListener = (chunk: Uint8Array, stream: OutputStream) => unknown;

export interface DebugOptions {
  /** Lines, counted from 1. */
  readonly breakpoints?: readonly number[];
  readonly onPause: (pause: DebugPause) => void;
}

export type DebugStep = 'over' | 'in' | 'out' | 'continue';

export interface StartOptions extends ScriptOptions {
  /** Gives it a terminal of its own in place of three pipes. All output then counts as stdout. */
  readonly terminal?: TerminalSize;
  /** As in `run`. */
  readonly mergeStderr?: boolean;
  readonly onOutput?: OutputListener;
  /** Called when a program starts to wait for input that has not been written yet. */
  readonly onInputWanted?: () => void;
  /** Pauses before the first statement. */
  readonly debug?: DebugOptions;
  /** Gets a picture of the job's processes and pipes whenever it has changed, and a last one at the end. */
  readonly onPicture?: (picture: JobPicture) => void;
  /** Starts in slow motion. */
  readonly slow?: boolean;
}

export interface PromptOptions {
  readonly lang?: LanguageName;
  readonly cwd?: string;
  readonly terminal: TerminalSize;
  readonly onOutput: OutputListener;
  /** Called with the absolute path that `edit FILE` names. Without it, `edit` says that there is no editor. */
  readonly onEdit?: (path: string) => void;
  /** As in `start`, for each command line in turn. */
  readonly onPicture?: (picture: JobPicture) => void;
}

export interface TaskResult {
  readonly exitCode: number;
  readonly durationMs: number;
  /** `restart`: the worker stopped answering because of another task, and was replaced. */
  readonly reason: 'exit' | 'stop' | 'timeout' | 'restart';
}

/** Something that is running. Its methods do nothing once it has finished. */
export interface Task {
  /** Resolves whatever the script does. */
  readonly finished: Promise<TaskResult>;
  /** Typed keys on a terminal (Ctrl-C is `\x03`); otherwise bytes for stdin. */
  write(data: FileData): void;
  /** The end of input: closes stdin, or presses Ctrl-D. */
  endInput(): void;
  /** A prompt draws its line afresh after this, even if the size is the same. */
  resize(size: TerminalSize): void;
  /** Sends a signal, named as `kill` names it (`TERM`), to one of its processes. */
  kill(pid: number, signal: string): void;
  /** Ends it and all that it started, with status 130. */
  stop(): void;
  /** Goes on from a pause of the debugger. */
  resume(step: DebugStep): void;
  setBreakpoints(lines: readonly number[]): void;
  setSlow(slow: boolean): void;
}

/** `lang` is the default for its inputs. With `isolated`, they all share one throw-away copy of the files. */
export type SessionOptions = Pick<ScriptOptions, 'lang' | 'cwd' | 'env' | 'isolated'>;
type Fixed = 'cwd' | 'env' | 'isolated' | 'args';

/**
 * Interpreters, one for each language, whose variables, functions and folder last from one input to the next.
 * Inputs run in turn. * After one that exits, times out or is stopped, the next starts with a fresh interpreter.
 */
export interface Session {
  run(source: string, options?: Omit<RunOptions, Fixed>): Promise<RunResult>;
  start(source: string, options?: Omit<StartOptions, Fixed | 'debug'>): Task;
  /** A prompt on the session's files, with an interpreter of its own. */
  openPrompt(options: PromptOptions): Task;
  close(): Promise<void>;
}

/** What an editor needs, from the parsers that run the scripts. Offsets are UTF-16. */
export interface EditorServices {
  analyze(text: string, lang: LanguageName): Promise<Analysis>;
  complete(text: string, offset: number, lang: LanguageName): Promise<Completions | undefined>;
  hover(text: string, offset: number, lang: LanguageName): Promise<Hover | undefined>;
  /** The text with each `!'secret'!` masked, as it should be stored or shared. */
  maskSecrets(text: string, lang: LanguageName): Promise<string>;
  /** The sh that a Yok script compiles to; undefined for errors and for other languages. */
  translate(text: string, lang: LanguageName): Promise<string | undefined>;
}

/** The command history that the sandbox's prompts share. */
export interface History {
  /** Merges entries in, such as saved ones or another tab's. Those already there are ignored. */
  add(entries: readonly HistoryEntry[]): Promise<void>;
  /** Reports entries made in this sandbox, by a prompt or `history import`. Returns a function that stops it. */
  watch(listener: (entries: readonly HistoryEntry[]) => void): () => void;
  /** Drops the entries that have these ids. */
  remove(ids: readonly string[]): Promise<void>;
  /** Reports the ids of entries erased in this sandbox, by `history -c` or `-d`. Returns a function that stops it. */
  watchErased(listener: (ids: readonly string[]) => void): () => void;
}

/** Paths are absolute or relative to /home/user. File methods reject with an Error whose `code` is an errno name. */
export interface Sandbox {
  run(source: string, options?: RunOptions): Promise<RunResult>;
  /** Like `run`, but with live input, and output that is not kept. */
  start(source: string, options?: StartOptions): Task;
  openPrompt(options: PromptOptions): Task;
  openSession(options?: SessionOptions): Session;

  /** Makes the folders above it. */
  writeFile(path: string, data: FileInit): Promise<void>;
  readFile(path: string): Promise<Uint8Array>;
  makeDirectory(path: string): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): Promise<void>;
  /** Puts entries in place, or removes them, and touches no other path. */
  applyChanges(changes: readonly FileChange[]): Promise<void>;
  snapshot(): Promise<Snapshot>;
  /** Puts the files back as they were. */
  restore(snapshot: Snapshot): Promise<void>;
  /** Reports changes to files in batches, a folder before its content. Returns a function that stops it. */
  watchFiles(listener: (changes: readonly FileChange[]) => void): () => void;

  readonly editor: EditorServices;
  readonly history: History;
  dispose(): Promise<void>;
}
