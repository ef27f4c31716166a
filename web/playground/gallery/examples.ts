// The gallery's examples. Each is a file in examples/, in order of name, that opens with two comment lines:
// its title, and a sentence about it. They run beside the sample files.
import type { LanguageInfo } from 'tidepool-sh';
import { languageOfFile } from '../../shared/workbench/model/languages.ts';

export interface Example {
  readonly title: string;
  readonly summary: string;
  readonly language: LanguageInfo;
  readonly script: string;
}

const SOURCES = import.meta.glob<string>('./examples/*', { query: '?raw', import: 'default', eager: true });

export const EXAMPLES: readonly Example[] = Object.entries(SOURCES).flatMap(([path, script]) => {
  const language = languageOfFile(path);
  if (!language) return [];
  const [title, summary] = script
    .split('\n', 2)
    .map((line) => line.slice(language.lineComment.length).trim());
  return [{ title, summary, language, script }];
});

/** Those with every word of the query somewhere in them. A language's name finds that language. */
export function searchExamples(query: string): Example[] {
  const words = query.toLowerCase().split(/\s+/);
  const names = new Set<string>(EXAMPLES.map(({ language }) => language.name));
  return EXAMPLES.filter(({ language, script }) =>
    words.every((word) => (names.has(word) ? language.name === word : script.toLowerCase().includes(word))),
  );
}
