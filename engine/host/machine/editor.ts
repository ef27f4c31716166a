// Highlighting, diagnostics, completion and hover for an editor, from the parsers that run the scripts.
import type { Program } from '../../kernel/exec.ts';
import { FOR_READING } from '../../kernel/open.ts';
import type { Process } from '../../kernel/process.ts';
import type { Syscall } from '../../kernel/wait.ts';
import type { Language } from '../../languages/language.ts';
import { findLanguage, type LanguageEntry } from '../../languages/registry.ts';
import { Source } from '../../syntax/span.ts';
import type { EditorServices } from '../api.ts';

export function languageEntry(name: string): LanguageEntry {
  const entry = findLanguage(name);
  if (!entry) throw new RangeError(`unknown language "${name}"`);
  return entry;
}

async function load(name: string): Promise<Language> {
  return (await languageEntry(name).load()).language;
}

export function editorServices(start: (program: Program) => Process): EditorServices {
  /** Completion looks at files and may run `--help`, so it needs a process. */
  const inProcess = <T>(work: (process: Process) => Syscall<T>): Promise<T | undefined> =>
    new Promise((resolve) => {
      let result: T | undefined;
      const worker = start(function* (process) {
        for (let fd = 0; fd <= 2; fd++) yield* process.open('/dev/null', { ...FOR_READING, write: true });
        result = yield* work(process);
        return 0;
      });
      worker.onExit(() => {
        worker.tree.killAll();
        resolve(result);
      });
    });

  return {
    analyze: async (text, lang) => (await load(lang)).analyze(text),
    maskSecrets: async (text, lang) => (await load(lang)).maskSecrets?.(text) ?? text,
    translate: async (text, lang) =>
      (await load(lang)).translate?.(new Source(`script${languageEntry(lang).extension}`, text)),

    async complete(text, offset, lang) {
      const [language, { complete }] = await Promise.all([load(lang), import('../../repl/completer.ts')]);
      return inProcess((process) => complete(process, language, text, offset));
    },

    async hover(text, offset, lang) {
      const [language, { hover }] = await Promise.all([load(lang), import('../../repl/completer.ts')]);
      return inProcess((process) => hover(process, language, text, offset));
    },
  };
}
