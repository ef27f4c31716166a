// Everything in /usr/bin. Each command's code is loaded when it is first run.
import { UTILITY_MODULES } from 'virtual:utilities';
import type { Installed, Program, ProgramLoader } from '../../kernel/exec.ts';
import { runCommandLine } from '../../languages/command-line.ts';
import { LANGUAGES, type LanguageEntry } from '../../languages/registry.ts';
import { PROGRAMS } from '../../programs/registry.ts';
import type { HistoryStore } from '../../repl/history.ts';
import { promptPrograms } from '../../repl/registry.ts';
import { loadUtility } from '../../wasi/utility.ts';
import { interact } from './scripts.ts';

/** The same loaders for every sandbox of a thread, so that what one has loaded is ready for the next. */
const SHARED_COMMANDS = new Map<string, ProgramLoader>([
  ...Object.entries(UTILITY_MODULES).flatMap(([asset, commands]) =>
    commands.map((command) => [command, () => loadUtility(asset, command)] as const),
  ),
  ...PROGRAMS,
  ['wasi', async () => (await import('../../wasi/foreign/command.ts')).wasiCommand],
]);

const loadForeign: ProgramLoader = async () => (await import('../../wasi/foreign/run.ts')).runExecutable;

async function loadLanguageCommand(entry: LanguageEntry, history: HistoryStore): Promise<Program> {
  const { language } = await entry.load();
  return (process) => {
    const context = { interact: interact.bind(undefined, process, { entry, language, history }) };
    return language.main ? language.main(process, context) : runCommandLine(language, process, context);
  };
}

export function installedCommands(history: HistoryStore): Installed {
  const commands = new Map([...SHARED_COMMANDS, ...promptPrograms(history)]);
  for (const entry of LANGUAGES) {
    const load: ProgramLoader = () => loadLanguageCommand(entry, history);
    for (const name of [entry.name, ...(entry.aliases ?? [])]) commands.set(name, load);
  }
  return { commands, wasm: loadForeign };
}
