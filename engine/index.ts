// The public API.
import { LANGUAGE_INFO } from 'virtual:package';
import type { LanguageInfo } from './host/api.ts';

export { createSandbox } from './host/client/sandbox.ts';
export { DEFAULT_LIMITS } from './kernel/limits.ts';
export const languages: readonly LanguageInfo[] = LANGUAGE_INFO;

export type { FileChange, FileEntry } from './fs/entries.ts';
export type {
  DebugOptions,
  DebugStep,
  EditorServices,
  FileData,
  FileInit,
  History,
  LanguageInfo,
  LanguageName,
  OutputListener,
  OutputStream,
  PromptOptions,
  RunOptions,
  RunResult,
  Sandbox,
  SandboxOptions,
  ScriptOptions,
  Session,
  SessionOptions,
  Snapshot,
  StartOptions,
  Task,
  TaskResult,
  TerminalSize,
} from './host/api.ts';
export type { Limits } from './kernel/limits.ts';
export type {
  JobPicture,
  PipePicture,
  ProcessActivity,
  ProcessPicture,
  StreamPicture,
} from './kernel/picture.ts';
export type { HistoryEntry } from './repl/history-entry.ts';
export type { DebugFrame, DebugPause, DebugVariable, WordExpansion } from './runtime/debug.ts';
export type { Diagnostic } from './syntax/diagnostic.ts';
export type { Analysis, Completion, Completions, Hover, Token, TokenKind } from './syntax/editing.ts';
export type { Span } from './syntax/span.ts';
