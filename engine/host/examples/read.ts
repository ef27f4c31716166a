// The one reader of fences. Whichever parser found them, this decides which are examples, outputs and files.
import { LANGUAGE_INFO } from 'virtual:package';
import type { LanguageName } from '../api.ts';

export interface Fence {
  /** All that follows the opening backticks. */
  readonly info: string;
  readonly lines: readonly string[];
  /** Where it opens, counted from 1. */
  readonly line: number;
  /** Whether the fence before it is its neighbour, with nothing but blank lines between. */
  readonly followsFence: boolean;
}

export interface GivenFile<F extends Fence = Fence> {
  readonly fence: F;
  readonly path: string;
  readonly text: string;
  readonly hidden: boolean;
}

export interface Example<F extends Fence = Fence> {
  readonly fence: F;
  readonly lang: LanguageName;
  readonly source: string;
  /** Whether the source is `$ ` commands with their output. */
  readonly transcript: boolean;
  readonly session: string | undefined;
  readonly hidden: boolean;
  readonly terminal: boolean;
  /** From `status=N`. */
  readonly status: number | undefined;
  /** The fence that holds what it must print. */
  readonly output: F | undefined;
  /** The page's files up to here, in order. */
  readonly files: readonly GivenFile<F>[];
}

export interface Problem {
  readonly line: number;
  readonly message: string;
}

export interface Page<F extends Fence = Fence> {
  readonly examples: readonly Example<F>[];
  readonly files: readonly GivenFile<F>[];
  readonly problems: readonly Problem[];
}

const SWITCHES = ['run', 'hidden', 'terminal'];
const SETTINGS = ['session', 'status', 'file'];
/** What site generators put after a language, for their own highlighters. */
export const FOREIGN_WORD = /^(\{.*\}|\[.*\]|:.*|showLineNumbers(=\d+)?|(title|frame|mark|ins|del)=.*)$/;
const WORD = /(?:"[^"]*"|'[^']*'|\{[^}]*\}|\[[^\]]*\]|\S)+/g;

export function textOf(fence: Fence): string {
  return fence.lines.map((line) => `${line}\n`).join('');
}

export function wordsOf(fence: Fence): string[] {
  return fence.info.match(WORD) ?? [];
}

export function settingOf(words: readonly string[], name: string): string | undefined {
  const value = words.findLast((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
  return value?.replace(/^(["'])(.*)\1$/, '$2');
}

export function languageOf(word: string): LanguageName | undefined {
  // VitePress joins its own options to the language: `sh{1,3}`, `sh:line-numbers`.
  const [name] = word.split(/[{:]/);
  return name === 'console' || name === 'bash'
    ? 'sh'
    : LANGUAGE_INFO.find((info) => info.name === name)?.name;
}

function objectionTo([language, ...words]: readonly string[]): string | undefined {
  if (!languageOf(language)) {
    const known = [...LANGUAGE_INFO.map(({ name }) => name), 'console'].join(', ');
    return `unknown language "${language}"; the languages are ${known}`;
  }
  for (const word of words) {
    if (SWITCHES.includes(word) || FOREIGN_WORD.test(word)) continue;
    const [name] = word.split('=');
    if (!SETTINGS.includes(name)) {
      return `unknown option "${word}"; the options are session=NAME, hidden, status=N, terminal and file=PATH`;
    }
    if (!settingOf([word], name)) return `the option "${name}" needs a value, as in ${name}=…`;
  }
  const status = settingOf(words, 'status') ?? '0';
  return /^\d+$/.test(status) && Number(status) <= 255
    ? undefined
    : `"status=${status}" is not a status from 0 to 255`;
}

export function readExamples<F extends Fence>(fences: readonly F[]): Page<F> {
  const examples: Example<F>[] = [];
  const files: GivenFile<F>[] = [];
  const problems: Problem[] = [];

  fences.forEach((fence, index) => {
    const words = wordsOf(fence);
    const options = words.slice(1);
    const hidden = options.includes('hidden');
    const runs = options.includes('run');
    const path = settingOf(words, 'file');
    if (path) files.push({ fence, path, text: textOf(fence), hidden });
    if (path === '' && !runs) problems.push({ line: fence.line, message: 'the option "file" needs a path' });
    if (!runs) return;

    const lang = languageOf(words[0]);
    const transcript = words[0].startsWith('console');
    const firstLine = fence.lines.find((line) => line.trim() !== '') ?? '';
    const startsWrongly = transcript && !firstLine.startsWith('$ ');
    const message =
      objectionTo(words) ?? (startsWrongly ? 'a console example must start with a "$ " command' : undefined);
    if (message) problems.push({ line: fence.line, message });
    if (message || !lang) return;

    const next = fences[index + 1];
    const status = settingOf(options, 'status');
    examples.push({
      fence,
      lang,
      source: textOf(fence),
      transcript,
      session: settingOf(options, 'session'),
      hidden,
      terminal: options.includes('terminal'),
      status: status === undefined ? undefined : Number(status),
      output: !transcript && next?.followsFence && wordsOf(next)[0] === 'output' ? next : undefined,
      files: [...files],
    });
  });
  return { examples, files, problems };
}
