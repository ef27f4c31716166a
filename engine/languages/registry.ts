import type { Language } from './language.ts';

export interface LanguageEntry {
  /** Its name in the API, and its command. */
  readonly name: string;
  readonly title: string;
  readonly extension: string;
  readonly lineComment: string;
  /** Further commands that run it. */
  readonly aliases?: readonly string[];
  readonly load: () => Promise<{ readonly language: Language }>;
}

// One entry a language.
export const LANGUAGES: readonly LanguageEntry[] = [
  { name: 'egg', title: 'Egg', extension: '.egg', lineComment: '#', load: () => import('./egg/egg.ts') },
  {
    name: 'sh',
    title: 'sh',
    extension: '.sh',
    lineComment: '#',
    aliases: ['bash'],
    load: () => import('./sh/index.ts'),
  },
  { name: 'yok', title: 'Yok', extension: '.yok', lineComment: '#', load: () => import('./yok/index.ts') },
  {
    name: 'atom',
    title: 'Atom',
    extension: '.atom',
    lineComment: '#',
    load: () => import('./atom/index.ts'),
  },
  {
    name: 'blueshell',
    title: 'Blueshell',
    extension: '.blu',
    lineComment: '#',
    load: () => import('./blueshell/index.ts'),
  },
  {
    name: 'trash',
    title: 'trash',
    extension: '.trash',
    lineComment: ';;',
    load: () => import('./trash/index.ts'),
  },
];

export function findLanguage(name: string): LanguageEntry | undefined {
  return LANGUAGES.find((entry) => entry.name === name || entry.aliases?.includes(name));
}
