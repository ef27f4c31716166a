// The front matter: the lines between two `---` that say which format and which language a lesson is in.
import { LANGUAGE_INFO } from 'virtual:package';
import type { LanguageName } from '../api.ts';
import type { Problem } from '../examples/read.ts';

const FORMAT_KEY = 'tidepool-lesson';
const VERSION = '1';
const RULE = '---';

export interface Header {
  readonly lang: LanguageName;
  /** How many lines it takes. */
  readonly height: number;
}

/** Whether a page is meant as a lesson, well formed or not. */
export function claimsToBeLesson(text: string): boolean {
  const [opening] = text.trimStart().split(/[\r\n][ \t]*(?:---|#|```|~~~)/, 1);
  return new RegExp(`^[ \\t]*${FORMAT_KEY}[ \\t]*:`, 'm').test(opening);
}

export function readHeader(lines: readonly string[]): Header | Problem {
  const start = lines.findIndex((line) => line.trim() !== '');
  const missing = {
    line: Math.max(start, 0) + 1,
    message: `a lesson starts with three lines: "${RULE}", "${FORMAT_KEY}: ${VERSION}" and "${RULE}"`,
  };
  if (lines[start]?.trim() !== RULE) return missing;
  const end = lines.findIndex((line, index) => index > start && line.trim() === RULE);
  if (end < 0) return { line: start + 1, message: `this "${RULE}" is never closed by another` };

  const settings = lines.slice(start + 1, end).flatMap((text, index) => {
    const [key, ...rest] = text.split(':').map((part) => part.trim());
    const value = rest.join(':').replace(/^(["'])(.*)\1$/, '$2');
    return text.trim() === '' ? [] : { line: start + index + 2, key, value };
  });
  // The version comes first, since a newer format may have settings that this one lacks.
  const format = settings.find(({ key }) => key === FORMAT_KEY);
  if (!format) return missing;
  if (format.value !== VERSION) {
    const message =
      Number(format.value) > Number(VERSION)
        ? `this lesson is in format ${format.value}, which needs a newer Tidepool`
        : `"${format.value}" is not a lesson format; write "${FORMAT_KEY}: ${VERSION}"`;
    return { line: format.line, message };
  }

  let lang: LanguageName = 'sh';
  for (const { line, key, value } of settings.filter((setting) => setting !== format)) {
    if (key !== 'language') {
      return { line, message: `unknown setting "${key}"; the settings are ${FORMAT_KEY} and language` };
    }
    const info = LANGUAGE_INFO.find(({ name }) => name === value.toLowerCase().replace(/^bash$/, 'sh'));
    const names = LANGUAGE_INFO.map(({ name }) => name).join(', ');
    if (!info) return { line, message: `unknown language "${value}"; the languages are ${names}` };
    lang = info.name;
  }
  return { lang, height: end + 1 };
}
