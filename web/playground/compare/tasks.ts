// The Compare gallery's tasks. Each is a folder in tasks/, and they are listed in order of name:
//
//   task.txt       its title, and then a line that says what to do
//   solution.EXT   one for each language
//   expected.txt   what every solution prints; a test holds them to it
//   files/         optional: what is in the home folder when a solution starts
import type { LanguageName, Snapshot } from 'tidepool-sh';
import { textEntry } from '../../shared/workbench/model/entries.ts';
import { languageOfFile } from '../../shared/workbench/model/languages.ts';
import { HOME } from '../../shared/workbench/model/paths.ts';

export interface CompareTask {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly solutions: ReadonlyMap<LanguageName, string>;
  readonly expected: string;
  readonly files: Snapshot;
}

const SOURCES = import.meta.glob<string>('./tasks/*/**', { query: '?raw', import: 'default', eager: true });

/** The sources under a folder, by their paths from it. */
function sourcesIn(folder: string): [string, string][] {
  const inside = Object.entries(SOURCES).filter(([path]) => path.startsWith(folder));
  return inside.map(([path, text]) => [path.slice(folder.length), text]);
}

function readTask(id: string): CompareTask {
  const folder = `./tasks/${id}/`;
  const [title, description] = SOURCES[`${folder}task.txt`].split('\n');
  const solutions = new Map<LanguageName, string>();
  for (const [extension, text] of sourcesIn(`${folder}solution`)) {
    const language = languageOfFile(extension);
    if (language) solutions.set(language.name, text);
  }
  const files = new Map(sourcesIn(`${folder}files`).map(([path, text]) => [HOME + path, textEntry(text)]));
  return { id, title, description, solutions, expected: SOURCES[`${folder}expected.txt`], files };
}

export const TASKS: readonly CompareTask[] = [
  ...new Set(Object.keys(SOURCES).map((path) => path.split('/')[2])),
]
  .sort()
  .map(readTask);
