// The programs that a task's first process runs: a script, or a prompt.
import type { Program } from '../../kernel/exec.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import type { Language, Session } from '../../languages/language.ts';
import type { LanguageEntry } from '../../languages/registry.ts';
import type { HistoryStore } from '../../repl/history.ts';
import type { DebugHook } from '../../runtime/debug.ts';
import { Source } from '../../syntax/span.ts';
import { cleanScript } from '../../text/encodings.ts';
import type { TaskSpec } from '../protocol.ts';

export const CANNOT_LOAD = 126;

export interface PromptSetting {
  readonly entry: LanguageEntry;
  readonly language: Language;
  readonly history: HistoryStore;
  readonly onEvaluate?: () => void;
}

/** The name that a language's process goes by: `bash` for sh, which then behaves as bash does. */
export function commandOf(entry: LanguageEntry): string {
  return entry.aliases?.[0] ?? entry.name;
}

export function sourceOf(entry: LanguageEntry, spec: TaskSpec): Source {
  const name = spec.name ?? entry.aliases?.[0] ?? `script${entry.extension}`;
  return new Source(name, cleanScript(spec.source ?? ''));
}

export function* loadLanguage(process: Process, entry: LanguageEntry): Syscall<Language | undefined> {
  return (yield* process.load(entry.load()))?.language;
}

export function* interact(process: Process, setting: PromptSetting, session: Session): Syscall<number> {
  const prompt = yield* process.load(import('../../repl/prompt.ts'));
  return prompt ? yield* prompt.interact(process, { ...setting, session }) : CANNOT_LOAD;
}

export function scriptProgram(
  entry: LanguageEntry,
  spec: TaskSpec,
  source: Source,
  debug?: DebugHook,
): Program {
  return function* (process) {
    const language = yield* loadLanguage(process, entry);
    if (!language) return CANNOT_LOAD;
    const path =
      spec.name !== undefined && process.files.kindOf(spec.name) === 'file' ? spec.name : undefined;
    return yield* language.run(process, { source, path, args: spec.args ?? [], debug });
  };
}

export function promptProgram(setting: Omit<PromptSetting, 'language'>): Program {
  return function* (process) {
    const language = yield* loadLanguage(process, setting.entry);
    if (!language) return CANNOT_LOAD;
    const session = yield* language.openSession(process, { interactive: true });
    return yield* interact(process, { ...setting, language }, session);
  };
}
