// What a new workspace holds: a first script in each language, and the files that they read.
import type { LanguageName, Snapshot } from 'tidepool-sh';
import { textEntry } from '../../shared/workbench/model/entries.ts';
import { languageInfo } from '../../shared/workbench/model/languages.ts';
import { baseName, HOME } from '../../shared/workbench/model/paths.ts';

const SCRIPTS = import.meta.glob<string>('./scripts/*', { query: '?raw', import: 'default', eager: true });
const FILES = import.meta.glob<string>('./files/*', { query: '?raw', import: 'default', eager: true });

export function starterScript(lang: LanguageName): string {
  return SCRIPTS[`./scripts/starter${languageInfo(lang).extension}`];
}

export function isStarter(script: string): boolean {
  return Object.values(SCRIPTS).includes(script);
}

export function starterFiles(): Snapshot {
  return new Map(Object.entries(FILES).map(([path, text]) => [`${HOME}/${baseName(path)}`, textEntry(text)]));
}
