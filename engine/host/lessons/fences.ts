// What a fence is for, by the words after its language.
import { LANGUAGE_INFO } from 'virtual:package';
import type { LanguageName } from '../api.ts';
import { FOREIGN_WORD, languageOf, settingOf, wordsOf } from '../examples/read.ts';
import type { LessonScript } from './lesson.ts';
import type { MarkdownFence } from './markdown.ts';

/** Each role's word, and the options that may go with it. A name that ends in `=` takes a value. */
const ROLES = {
  run: ['status='],
  setup: ['timeout='],
  check: ['timeout='],
  solution: ['file='],
  accept: ['file=', 'from='],
  reject: ['file=', 'from=', 'says='],
};
const FILE_OPTIONS = ['file=', 'hidden', 'open'];

/** Finding the words of a line takes time that grows with the square of its length. */
const LONGEST_INFO = 500;
const DEFAULT_TIMEOUT_SECONDS = 10;
const MAX_TIMEOUT_SECONDS = 60;

type NamedRole = keyof typeof ROLES;

export interface FenceInfo {
  readonly role: NamedRole | 'file' | 'output' | 'input' | 'listing';
  readonly language: string;
  readonly lang: LanguageName | undefined;
  readonly options: readonly string[];
  readonly path: string | undefined;
}

/** A mistake in the fence that is being read. */
export class FenceError extends Error {}

const isRole = (word: string): word is NamedRole => Object.hasOwn(ROLES, word);

function checkedPath(path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const names = path.replace(/^(\.|~)\//, '').split('/');
  if (names.every((name) => !['', '.', '..'].includes(name))) return names.join('/');
  throw new FenceError(`"${path}" is not the path of a file in the home folder, such as notes/a.txt`);
}

function refuseUnknownOptions(options: readonly string[], role: NamedRole | undefined): void {
  const allowed = role ? ROLES[role] : FILE_OPTIONS;
  for (const word of options) {
    const name = word.replace(/=.*/s, '=');
    if (!allowed.includes(name)) {
      const choices = role ? `"${role}" takes ` : `a fence can be ${Object.keys(ROLES).join(', ')}, or have `;
      throw new FenceError(
        `unknown option "${word}"; ${choices}${allowed.join(', ')}`.replace(/=(?=,|$)/g, '=…'),
      );
    }
    if (name.endsWith('=') && !settingOf([word], name.slice(0, -1))) {
      throw new FenceError(`the option "${name}" needs a value`);
    }
  }
}

export function describeFence(fence: MarkdownFence): FenceInfo {
  if (!fence.closed) throw new FenceError('this fence is never closed');
  if (fence.info.length > LONGEST_INFO)
    throw new FenceError(`the first line of a fence can have at most ${LONGEST_INFO} characters`);
  const [language = '', ...words] = wordsOf(fence);
  if (isRole(language) || language.startsWith('file=')) {
    throw new FenceError(`the language comes first, as in \`\`\`sh ${language}`);
  }
  const named = words.find(isRole);
  const options = words.filter((word) => word !== named && !FOREIGN_WORD.test(word));
  refuseUnknownOptions(options, named);
  const path = checkedPath(settingOf(options, 'file'));
  if (!named && !path && options.length > 0)
    throw new FenceError(`"${options[0]}" needs file=PATH beside it`);

  const unnamed = language === 'output' || language === 'input' ? language : 'listing';
  return { role: named ?? (path ? 'file' : unnamed), language, lang: languageOf(language), options, path };
}

export function scriptOf(fence: MarkdownFence, { language, lang, options, role }: FenceInfo): LessonScript {
  if (!lang || language === 'console') {
    const names = LANGUAGE_INFO.map(({ name }) => name).join(', ');
    throw new FenceError(`a ${role} cannot be in "${language}"; the languages are ${names}`);
  }
  const timeout = settingOf(options, 'timeout') ?? DEFAULT_TIMEOUT_SECONDS;
  if (!(Number(timeout) > 0 && Number(timeout) <= MAX_TIMEOUT_SECONDS)) {
    throw new FenceError(
      `"timeout=${timeout}" is not a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}`,
    );
  }
  return {
    line: fence.line,
    lang,
    source: fence.lines.join('\n'),
    timeoutMs: Math.ceil(Number(timeout) * 1000),
  };
}
